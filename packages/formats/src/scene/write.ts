// A scene's file with some values changed. Also the entry `@baffletrace/formats/scene-writer`.
import { realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "@baffletrace/core";
import { type Document, isCollection, isScalar, type Node, parseDocument as parseNodes, stringify, visit } from "yaml";
import { parseDocument } from "./document.ts";

export interface Origin {
  /** Where the scene's relative file names start. */
  readonly folder: string;
  /** What its file held, if it came from one. */
  readonly text?: string;
}

type Steps = readonly (string | number)[];
type Change = readonly [steps: Steps, value: unknown];

const STYLE = { lineWidth: 0, flowCollectionPadding: false };

/** The text of `file` for a scene's data: JSON if it is named so, and otherwise YAML with the origin's comments. */
export function sceneText(scene: unknown, { folder, text }: Origin, file: string): string {
  // The round trip drops keys whose value is undefined, and the sharing of objects.
  const json = JSON.stringify(scene, renamer(folder, dirname(file)), 2);
  if (/\.json$/i.test(file)) return `${json}\n`;
  const data: unknown = JSON.parse(json);
  if (text === undefined || isJson(text)) return stringify(data, STYLE);

  const changes = changesOf(dataOf(text), data, []);
  // An edit in place can reach other values through an anchor, so each way is checked by reading it back.
  for (const edit of [spliced, rebuilt]) {
    const edited = edit(text.replaceAll("\u00a0", " "), changes);
    if (edited !== null && isDeepStrictEqual(dataOf(edited), data)) return edited;
  }
  return stringify(data, STYLE);
}

/** YAML may start with a brace too. */
function isJson(text: string): boolean {
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

function dataOf(text: string): unknown {
  try {
    return JSON.parse(JSON.stringify(parseDocument(text, "scene").data));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Keeps each `file` pointing at the same file from the new folder. */
function renamer(oldFolder: string, newFolder: string): (key: string, value: unknown) => unknown {
  const [from, to] = [resolve(oldFolder), resolve(newFolder)];
  // Under a symbolic link, ".." depends on how the folder was reached, so the path is written in full.
  const isLinked = realpathSync(to) !== to;
  return (key, value) => {
    if (key !== "file" || typeof value !== "string" || from === to || isAbsolute(value)) return value;
    const target = resolve(from, value.replaceAll("\\", "/"));
    return (isLinked ? target : relative(to, target)).replaceAll(sep, "/");
  };
}

function changesOf(before: unknown, after: unknown, steps: Steps): Change[] {
  if (isDeepStrictEqual(before, after)) return [];
  const isAlike = before instanceof Object && after instanceof Object && Array.isArray(before) === Array.isArray(after);
  if (!isAlike) return [[steps, after]];
  return Object.entries(after).flatMap(([key, value]) =>
    changesOf(Reflect.get(before, key), value, [...steps, Array.isArray(after) ? Number(key) : key]),
  );
}

const nodesOf = (text: string): Document => parseNodes(text, { schema: "core", merge: true, logLevel: "silent" });

/** Leaves every other character as it was. Null unless each change replaces one plain value. */
function spliced(text: string, changes: readonly Change[]): string | null {
  const document = nodesOf(text);
  const cuts = changes.flatMap(([steps, value]) => {
    const node = document.getIn(steps, true);
    return isScalar(node) && node.range ? { range: node.range, value } : [];
  });
  if (cuts.length < changes.length) return null;
  return cuts
    .sort((a, b) => b.range[0] - a.range[0])
    .reduce(
      (rest, { range: [start, end], value }) => rest.slice(0, start) + JSON.stringify(value) + rest.slice(end),
      text,
    );
}

/** Keeps the comments, though not the spacing. Aliases that share a changed value are written out. */
function rebuilt(text: string, changes: readonly Change[]): string {
  const document = nodesOf(text);
  const data = document.toJS({ maxAliasCount: -1 });
  const isOnChangedPath = (node: Node) =>
    changes.some(([steps]) => steps.some((_, depth) => document.getIn(steps.slice(0, depth + 1), true) === node));
  visit(document, {
    Pair(_, { key, value }) {
      // A name such as 007 must not be printed as the number that it resembles.
      if (isScalar(key) && key.value === "name" && isScalar(value) && value.source) value.value = value.source;
    },
    Alias(_, alias) {
      const target = alias.resolve(document) as Node;
      if (!isOnChangedPath(alias) && !isOnChangedPath(target)) return;
      const copy = target.clone() as Node;
      visit(copy, {
        Value: (_key, node) => void Object.assign(node, { anchor: undefined, comment: null, commentBefore: null }),
      });
      return Object.assign(copy, { comment: alias.comment, commentBefore: alias.commentBefore });
    },
  });
  for (const [steps, value] of changes) {
    // A key that a merge supplies is first written out.
    let inherited = data;
    for (const [depth, step] of steps.slice(0, -1).entries()) {
      inherited = inherited[step];
      const parent = steps.slice(0, depth + 1);
      if (!isCollection(document.getIn(parent, true))) document.setIn(parent, flowNode(document, inherited));
    }
    document.setIn(steps, value instanceof Object ? flowNode(document, value) : value);
  }
  return document.toString(STYLE);
}

const flowNode = (document: Document, value: unknown): Node =>
  document.createNode(value, { flow: true, aliasDuplicateObjects: false });
