// From a file's samples to a grid over the whole sphere, which is NaN where the file has nothing.
import { InputError } from "@baffletrace/core";
import { fieldAt, gapBetween, turned } from "../bases.ts";
import { atFrequency, figure, type Notes } from "../notes.ts";
import { requireSamples, type SampleSet, sizeAt, strongestOf } from "../sample-set.ts";
import { distinct, fold, indexOf, isPole, phiAxis, thetaAxis } from "./axes.ts";

export interface Sphere {
  readonly thetaDeg: readonly number[];
  readonly phiDeg: readonly number[];
  readonly parts: 1 | 4;
  /** Row by row of θ. */
  readonly values: Float64Array;
  /** The angles at which the file has samples. */
  readonly sampled: { readonly thetaDeg: readonly number[]; readonly phiDeg: readonly number[] };
}

/** A grid with more nodes than this for each sample comes from scattered directions. */
const MOST_NODES_PER_SAMPLE = 8;
/** Two values of one direction disagree if they are this far apart, relative to the larger and to the peak. */
const MISFIT = { own: 0.12, peak: 0.003 };

export const valueAt = ({ values, parts }: Sphere, node: number): number[] => [
  ...values.subarray(parts * node, parts * (node + 1)),
];
export const isKnown = ({ values, parts }: Sphere, node: number): boolean => !Number.isNaN(values[parts * node]);

/** A pole's value at one azimuth, as it is at another. θ̂ and φ̂ turn with φ at θ = 0°, and against it at 180°. */
export const roundPole = (value: readonly number[], thetaDeg: number, byDeg: number): readonly number[] =>
  value.length === 1 ? value : turned(fieldAt(value, 0), thetaDeg < 90 ? byDeg : -byDeg);

/** `copies` is how many such grids the file makes, for the limit on them all. */
export function sphereOf(set: SampleSet, copies: number, notes: Notes): Sphere {
  const { parts } = set;
  const foldAt = (i: number) => {
    const direction = fold(set.thetaDeg[i], set.phiDeg[i]);
    return set.rotational ? { ...direction, phiDeg: 0 } : direction;
  };
  const [thetas, phis] = [new Set<number>(), new Set<number>()];
  for (let i = 0; i < set.thetaDeg.length; i++) {
    const { thetaDeg, phiDeg } = foldAt(i);
    thetas.add(thetaDeg);
    if (!isPole(thetaDeg)) phis.add(phiDeg);
  }
  const sampled = {
    thetaDeg: distinct(thetas),
    phiDeg: distinct(phis.size > 0 ? phis : set.thetaDeg.map((_, i) => foldAt(i).phiDeg)),
  };
  if (sampled.thetaDeg.length * sampled.phiDeg.length > MOST_NODES_PER_SAMPLE * set.thetaDeg.length) {
    throw new InputError("the directions do not lie on a grid of θ and φ; round the angles to their nominal steps");
  }
  const thetaDeg = thetaAxis(sampled.thetaDeg, set.rotational ?? false);
  const phiDeg = set.rotational ? [0] : phiAxis(sampled.phiDeg);
  requireSamples(copies * thetaDeg.length * phiDeg.length);
  const values = new Float64Array(parts * thetaDeg.length * phiDeg.length).fill(Number.NaN);
  const sphere = { thetaDeg, phiDeg, parts, values, sampled };

  const peak = sizeAt(set, strongestOf(set));
  const compare = (value: readonly number[], other: readonly number[], at: ReturnType<typeof fold>): void => {
    const allowed = Math.max(MISFIT.own * Math.hypot(...value), MISFIT.own * Math.hypot(...other), MISFIT.peak * peak);
    if (gapBetween(value, other) <= allowed) return;
    const place = `θ = ${figure(at.thetaDeg)}°, φ = ${figure(at.phiDeg)}°${atFrequency(set.frequencyHz)}`;
    const choice =
      parts === 1 ? "the greater is used" : "the first with θ from 0° to 180° is used; check the file's basis";
    notes.warn(
      "pattern-assumed",
      "twice",
      `the file gives some directions twice with different values, as at ${place}; ${choice}`,
    );
  };
  const poles = new Map<number, readonly number[]>();
  for (const pass of [1, -1]) {
    for (let i = 0; i < set.thetaDeg.length; i++) {
      const at = foldAt(i);
      if (at.sign !== pass) continue;
      const value = set.values.slice(parts * i, parts * (i + 1)).map((part) => (parts === 4 ? pass * part : part));
      if (isPole(at.thetaDeg)) {
        const atZero = roundPole(value, at.thetaDeg, -at.phiDeg);
        const first = poles.get(at.thetaDeg) ?? atZero;
        compare(atZero, first, at);
        poles.set(at.thetaDeg, parts === 1 && atZero[0] > first[0] ? atZero : first);
      }
      const column = indexOf(phiDeg, at.phiDeg);
      const node = indexOf(thetaDeg, at.thetaDeg) * phiDeg.length + column;
      if (column < 0) continue;
      if (isKnown(sphere, node)) compare(value, valueAt(sphere, node), at);
      if (!isKnown(sphere, node) || (parts === 1 && value[0] > values[node])) values.set(value, parts * node);
    }
  }
  for (const [poleDeg, atZero] of poles) fillPole(sphere, poleDeg, atZero);
  return sphere;
}

/** Gives a pole's row its one value. A complex sample of the file's own stays. */
export function fillPole(sphere: Sphere, poleDeg: number, atZero: readonly number[]): void {
  const first = indexOf(sphere.thetaDeg, poleDeg) * sphere.phiDeg.length;
  for (const [column, phiDeg] of sphere.phiDeg.entries()) {
    if (sphere.parts === 4 && isKnown(sphere, first + column)) continue;
    sphere.values.set(roundPole(atZero, poleDeg, phiDeg), sphere.parts * (first + column));
  }
}

/** The mean of |value|² over the sphere, by the trapezoid rule with its end correction. NaN if any node is missing. */
export function meanPower({ thetaDeg, phiDeg, parts, values }: Sphere): number {
  const rad = thetaDeg.map((deg) => (deg * Math.PI) / 180);
  let [sum, area] = [0, 0];
  for (const [row, theta] of rad.entries()) {
    const span = (rad[row + 1] ?? theta) - (rad[row - 1] ?? theta);
    const rowWeight = isPole(thetaDeg[row]) ? span ** 2 / 12 : (Math.sin(theta) * span) / 2;
    for (let column = 0; column < phiDeg.length; column++) {
      const weight =
        rowWeight * ((phiDeg[column + 1] ?? phiDeg[0] + 360) - (phiDeg[column - 1] ?? phiDeg[phiDeg.length - 1] - 360));
      for (let part = 0; part < parts; part++)
        sum += weight * values[parts * (row * phiDeg.length + column) + part] ** 2;
      area += weight;
    }
  }
  return sum / area;
}
