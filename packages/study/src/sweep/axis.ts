// The values that one path takes in a grid.
import { InputError } from "@baffletrace/core";
import { quoted } from "@baffletrace/formats";
import { parseDifference, parseValue, type Variable } from "../vary/index.ts";
import type { Quantity, Variation } from "./definition.ts";

export type Axis = { readonly path: string; readonly values: readonly number[] } | Range;

/** Its values are worked out as they are needed, so its length costs no memory. */
interface Range {
  readonly path: string;
  readonly from: number;
  readonly to: number;
  /** Negative where the range falls. */
  readonly step: number;
  readonly count: number;
  /** Whether it is a power that rises in equal steps of dB. The three numbers are then in dBm. */
  readonly inDb: boolean;
}

/** Significant digits of a range's larger end. Rounding to them removes the error of `from + i * step`. */
const DIGITS = 14;
/** A last step shorter than this fraction of the others is rounding error, and is dropped. */
const SLIVER = 1e-6;

const isBare = (value: Quantity): boolean => typeof value === "number" || /[\d.]\s*$/.test(value);
export const isInDb = ({ unit }: Variable, value: Quantity): boolean => unit === "W" && /db/i.test(String(value));

export function axisOf(variable: Variable, variation: Variation, warn: (cause: string) => void): Axis {
  const stated = typeof variation === "string" ? fromText(variation) : variation;
  const isRange = typeof stated === "object" && "from" in stated;
  const written = isRange ? [stated.from, stated.to, ...("step" in stated ? [stated.step] : [])] : [stated].flat();
  const axis = isRange
    ? rangeOf(variable, stated)
    : { path: variable.path, values: written.map((value) => parseValue(variable, value)) };

  const bare = written.filter((value) => isBare(value) && Number(value) !== 0);
  const hasOwnUnit = (value: Quantity) => !isBare(value) && !isSameUnit(variable, String(value));
  if (bare.length > 0 && written.some(hasOwnUnit) && !("inDb" in axis && axis.inDb)) {
    const cause = `${String(bare[0]).trim()} has no unit, so it is in ${variable.unit}: a unit counts only for its own number`;
    if ("step" in axis && Math.abs(axis.step) > Math.abs(axis.to - axis.from)) throw new InputError(cause);
    warn(cause);
  }
  return axis;
}

const isSameUnit = (variable: Variable, text: string): boolean =>
  variable.unit.startsWith("dB") || parseValue(variable, text.replace(/^.*\d\.?/, "1")) === 1;

function fromText(text: string): Exclude<Variation, Quantity> {
  if (!text.includes(":")) return text.split(",");
  const [from, to, step, ...more] = text.split(":");
  if (step === undefined || more.length > 0) throw new InputError(`a range is FROM:TO:STEP, not ${quoted(text)}`);
  return { from, to, step };
}

function rangeOf(variable: Variable, range: Extract<Variation, { from: unknown }>): Range {
  const inDb = isInDb(variable, range.from);
  if (inDb !== isInDb(variable, range.to)) throw new InputError("give both ends in dBm or dBW, or neither");
  const scale = inDb ? { unit: "dBm" } : variable;
  const [from, to] = [range.from, range.to].map((end) => parseValue(scale, end));
  const span = Math.abs(to - from);
  const given = "step" in range ? parseDifference(scale, range.step) : span / (range.points - 1);
  if (given === 0) throw new InputError("step" in range ? "the step cannot be 0" : "the two ends are the same");
  if (given < 0 && to > from) throw new InputError("the step is negative, but the range rises");
  const size = Math.abs(given);
  if (size < 10 ** (3 - DIGITS) * Math.max(Math.abs(from), Math.abs(to))) {
    throw new InputError(`a step of ${size} ${scale.unit} is too small to tell the values apart`);
  }
  const count = span === 0 ? 1 : Math.max(Math.ceil(span / size - SLIVER), 1) + 1;
  return { path: variable.path, from, to, step: to < from ? -size : size, count, inDb };
}

export const lengthOf = (axis: Axis): number => ("values" in axis ? axis.values.length : axis.count);

/** A range ends on `to`, even where that makes its last step shorter. */
export function valueOn(axis: Axis, index: number): number {
  if ("values" in axis) return axis.values[index];
  const { from, to, step, count, inDb } = axis;
  const wholeDigits = Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)))) + 1;
  const rounded = Number((from + index * step).toFixed(Math.min(Math.max(DIGITS - wholeDigits, 0), 100))) + 0;
  const value = index === 0 ? from : index === count - 1 ? to : rounded;
  return inDb ? parseValue({ unit: "W" }, `${value} dBm`) : value;
}
