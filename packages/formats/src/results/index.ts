import { InputError } from "@baffletrace/core";
import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { looksLikePattern } from "../patterns/index.ts";
import { decodeText, looksLikeText } from "../text/decode.ts";
import { findHeader } from "../text/heading.ts";
import { cst1d } from "./cst-1d.ts";
import { cstField } from "./cst-field.ts";
import { fekoEfe } from "./feko-efe.ts";
import { fieldTable, hasField } from "./field-table.ts";
import type { ResultFile, ResultFormat } from "./model.ts";
import { networkTable } from "./network-table.ts";
import { touchstone } from "./touchstone/read.ts";

export { amplitudeOf, describeResult, type FieldDescription, type NetworkDescription } from "./describe.ts";
export type { Amplitude, Curve, FieldFile, FieldSample, NetworkFile, Port, ResultFile } from "./model.ts";
export { fieldsCsv, linksCsv } from "./run-csv.ts";
export { checkTouchstoneName, touchstoneOf } from "./touchstone/write.ts";

/** The first that recognises a file reads it. */
const FORMATS: readonly ResultFormat[] = [touchstone, fekoEfe, cstField, cst1d, fieldTable, networkTable];

export const RESULT_KINDS =
  "Touchstone, Feko .efe, a CST field or 1D export, or a table whose header names x, y, z and a field, " +
  'or a frequency and a coupling such as "S21 [dB]"';

const TOP_BYTES = 400_000;

export function looksLikeResult(file: string, bytes: Uint8Array): boolean {
  if (!looksLikeText(bytes)) return false;
  const top = decodeText(bytes.subarray(0, TOP_BYTES), file);
  const format = FORMATS.find((candidate) => candidate.recognises(top, file));
  // A pattern file may list points too, as NEC's output does for its segments.
  if (format === fieldTable && !findHeader(top, hasField)) return !looksLikePattern(file, bytes);
  return format !== undefined;
}

export function parseResult(text: string, file: string): ResultFile {
  const format = FORMATS.find((candidate) => candidate.recognises(text, file));
  if (!format) throw new InputError(`${file}: is not a result of a known kind; expected ${RESULT_KINDS}`);
  return format.read(text, file);
}

/** Reads a solver's or an instrument's export, whose format is told by its name and its first lines. */
export const readResultFile = async (file: string): Promise<ResultFile> =>
  parseResult(decodeText(await readBytes(file, LIMITS.resultFileBytes), file), file);
