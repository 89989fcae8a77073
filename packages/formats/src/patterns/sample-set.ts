// What every reader gives: directions with a field or a gain, as the file has them.
import { InputError } from "@baffletrace/core";
import { LIMITS, overLimit } from "../limits.ts";
import type { Notes } from "./notes.ts";
import type { PatternOptions } from "./options.ts";

/** What a gain is relative to: the power that is fed, that is accepted, or that is radiated. */
export type Quantity = "realisedGain" | "gain" | "directivity";

/** Re and Im of one component, then of the other. */
export type Field = readonly [number, number, number, number];

/** The powers that a file states beside a field. */
export interface StatedPowers {
  readonly radiatedW: number;
  /** The power that the set's `level` is relative to. */
  readonly referenceW: number;
}

/** One pattern. Its angles may have any range and order. */
export interface SampleSet {
  readonly frequencyHz?: number;
  /** What the square of a value is. `volts` is r·E in peak volts for an unknown power; `relative` has no scale. */
  readonly level: Quantity | "volts" | "relative";
  /** Numbers for each direction: a `Field` of Eθ and Eφ, or a magnitude alone. */
  readonly parts: 1 | 4;
  /** Whether the pattern is declared to be the same at every φ. */
  readonly rotational?: boolean;
  /** For `volts`: the power that the solver feeds by default. */
  readonly usualPowerW?: number;
  /** Where the file states the radiated power, which the field must then carry. */
  readonly powers?: StatedPowers;
  readonly thetaDeg: number[];
  readonly phiDeg: number[];
  readonly values: number[];
}

export interface Source {
  readonly file: string;
  /** From `decodeText`. */
  readonly text: string;
  readonly options: PatternOptions;
  readonly notes: Notes;
}

export type Reader = (source: Source) => SampleSet[];

export const RAD_PER_DEG = Math.PI / 180;

export const emptySet = (head: Omit<SampleSet, "thetaDeg" | "phiDeg" | "values">): SampleSet => ({
  ...head,
  thetaDeg: [],
  phiDeg: [],
  values: [],
});

export function addSample(set: SampleSet, thetaDeg: number, phiDeg: number, value: readonly number[]): void {
  if (!(Math.abs(thetaDeg) <= 361 && Math.abs(phiDeg) <= 721)) {
    throw new InputError(`θ = ${thetaDeg}°, φ = ${phiDeg}° is not a direction`);
  }
  if (!value.every((part) => Math.abs(part) < 1e30)) throw new InputError("the value is too large for a pattern");
  requireSamples(set.thetaDeg.length + 1);
  set.thetaDeg.push(thetaDeg);
  set.phiDeg.push(phiDeg);
  set.values.push(...value);
}

export function addSet(sets: SampleSet[], set: SampleSet): SampleSet {
  requireSets(sets.length + 1);
  requireSamples(sets.reduce((sum, { thetaDeg }) => sum + thetaDeg.length, 0));
  sets.push(set);
  return set;
}

export function requireSamples(count: number): void {
  if (count > LIMITS.patternSamples) throw new InputError(overLimit(count, LIMITS.patternSamples, "directions"));
}

export function requireSets(count: number): void {
  if (count > LIMITS.patternSets) throw new InputError(overLimit(count, LIMITS.patternSets, "patterns"));
}

/** The magnitude of the sample at `index`. */
export const sizeAt = ({ values, parts }: Pick<SampleSet, "values" | "parts">, index: number): number =>
  Math.hypot(...values.slice(parts * index, parts * (index + 1)));

/** The index of the strongest sample. Of samples that are equal but for rounding, as at a pole, it is the first. */
export function strongestOf(set: SampleSet): number {
  let [strongest, most] = [0, 0];
  for (let i = 0; i < set.thetaDeg.length; i++) {
    const size = sizeAt(set, i);
    if (size > most * (1 + 1e-9)) [strongest, most] = [i, size];
  }
  return strongest;
}

export const scaled = (set: SampleSet, factor: number): SampleSet => ({
  ...set,
  values: set.values.map((value) => value * factor),
});

/** Fields for an arbitrary excitation, scaled to the gains that the file prints beside them. */
export function scaledToGains(set: SampleSet, gainsDbi: readonly number[]): SampleSet {
  const peak = strongestOf(set);
  return scaled(set, amplitudeOf(gainsDbi[peak]) / (sizeAt(set, peak) || 1));
}

export const magnitudesOf = (set: SampleSet): SampleSet => ({
  ...set,
  parts: 1,
  values: set.thetaDeg.map((_, i) => sizeAt(set, i)),
});

export const amplitudeOf = (db: number): number => 10 ** (db / 20);

/** The factor from r·E in peak volts to √G, where G = 4π|rE|² / (2·η₀·P) (Balanis, Antenna Theory, ch. 2). */
export const rootGainPerVolt = (powerW: number): number => Math.sqrt((2 * Math.PI) / (376.730313668 * powerW));

/** For files that state no count: a solver writes every θ for every φ, so anything else has been cut short. */
export function requireFullGrid({ thetaDeg, phiDeg }: SampleSet): void {
  const [rows, columns] = [new Set(thetaDeg).size, new Set(phiDeg).size];
  if (thetaDeg.length === 0) throw new InputError("there are no rows under the header");
  if (thetaDeg.length < rows * columns) {
    throw new InputError(`${thetaDeg.length} rows do not fill ${rows} θ by ${columns} φ; the file may be cut short`);
  }
}
