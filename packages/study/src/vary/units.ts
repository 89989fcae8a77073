// Values with units, converted to the unit of the number that they replace.
import { InputError } from "@baffletrace/core";
import { quoted } from "@baffletrace/formats";
import { parseMeasure, parsePowerW } from "@baffletrace/formats/units";

type Family = Readonly<Record<string, number>>;

/** Units that differ by a factor. */
const FACTORS: readonly Family[] = [
  { m: 1000, cm: 10, mm: 1, in: 25.4 },
  { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 },
  { deg: 1, "°": 1 },
  { s: 1e9, ms: 1e6, us: 1e3, ns: 1 },
  { W: 1e3, mW: 1, kW: 1e6 },
];

/** Units that differ by a number of decibels. */
const OFFSETS: readonly Family[] = [
  { dBm: 0, dBW: 30 },
  { "dBm/Hz": 0, "dBW/Hz": 30 },
];

const familyOf = (families: readonly Family[], unit: string): Family =>
  families.find((family) => Object.hasOwn(family, unit)) ?? { [unit]: 1 };

/** Drops the rounding error of a step or two of arithmetic on decimal numbers. */
export const tidy = (value: number): number => Number(value.toPrecision(15)) + 0;

function measureOf(written: number | string, units: readonly string[]): { value: number; unit?: string } {
  const isText = typeof written === "string";
  if (!isText && !Number.isFinite(written)) throw new InputError(`${written} is not a finite number`);
  if (!isText) return { value: written };
  if (units.every(Boolean)) return parseMeasure(written, units);
  if (/^[^a-df-z°%]*\d[^a-df-z°%]*$/i.test(written)) return parseMeasure(written, units);
  throw new InputError(`${quoted(written)} is not a plain number, and this value has no unit`);
}

function scaled(written: number | string, unit: string): number {
  const family = familyOf(FACTORS, unit);
  const { value, unit: given = unit } = measureOf(written, Object.keys(family));
  // This refuses "MW", which could be meant for milliwatts.
  if (given === "mW" && value > 0) parsePowerW(String(written));
  return given === unit ? value + 0 : tidy((value * family[given]) / family[unit]);
}

/** A value, bare or with any unit of its kind, as a number of the variable's unit. */
export function parseValue({ unit }: { readonly unit: string }, written: number | string): number {
  if (unit === "W" && /db/i.test(String(written))) return tidy(parsePowerW(String(written)));
  if (!unit.startsWith("dB")) return scaled(written, unit);
  const family = familyOf(OFFSETS, unit);
  const { value, unit: given = unit } = measureOf(written, Object.keys(family));
  return given === unit ? value + 0 : tidy(value + family[given] - family[unit]);
}

/** The same for a step or a tolerance. One between two levels is in dB, whatever they are relative to. */
export function parseDifference({ unit }: { readonly unit: string }, written: number | string): number {
  if (!unit.startsWith("dB")) return scaled(written, unit);
  return measureOf(written, [...new Set(["dB", ...Object.keys(familyOf(OFFSETS, unit))])]).value;
}
