// The entity instances of a STEP file (ISO 10303-21), each parsed only when it is asked for.
import { InputError } from "@baffletrace/core";

/** `#12` is a `Reference`, `$` and `*` are null, and a typed value such as `LENGTH_MEASURE(2.)` is a list of one. */
export type Value = number | string | Reference | null | readonly Value[];

export interface Reference {
  readonly id: number;
}

/** The attributes under each type name. A simple instance has one name, with its inherited attributes first. */
export type Entity = ReadonlyMap<string, readonly Value[]>;

const TOKEN = /\s+|\/\*[\s\S]*?\*\/|([(),;$*]|'[^']*(?:''[^']*)*'|"[^"]*"|[#\w.+-]+)/y;

export class Entities {
  constructor(
    private readonly file: string,
    private readonly text: string,
    /** The same text with its strings and comments turned to spaces. */
    private readonly code: string,
    /** Where each instance starts, by its number. */
    private readonly starts: ReadonlyMap<number, number>,
  ) {}

  /** The instances that have a type whose whole name matches the regular expression `type`. */
  find(type: string): number[] {
    const pattern = new RegExp(String.raw`(?<!\w)(?:${type})\s*\(`, "g");
    const idBefore = (offset: number) =>
      /#(\d+)/.exec(this.code.slice(this.code.lastIndexOf(";", offset), offset))?.[1];
    return [...new Set([...this.code.matchAll(pattern)].flatMap(({ index }) => Number(idBefore(index)) || []))];
  }

  refuse(id: number, cause: string): never {
    const line = this.code.slice(0, this.starts.get(id)).split("\n").length;
    throw new InputError(`${this.file}:${line}: #${id}: ${cause}`);
  }

  get(id: number): Entity {
    let offset = this.text.indexOf("=", this.starts.get(id)) + 1;
    const next = (): string => {
      for (;;) {
        TOKEN.lastIndex = offset;
        const [whole, token] = TOKEN.exec(this.text) ?? this.refuse(id, "its syntax is wrong");
        offset += whole.length;
        if (token) return token;
      }
    };
    /** The rest of a list whose bracket has been opened. */
    const list = (depth: number): Value[] => {
      const values: Value[] = [];
      for (let token = next(); token !== ")"; token = next()) {
        if (token === ";" || depth > 8) this.refuse(id, "its brackets do not close");
        if (token === "(") values.push(list(depth + 1));
        else if (token !== "," && !/^[a-z]/i.test(token)) values.push(scalarOf(token));
      }
      return values;
    };
    const entity = new Map<string, Value[]>();
    let name = "";
    for (let token = next(); token !== ";"; token = next()) {
      if (token === "(" && name) entity.set(name, list(0));
      name = /^[a-z]/i.test(token) ? token : "";
    }
    return entity;
  }

  /** The attributes of a simple instance, or those that a complex one has under `type`. */
  attributes(id: number, type = ""): readonly Value[] {
    const entity = this.get(id);
    return (entity.size === 1 ? [...entity.values()][0] : entity.get(type)) ?? [];
  }

  /** The instance that an attribute of `owner` refers to. */
  idOf(value: Value | undefined, owner: number): number {
    return isReference(value) ? value.id : this.refuse(owner, "an attribute that must refer to an entity does not");
  }

  listOf(value: Value | undefined, owner: number): readonly Value[] {
    return Array.isArray(value) ? value : this.refuse(owner, "an attribute that must be a list is not");
  }

  numbersOf(value: Value | undefined, owner: number): readonly number[] {
    const list = this.listOf(value, owner);
    return list.every(Number.isFinite) ? (list as number[]) : this.refuse(owner, "a value is not a finite number");
  }
}

export const isReference = (value: Value | undefined): value is Reference => value instanceof Object && "id" in value;

function scalarOf(token: string): Value {
  if (token === "$" || token === "*") return null;
  if (token.startsWith("#")) return { id: Number(token.slice(1)) };
  if (token.startsWith("'")) return unescaped(token.slice(1, -1));
  return /^[+-]?\.?\d/.test(token) ? Number(token) : token;
}

/** `\X\E9` is one character of Latin-1, and `\X2\...\X0\` holds UTF-16 in hexadecimal. */
const unescaped = (text: string): string =>
  text
    .replaceAll("\n", "")
    .replaceAll("''", "'")
    .replace(/\\X\\([\dA-F]{2})|\\X2\\((?:[\dA-F]{4})+)\\X0\\/g, (_, byte?: string, units = "") =>
      (byte ?? units).replace(/.{2,4}/g, (hex: string) => String.fromCharCode(Number.parseInt(hex, 16))),
    );
