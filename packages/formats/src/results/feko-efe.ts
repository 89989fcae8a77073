// Feko's electric near field: blocks of `#Key: value` lines, each over rows of three coordinates and three phasors.
import { InputError, type Warning } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../limits.ts";
import { parseDecimal } from "../text/decimal.ts";
import { forEachLine } from "../text/lines.ts";
import { quoted } from "../text/words.ts";
import { type Placer, placerOf } from "./feko-coordinates.ts";
import { cutShortWarnings, type FieldSample, type ResultFormat } from "./model.ts";
import { numbering } from "./traces.ts";

interface Block {
  readonly frequencyHz: number;
  readonly configuration: string;
  readonly place: Placer;
  readonly moved: boolean;
  readonly promised: number;
  rows: number;
}

export const fekoEfe: ResultFormat = {
  recognises: (text, file) => /\.efe$/i.test(file) || /^## *File Type: *\w+ near field/im.test(text.slice(0, 1000)),
  read(text, file) {
    const samples: FieldSample[] = [];
    const series = numbering();
    const blocks: Block[] = [];
    let keys = new Map<string, string>();
    forEachLine(text, file, (line) => {
      requireWithin(line.length, LIMITS.lineCharacters, "characters", "the line");
      if (line.startsWith("**")) return;
      if (line.startsWith("#")) return addKey(keys, line);
      if (keys.size > 0 || blocks.length === 0) {
        requireWhole(blocks.at(-1), "");
        blocks.push(blockOf(keys));
        requireWithin(samples.length + blocks[blocks.length - 1].promised, LIMITS.tableLines, "points", "the block");
        keys = new Map();
      }
      const block = blocks[blocks.length - 1];
      if (++block.rows > block.promised) throw new InputError(`the block has more than its ${block.promised} rows`);
      const numbers = line.split(/\s+/).map((word) => parseDecimal(word));
      if (numbers.length !== 9) throw new InputError(`the row has ${numbers.length} of its 9 values`);
      const { point, e } = block.place(numbers);
      const magnitudeVm = Math.hypot(...e);
      if (![magnitudeVm, ...point].every(Number.isFinite)) throw new InputError("the values are too large");
      samples.push({
        series: series.numberOf(block.configuration),
        point,
        frequencyHz: block.frequencyHz,
        magnitudeVm,
        e,
      });
    });
    if (blocks.length === 0 || keys.size > 0) throw new InputError(`${file}: the file ends before a block's first row`);
    requireWhole(blocks.at(-1), `${file}: `);
    return {
      kind: "field",
      file,
      format: "feko-efe",
      series: series.labels(),
      lengthUnit: "m",
      amplitude: "peak",
      samples,
      assumptions: [],
      warnings: [...cutShortWarnings(text, file), ...(blocks.some(({ moved }) => moved) ? [movedWarning(file)] : [])],
    };
  },
};

const movedWarning = (file: string): Warning => ({
  code: "local-frame",
  message: `${file}: points and components were taken to be in the frame of its Origin, U-Vector and V-Vector`,
});

function addKey(keys: Map<string, string>, line: string): void {
  const [, key = "columns", value = line] = /^#+([^:"]*):(.*)$/.exec(line) ?? [];
  const name = key.trim().toLowerCase();
  if (name === "file type" && !/electric near field/i.test(value)) {
    throw new InputError(`the file holds ${quoted(value.trim())}, not an electric near field`);
  }
  // Only the first line under the keys names the columns.
  if (name !== "columns" || (line.includes('"') && !keys.has(name))) keys.set(name, value.trim());
}

function blockOf(keys: ReadonlyMap<string, string>): Block {
  const frequency = keys.get("frequency");
  const counts = [...keys].filter(([key]) => /^no\. of .* samples$/.test(key)).map(([, count]) => Number(count));
  if (frequency === undefined || counts.length === 0) {
    throw new InputError('a row comes before the "#Frequency" and "#No. of ... Samples" lines of a Feko block');
  }
  if (!counts.every((count) => Number.isInteger(count) && count > 0)) {
    throw new InputError("the block's numbers of samples must be whole and above 0");
  }
  const type = keys.get("result type") ?? "Electric Field Values";
  if (!/^electric field values$/i.test(type)) throw new InputError(`the block holds ${quoted(type)}, not the field`);
  return {
    frequencyHz: parseDecimal(frequency),
    configuration: keys.get("configuration name") ?? "",
    ...placerOf(keys),
    promised: counts.reduce((product, count) => product * count),
    rows: 0,
  };
}

function requireWhole(block: Block | undefined, place: string): void {
  if (!block || block.rows === block.promised) return;
  throw new InputError(`${place}a block stops after ${block.rows} of its ${block.promised} rows`);
}
