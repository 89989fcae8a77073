import { InputError } from "@baffletrace/core";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { LIMITS, overLimit, requireWithin } from "../limits.ts";

/** Keys and list indices, from the top of a scene down to one value. */
export type Path = readonly PropertyKey[];

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const BACKSLASH_ADVICE = "in double quotes a backslash starts an escape, so write a file's path with / instead";

/** Plainer words for the parser's messages, by its code. */
const CAUSES: Record<string, string | undefined> = {
  BAD_DQ_ESCAPE: BACKSLASH_ADVICE,
  DUPLICATE_KEY: "this key is given twice",
  MULTILINE_IMPLICIT_KEY: 'expected "key: value" on this line; a comment starts with #',
  MULTIPLE_DOCS: "a scene file holds one YAML document, but a second starts here",
  RESOURCE_EXHAUSTION: `the nesting is far over the limit of ${LIMITS.nesting} levels`,
  TAB_AS_INDENT: "YAML is indented with spaces, not tabs",
};

export function parseYaml(text: string, name: string) {
  requireWithin(text.length, LIMITS.yamlCharacters, "characters of YAML", name);
  const lineCounter = new LineCounter();
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line, column: col };
  };
  const refuse = (offset: number, cause: string): never => {
    const { line, column } = positionAt(offset);
    throw new InputError(`${name}:${line}:${column}: ${cause}`);
  };

  // Text pasted from a page has no-break spaces, which YAML does not take for spaces.
  const spaced = text.replaceAll("\u00a0", " ");
  // The core schema holds even under a %YAML 1.1 directive, where 010 would be eight and 1:30 ninety.
  const document = parseDocument(spaced, {
    lineCounter,
    schema: "core",
    merge: true,
    prettyErrors: false,
    logLevel: "error",
  });
  // Only the first, since one slip of the syntax sets off many more.
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) refuse(fault.pos[0], CAUSES[fault.code] ?? fault.message);
  if (document.contents === null) throw new InputError(`${name}: the scene is empty`);

  const anchors = new Set<string>();
  let aliases = 0;
  visit(document, {
    Pair(_, { key, value }) {
      // A name such as 007 or 1.10 is text, however much it looks like a number.
      if (isScalar(key) && key.value === "name" && isScalar(value) && value.source) value.value = value.source;
    },
    Node(_, node) {
      if (node.anchor) anchors.add(node.anchor);
      if (!isAlias(node)) return;
      const offset = node.range?.[0] ?? 0;
      if (++aliases > LIMITS.yamlAliases) refuse(offset, overLimit(aliases, LIMITS.yamlAliases, "aliases"));
      if (!anchors.has(node.source)) refuse(offset, `no anchor &${node.source} comes before this alias`);
    },
  });
  return {
    data: dataOf(document, name),
    locate: (path: Path, part: "key" | "value"): Position => positionAt(offsetOf(document, path, part)),
  };
}

function dataOf(document: Document, name: string): unknown {
  try {
    return document.toJS({ maxAliasCount: LIMITS.yamlAliases + 1 });
  } catch (error) {
    const cause =
      error instanceof ReferenceError
        ? `its aliases expand past the limit of ${LIMITS.yamlAliases} uses`
        : (error as Error).message;
    throw new InputError(`${name}: ${cause}`);
  }
}

function offsetOf(document: Document, path: Path, part: "key" | "value"): number {
  const startOf = (node: unknown): number | undefined => (isNode(node) ? node.range?.[0] : undefined);
  let node: unknown = document.contents;
  let keyOffset: number | undefined;
  for (const step of path) {
    const parent = isAlias(node) ? node.resolve(document) : node;
    const pair = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    const child = isSeq(parent) ? parent.items[Number(step)] : (pair?.value ?? pair?.key);
    if (!child) return startOf(node) ?? 0;
    node = child;
    keyOffset = startOf(pair?.key);
  }
  return (part === "key" ? keyOffset : undefined) ?? startOf(node) ?? 0;
}
