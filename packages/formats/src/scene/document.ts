// Stage 1: from text to plain data that remembers where each value was written.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../limits.ts";
import { type Path, type Position, parseYaml } from "./yaml.ts";

export interface SceneDocument {
  /** What messages call the scene: usually its file. */
  readonly name: string;
  /** Not yet validated. A copy of the document with other data of the same shape still locates its faults. */
  readonly data: unknown;
  /** Where the value at `path`, or its key, is written. For a value that is absent, where its parent is. */
  locate?(path: Path, part: "key" | "value"): Position | undefined;
}

/** Reads YAML or JSON. */
export function parseDocument(text: string, name: string): SceneDocument {
  const data = parseStrictJson(text, name);
  if (data === undefined) {
    const document = { name, ...parseYaml(text, name) };
    countKeys(document.data, name);
    return document;
  }
  // Places cost a second, much slower parse, so they wait until a message needs one.
  let located: Pick<SceneDocument, "locate"> | undefined;
  const locate: SceneDocument["locate"] = (path, part) => {
    located ??= text.length <= LIMITS.yamlCharacters ? parseYaml(text, name) : {};
    return located.locate?.(path, part);
  };
  return { name, data, locate };
}

/** Undefined for text that is left to the YAML parser, which reads JSON too and says where a fault is. */
function parseStrictJson(text: string, name: string): unknown {
  if (!/^\s*\{/.test(text)) return undefined;
  const refuseIfLong = (cause: string): undefined => {
    if (text.length > LIMITS.yamlCharacters) throw new InputError(`${name}: ${cause}`);
  };
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    return refuseIfLong((error as SyntaxError).message);
  }
  // JSON.parse keeps the last of two equal keys in silence. Outside its strings, JSON has one colon for each key.
  const writtenKeys =
    text
      .replace(/\\./g, "")
      .replace(/"[^"]*"/g, "")
      .split(":").length - 1;
  return writtenKeys === countKeys(data, name) ? data : refuseIfLong("a key is given twice");
}

/** The number of keys in the data. It refuses data that aliases or nesting make too large to walk. */
function countKeys(data: unknown, name: string): number {
  let values = 0;
  let keys = 0;
  const walk = (value: unknown, depth: number): void => {
    requireWithin(++values, LIMITS.sceneValues, "values", name);
    if (typeof value !== "object" || value === null) return;
    requireWithin(depth, LIMITS.nesting, "levels of nesting", name);
    const children = Object.values(value);
    if (!Array.isArray(value)) keys += children.length;
    for (const child of children) walk(child, depth + 1);
  };
  walk(data, 1);
  return keys;
}
