// Quantities written as text, such as "65 cm". Also the entry `@baffletrace/formats/units`, which loads quickly.
import { InputError } from "@baffletrace/core/errors";
import { MAX_FREQUENCY_HZ } from "@baffletrace/core/scene";
import { parseDecimal } from "./text/decimal.ts";
import { quoted, unknownWord } from "./text/words.ts";

export const LENGTH_UNITS = ["m", "cm", "mm", "in"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];

/** Metres in each unit, as a ratio of whole numbers, so that 650 mm is the same float as 0.65 m. */
const METRES: Record<LengthUnit, readonly [number, number]> = {
  m: [1, 1],
  cm: [1, 100],
  mm: [1, 1000],
  in: [127, 5000],
};

export const toMetres = (length: number, unit: LengthUnit): number => (length * METRES[unit][0]) / METRES[unit][1];

/** The power of ten that each unit stands for. */
const HERTZ = { Hz: 0, kHz: 3, MHz: 6, GHz: 9, THz: 12 };

/** Splits text into its number and one of `units`, in any letter case. The unit is absent from a bare number. */
function split<Unit extends string>(text: string, units: readonly Unit[]): { digits: string; unit?: Unit } {
  const plain = text.trim().replaceAll("\u2212", "-");
  const digits = /^[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?/i.exec(plain)?.[0] ?? "";
  const word = plain.slice(digits.length).trim();
  if (!digits || /\d/.test(word))
    throw new InputError(`${quoted(text)} is not a number with a unit (${units.join(", ")})`);
  if (!word) return { digits };
  const unit = units.find((candidate) => candidate.toLowerCase() === word.toLowerCase());
  if (!unit) throw new InputError(unknownWord("unit", word, units));
  return { digits, unit };
}

/** A length as it was written, for callers that have their own unit for bare numbers. */
export function parseLength(text: string): { value: number; unit?: LengthUnit } {
  const { digits, unit } = split(text, LENGTH_UNITS);
  return { value: parseDecimal(digits), unit };
}

/** A bare number is metres. */
export function parseLengthM(text: string): number {
  const { value, unit = "m" } = parseLength(text);
  return toMetres(value, unit);
}

/** A bare number is hertz. The frequency must be one that the engine can trace. */
export function parseFrequencyHz(text: string): number {
  const { digits, unit = "Hz" } = split(text, Object.keys(HERTZ) as (keyof typeof HERTZ)[]);
  const frequencyHz = parseDecimal(digits, HERTZ[unit]);
  if (frequencyHz > 0 && frequencyHz <= MAX_FREQUENCY_HZ) return frequencyHz;
  throw new InputError(`a frequency must be above 0 and at most ${MAX_FREQUENCY_HZ / 1e12} THz, not ${quoted(text)}`);
}

const WATTS = {
  W: (digits: string) => parseDecimal(digits),
  mW: (digits: string) => parseDecimal(digits, -3),
  kW: (digits: string) => parseDecimal(digits, 3),
  dBm: (digits: string) => 10 ** ((parseDecimal(digits) - 30) / 10),
  dBW: (digits: string) => 10 ** (parseDecimal(digits) / 10),
};

/** A bare number is watts. */
export function parsePowerW(text: string): number {
  const { digits, unit = "W" } = split(text, Object.keys(WATTS) as (keyof typeof WATTS)[]);
  if (unit === "mW" && text.includes("M")) {
    throw new InputError(`${quoted(text)} could be megawatts or milliwatts; write it in mW or kW`);
  }
  const powerW = WATTS[unit](digits);
  if (powerW > 0 && Number.isFinite(powerW)) return powerW;
  throw new InputError(`a power must be finite and above 0 W, not ${quoted(text)}`);
}

/** A number that is bare or is followed by the one unit it can have, such as dB. */
export const parseIn = (unit: string, text: string): number => parseDecimal(split(text, [unit]).digits);

const SECONDS = { s: 0, ms: -3, us: -6, ns: -9 };

/** Micro as u and a square as ², however they were typed. */
const plainSymbols = (text: string): string => text.replace(/[µμ]/g, "u").replace(/\/m\^?2\s*$/i, "/m²");

/** A bare number is seconds. */
export function parseTimeS(text: string): number {
  const { digits, unit = "s" } = split(plainSymbols(text), Object.keys(SECONDS) as (keyof typeof SECONDS)[]);
  const timeS = parseDecimal(digits, SECONDS[unit]);
  if (timeS > 0) return timeS;
  throw new InputError(`a time must be above 0, not ${quoted(text)}`);
}

/** A number that is bare or has one of `units`. */
export function parseMeasure<Unit extends string>(
  text: string,
  units: readonly Unit[],
): { value: number; unit?: Unit } {
  const { digits, unit } = split(plainSymbols(text), units);
  return { value: parseDecimal(digits), unit };
}

/** A number that means nothing without one of `units`. */
export function parseWithUnit<Unit extends string>(
  text: string,
  units: readonly Unit[],
): { value: number; unit: Unit } {
  const { value, unit } = parseMeasure(text, units);
  if (!unit) throw new InputError(`${quoted(text)} needs its unit (${units.join(", ")})`);
  return { value, unit };
}
