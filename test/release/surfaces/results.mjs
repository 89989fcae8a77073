// What a command or a program gives, without its values: exit status, JSON keys, files and CSV columns.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { transformSync } from "esbuild";
import { parse } from "yaml";
import { command, inUserFolder, node } from "./installed.mjs";

/**
 * For each place in a document, such as `.links[].couplingDb`, the kinds of value there, joined by "|". One kind is
 * `absent`, where only some items of a list have the key.
 * @typedef {Record<string, string>} Outline
 *
 * @typedef {object} Outcome
 * @property {number | null} status
 * @property {Outline} keys Of the JSON on standard output
 * @property {Record<string, string>} files Those written, each with its header if it is CSV
 */

/** Lists that a correction may empty. */
const ADVISORY = /\.(warnings|flags|doubts|assumptions)\[\]/;

/** @type {(value: unknown) => string} */
const kindOf = (value) => {
  if (value === undefined) return "absent";
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
};

/** @type {(values: any[], path?: string) => Outline} */
export const outlineOf = (values, path = "") => {
  if (values.length === 0) return {};
  const objects = values.filter((value) => kindOf(value) === "object");
  const valuesAt = (/** @type {string} */ key) => objects.map((object) => object[key]);
  return Object.assign(
    { [path]: [...new Set(values.map(kindOf))].sort().join("|") },
    outlineOf(values.filter(Array.isArray).flat(), `${path}[]`),
    ...[...new Set(objects.flatMap(Object.keys))].map((key) => outlineOf(valuesAt(key), `${path}.${key}`)),
  );
};

/** @type {(released: Outline, current: Outline) => string[]} */
function keyBreaks(released, current) {
  return Object.entries(released).flatMap(([path, kinds]) => {
    const advisory = ADVISORY.exec(path);
    if (advisory && !current[path.slice(0, advisory.index + advisory[0].length)]) return [];
    if (!current[path]) return `${path}: is gone`;
    // Null says nothing of a key's type, and a correction may bring or remove one. The declarations guard that.
    const [was, now] = [kinds, current[path]].map((text) => text.split("|").filter((kind) => kind !== "null"));
    const isKept = now.every((kind) => was.includes(kind) || (was.length === 0 && kind !== "absent"));
    return isKept ? [] : `${path}: was ${kinds}, and is ${current[path]}`;
  });
}

/** @type {(released: Outcome, current: Outcome) => string[]} */
export const outcomeBreaks = (released, current) => {
  if (current.status !== released.status) return [`exits with ${current.status}, not ${released.status}`];
  return [
    ...keyBreaks(released.keys, current.keys),
    ...Object.entries(released.files).flatMap(([file, header]) => {
      if (current.files[file] === undefined) return `${file}: is not written`;
      return `${current.files[file]},`.startsWith(`${header},`) ? [] : `${file}: its columns no longer start ${header}`;
    }),
  ];
};

/** @type {(folder: string, printsJson: boolean, start: () => ReturnType<typeof node>) => Outcome & {stderr: string}} */
function outcomeOf(folder, printsJson, start) {
  /** @type {(inner: string) => string[]} */
  const filesIn = (inner) =>
    readdirSync(join(folder, inner), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(inner, entry.name)) : join(inner, entry.name),
    );
  const before = new Set(filesIn(""));
  const { status, stdout, stderr } = start();
  // Slurm's working files and the modules of the openEMS script are the program's own.
  const written = filesIn("").filter((file) => !before.has(file) && !/\.shards|(?<!solve)\.py$/.test(file));
  const headerOf = (/** @type {string} */ file) =>
    file.endsWith(".csv") ? readFileSync(join(folder, file), "utf8").split("\n")[0] : "";
  const files = Object.fromEntries(written.sort().map((file) => [file.replaceAll(sep, "/"), headerOf(file)]));
  return { status, keys: outlineOf(printsJson && stdout ? [JSON.parse(stdout)] : []), files, stderr };
}

/** @type {(release: string) => {fast: string[], slow: string[]}} */
export const callsOf = (release) => parse(readFileSync(join(release, "calls.yaml"), "utf8"));

/** @type {(build: string, release: string, call: string) => Promise<Outcome & {stderr: string}>} */
export const callOutcome = (build, release, call) =>
  inUserFolder(build, release, (folder) =>
    outcomeOf(folder, call.includes("--json"), () => command(build, call.split(" "), folder)),
  );

/** @type {(build: string, release: string) => Promise<Outcome & {stderr: string}>} */
export const programOutcome = (build, release) =>
  inUserFolder(build, release, (folder) => {
    const { code } = transformSync(readFileSync(join(folder, "program.mts"), "utf8"), { loader: "ts" });
    writeFileSync(join(folder, "program.mjs"), code);
    return outcomeOf(folder, true, () => node(["program.mjs"], folder));
  });
