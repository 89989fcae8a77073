// Feko's far-field file: blocks of `#Key: value` lines, a line of quoted column names, and rows.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { type Cursor, countOf, frequencyOf, numberOf, numbersOf, readLines } from "../cursor.ts";
import type { Notes } from "../notes.ts";
import {
  addSample,
  addSet,
  emptySet,
  type Reader,
  requireSamples,
  type SampleSet,
  scaledToGains,
} from "../sample-set.ts";
import { noteAxis, noteOrigin } from "./frame.ts";

const LEVELS = new Map<string, SampleSet["level"]>([
  ["realised gain", "realisedGain"],
  ["realized gain", "realisedGain"],
  ["gain", "gain"],
  ["directivity", "directivity"],
  ["far field values", "volts"],
]);
const COLUMNS = ["theta", "phi", "re(etheta)", "im(etheta)", "re(ephi)", "im(ephi)"];

function readHeader(lines: Cursor): { keys: Map<string, string>; names: string[] } {
  const keys = new Map<string, string>();
  const names: string[] = [];
  do {
    const line = lines.take("a block's header").toLowerCase();
    if (!line.startsWith("#")) throw new InputError(`expected a Feko header line, but found ${quoted(line)}`);
    const [, key, value] = /^##?([^:"]*):(.*)$/.exec(line) ?? [];
    if (key) keys.set(key.trim(), value.trim());
    else if (names.length === 0) for (const [, name] of line.matchAll(/"([^"]*)"/g)) names.push(name);
  } while (lines.peek()?.startsWith("#"));
  return { keys, names };
}

function readBlock(lines: Cursor, notes: Notes): SampleSet {
  const { keys, names } = readHeader(lines);
  const stated = (key: string): string => {
    const value = keys.get(key);
    if (value === undefined) throw new InputError(`the block's header does not give its ${key}`);
    return value;
  };
  for (const [key, wanted] of Object.entries({ "file type": "far field", "coordinate system": "spherical" })) {
    if ((keys.get(key) ?? wanted) !== wanted)
      throw new InputError(`the ${key} is ${quoted(stated(key))}, not ${wanted}`);
  }
  const total = names.findIndex((name) => name.endsWith("(total)"));
  // A block with no result type names it in its columns, as in "Directivity(Total)" or "RCS(Total)".
  const type = keys.get("result type") ?? names[total]?.replace("(total)", "").trim() ?? "gain";
  const level = LEVELS.get(type);
  if (!level) throw new InputError(`the result type ${quoted(type)} is not an antenna's pattern`);
  const vector = (key: string, usual: number[]) =>
    keys.has(key) ? numbersOf(stated(key).replace(/[()]/g, ""), 3, `the ${key}`) : usual;
  noteOrigin(vector("origin", [0, 0, 0]), notes);
  noteAxis("U vector", vector("u-vector", [1, 0, 0]), [1, 0, 0], notes);
  noteAxis("V vector", vector("v-vector", [0, 1, 0]), [0, 1, 0], notes);

  const columns = COLUMNS.map((name) => names.indexOf(name));
  if (columns.includes(-1) || (total < 0 && level !== "volts")) {
    throw new InputError(`the block needs the columns ${COLUMNS.join(", ")} and a total`);
  }
  const count = ["theta", "phi"].reduce(
    (n, angle) => n * countOf(numberOf(stated(`no. of ${angle} samples`)), "samples"),
    1,
  );
  requireSamples(count);
  const set = emptySet({ frequencyHz: frequencyOf(stated("frequency")), level, parts: 4 });
  const gainsDbi: number[] = [];
  for (let i = 0; i < count; i++) {
    const row = lines.numbers(names.length, "a row of the far field");
    const [thetaDeg, phiDeg, ...field] = columns.map((column) => row[column]);
    addSample(set, thetaDeg, phiDeg, field);
    gainsDbi.push(row[total]);
  }
  return level === "volts" ? set : scaledToGains(set, gainsDbi);
}

export const readFekoFfe: Reader = (source) =>
  readLines(
    source,
    (lines) => {
      const sets: SampleSet[] = [];
      do addSet(sets, readBlock(lines, source.notes));
      while (!lines.done);
      return sets;
    },
    /^\*\*/,
  );
