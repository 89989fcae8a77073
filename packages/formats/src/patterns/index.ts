import { InputError, type Warning } from "@baffletrace/core";
import { cachedReader } from "../cached-reader.ts";
import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { decodeText, looksLikeText } from "../text/decode.ts";
import { assemble, type FilePattern } from "./assemble.ts";
import { formatOf, GAIN_TABLE, START_LENGTH } from "./formats.ts";
import type { Coverage } from "./grid/coverage.ts";
import { Notes } from "./notes.ts";
import type { PatternOptions } from "./options.ts";
import type { Quantity } from "./sample-set.ts";
import { chooseSets } from "./sets.ts";

export type { PatternOptions } from "./options.ts";

export interface PatternFile {
  readonly format: string;
  /** One for each frequency, in the file's order. There is at least one. */
  readonly patterns: readonly FilePattern[];
  /** How many patterns the file holds, used or not. */
  readonly sets: number;
  /** All that was assumed, the warnings included. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly Warning[];
}

export type PatternReader = (file: string, options?: PatternOptions) => Promise<PatternFile>;

/** By the extension where only patterns have it, and otherwise by the start of the text. */
export function looksLikePattern(file: string, bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, START_LENGTH);
  try {
    return formatOf(file, looksLikeText(start) ? decodeText(start, file) : "") !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `file` gives the extension, and the name in messages. Text of no known format is tried as a table. */
export function parsePattern(text: string, file: string, options: PatternOptions = {}): PatternFile {
  const format = formatOf(file, text) ?? GAIN_TABLE;
  const source = { file, text, options, notes: new Notes() };
  const sets = format.read(source);
  try {
    if (sets.length === 0) throw new InputError("the file holds no pattern");
    const chosen = chooseSets(sets, source);
    const patterns = chosen.map((set) => assemble(set, chosen.length, source));
    const { assumptions, warnings } = source.notes;
    return { format: format.name, patterns, sets: sets.length, assumptions, warnings };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

export const readPatternFile: PatternReader = async (file, options) =>
  parsePattern(decodeText(await readBytes(file, LIMITS.patternFileBytes), file), file, options);

/** A sweep over an option, such as the peak gain, would otherwise keep a pattern for every point. */
const PATTERNS_KEPT = 64;

/** A reader that reads each file once for each set of options, however many antennas or scenes use it. */
export const cachedPatternReader = (read: PatternReader = readPatternFile): PatternReader =>
  cachedReader(read, PATTERNS_KEPT);

/** All but `frequenciesHz`, `sets` and `assumptions` are of the first frequency. */
export interface PatternDescription {
  readonly kind: "pattern";
  readonly format: string;
  /** Empty where the file states none. */
  readonly frequenciesHz: readonly number[];
  /** Null where the file has no scale and too little of the sphere to find one. */
  readonly peakGainDbi: number | null;
  /** What the peak is. */
  readonly quantity: Quantity | null;
  readonly peakThetaDeg: number;
  readonly peakPhiDeg: number;
  /** Whether phase and polarisation are kept. */
  readonly complex: boolean;
  readonly samples: number;
  readonly sets: number;
  readonly coverage: Coverage;
  readonly assumptions: readonly string[];
}

export function describePattern({ format, patterns, sets, assumptions }: PatternFile): PatternDescription {
  const [{ grid, quantity, peak, samples, coverage }] = patterns;
  return {
    kind: "pattern",
    format,
    frequenciesHz: patterns.flatMap((pattern) => pattern.grid.frequencyHz ?? []),
    peakGainDbi: quantity ? peak.gainDbi : null,
    quantity: quantity ?? null,
    peakThetaDeg: peak.thetaDeg,
    peakPhiDeg: peak.phiDeg,
    complex: grid.parts === 4,
    samples,
    sets,
    coverage,
    assumptions,
  };
}
