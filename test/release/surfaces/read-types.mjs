// The library's types, reduced to their structure. Which file declares a type, and how it is spelt, do not count.
import { join, relative } from "node:path";
import { API, ModuleKind, ScriptTarget, SignatureKind, SymbolFlags } from "typescript/sync";
import { readJson } from "./installed.mjs";

/**
 * @typedef {import("typescript/sync").Type} Type
 * @typedef {import("typescript/sync").Checker} Checker
 * @typedef {import("typescript/sync").Signature} Signature
 *
 * A type, as the members of its union. Text is a primitive, a literal, or `@Name` for an entry of `shapes`.
 * @typedef {(string | Compound)[]} Shape
 *
 * @typedef {object} Compound
 * @property {string} is `object`, `array`, `tuple`, `function`, `class`, or the name of a type such as Promise
 * @property {Record<string, Shape>} [parts] Keys, elements, parameters or type arguments
 * @property {string[]} [optional] The parts that may be left out
 * @property {string[]} [writable] The parts that may be assigned to
 *
 * @typedef {{values: Record<string, Shape>, types: Record<string, Shape>, shapes: Record<string, Shape>}} Exports
 */

/** As a user might set them. `skipLibCheck` hides a broken import, which then shows as `any`. */
const COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  module: ModuleKind.NodeNext,
  target: ScriptTarget.ES2022,
  types: [],
};

/**
 * The exports of `build`, and what the compiler finds wrong with a program that imports it.
 * @type {(build: string, programFile: string) => {exports: Exports, errors: string[]}}
 */
export const readTypes = (build, programFile) => {
  const entry = join(build, readJson(build, "package.json").exports["."].types);
  const api = new API({ cwd: build });
  try {
    const program = api.createProgram([entry, programFile], COMPILER_OPTIONS);
    const { checker } = program.getProject();
    const module = checker.getSymbolOfSourceFile(entry);
    if (!module) throw new Error(`${entry}: is not a module`);
    const isOurs = (/** @type {string} */ file) => !/^\.\.|node_modules/.test(relative(build, file));
    const shapes = new Shapes(checker, isOurs);
    /** @type {Exports} */
    const exports = { values: {}, types: {}, shapes: shapes.named };
    for (const alias of checker.getExportsOfModule(module).toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      if (symbol.flags & SymbolFlags.Value) exports.values[alias.name] = shapes.of(checker.getTypeOfSymbol(symbol));
      if (symbol.flags & SymbolFlags.Type)
        exports.types[alias.name] = shapes.of(checker.getDeclaredTypeOfSymbol(symbol));
    }
    return { exports, errors: program.getSemanticDiagnostics(programFile).map(({ text }) => text) };
  } finally {
    api.close();
  }
};

class Shapes {
  /** @type {Record<string, Shape>} Each object type once, which also ends recursion. */
  named = {};
  /** @type {Map<number, string>} */
  #references = new Map();

  /** @param {Checker} checker @param {(file: string) => boolean} isOurs */
  constructor(checker, isOurs) {
    this.checker = checker;
    this.isOurs = isOurs;
  }

  /** @param {Type} type @returns {Shape} */
  of(type) {
    if (type.isUnionType()) return type.getTypes().flatMap((member) => this.of(member));
    if (!type.isObjectType() && !type.isIntersectionType()) return [this.checker.typeToString(type)];
    const known = this.#references.get(type.id);
    if (known) return [known];
    const symbol = type.getAliasSymbol() ?? type.getSymbol();
    const base = symbol && /^[a-z]/i.test(symbol.name) ? symbol.name : "Unnamed";
    let name = base;
    for (let i = 2; Object.hasOwn(this.named, name); i++) name = `${base}${i}`;
    this.#references.set(type.id, `@${name}`);
    this.named[name] = [];
    this.named[name] = this.#membersOf(type);
    return [`@${name}`];
  }

  /** @param {Type} type @returns {Compound[]} */
  #membersOf(type) {
    const { checker } = this;
    const typeArguments = () =>
      Object.fromEntries(
        (type.isTypeReference() ? checker.getTypeArguments(type) : []).map((it, i) => [i, this.of(it)]),
      );
    const symbol = type.getSymbol();
    if (type.isTupleType()) {
      const parts = typeArguments();
      return [{ is: "tuple", parts, writable: type.getTarget().readonly ? [] : Object.keys(parts) }];
    }
    if (checker.isArrayType(type)) {
      return [{ is: "array", parts: typeArguments(), writable: symbol?.name === "Array" ? ["0"] : [] }];
    }
    if (symbol && symbol.flags & SymbolFlags.Interface && !this.isOurs(symbol.declarations[0].path)) {
      return [{ is: symbol.name, parts: typeArguments() }];
    }
    const signatures = [
      ...checker.getSignaturesOfType(type, SignatureKind.Call).map((it) => this.#signature("function", it)),
      ...checker.getSignaturesOfType(type, SignatureKind.Construct).map((it) => this.#signature("class", it)),
    ];
    return signatures.length > 0 ? signatures : [this.#object(type)];
  }

  /** @param {Type} type @returns {Compound} */
  #object(type) {
    const { checker } = this;
    const keys = checker.getPropertiesOfType(type);
    const indices = checker.getIndexInfosOfType(type);
    const indexName = (/** @type {Type} */ key) => `[${checker.typeToString(key)}]`;
    return {
      is: "object",
      parts: Object.fromEntries([
        ...keys.map((key) => [key.name, this.of(checker.getTypeOfSymbol(key))]),
        ...indices.map(({ keyType, valueType }) => [indexName(keyType), this.of(valueType)]),
      ]),
      optional: keys.filter(({ flags }) => flags & SymbolFlags.Optional).map(({ name }) => name),
      writable: [
        ...keys.filter((key) => !checker.isReadonlySymbol(key)).map(({ name }) => name),
        ...indices.filter(({ isReadonly }) => !isReadonly).map(({ keyType }) => indexName(keyType)),
      ],
    };
  }

  /** @param {string} is @param {Signature} signature @returns {Compound} */
  #signature(is, signature) {
    const { checker } = this;
    const parameters = signature.getParameters();
    const isOptional = (/** @type {number} */ i) =>
      checker.isOptionalParameter(/** @type {any} */ (parameters[i].declarations[0].resolve()));
    return {
      is,
      parts: {
        ...Object.fromEntries(parameters.map((parameter, i) => [i, this.of(checker.getTypeOfSymbol(parameter))])),
        returns: this.of(signature.getReturnType()),
      },
      optional: [...parameters.keys()].filter(isOptional).map(String),
    };
  }
}
