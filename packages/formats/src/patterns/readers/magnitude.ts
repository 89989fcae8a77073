import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { amplitudeOf, type SampleSet } from "../sample-set.ts";

const PREFIXES: Record<string, number> = { "": 1, k: 1e3, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6, n: 1e-9 };

function notNegative(value: number): number {
  if (value < 0) throw new InputError(`a magnitude cannot be ${value}; if it is in decibels, the header must say so`);
  return value;
}

/** Volts in one of `unit`, such as mV or V/m. With no unit, 1. */
export function voltsIn(unit: string): number | undefined {
  const match = /^(?:([kmuµμn]?)v(?:\/m)?)?$/i.exec(unit);
  return match ? PREFIXES[match[1]?.toLowerCase() ?? ""] : undefined;
}

/** What turns a number in `unit` into volts, or into the square root of a gain. A bare gain is a ratio of powers. */
export function magnitudeReader(unit: string, level: SampleSet["level"]): (value: number) => number {
  const plain = unit
    .toLowerCase()
    .replace(/[\s()]/g, "")
    .replace(/^lin(?:ear)?$/, "");
  if (level === "volts") {
    const volts = voltsIn(plain.replace(/^db/, ""));
    if (volts) return plain.startsWith("db") ? (db) => volts * amplitudeOf(db) : (value) => volts * notNegative(value);
  } else {
    if (plain === "") return (ratio) => Math.sqrt(notNegative(ratio));
    if (plain === "dbd") return (dbd) => amplitudeOf(dbd + 2.15);
    if (/^db(?:i[cl]?)?$/.test(plain) || (level === "relative" && plain.startsWith("db"))) return amplitudeOf;
  }
  throw new InputError(`${quoted(unit)} is not a unit of ${level === "volts" ? "field" : "gain"}`);
}
