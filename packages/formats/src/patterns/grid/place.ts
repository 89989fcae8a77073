// From a file's samples, in any order and range of angles, to a grid.
import { InputError } from "@baffletrace/core";
import { gapBetween } from "../bases.ts";
import { atFrequency, figure, type Notes } from "../notes.ts";
import { requireSamples, type SampleSet, sizeAt, strongestOf } from "../sample-set.ts";
import { distinct, fold, indexOf, isPole, phiAxis, thetaAxis } from "./axes.ts";
import { fillPole, isKnown, roundPole, type Sphere, valueAt } from "./sphere.ts";

interface Sample {
  readonly thetaDeg: number;
  readonly phiDeg: number;
  readonly value: readonly number[];
}

/** Warns if `other` is not the value of the sample's direction. */
type Compare = (sample: Sample, other: readonly number[]) => void;

/** A grid with more nodes than this for each sample comes from scattered directions. */
const MOST_NODES_PER_SAMPLE = 8;
/** Two values of one direction disagree if they are this far apart, relative to the larger and to the peak. */
const MISFIT = { own: 0.12, peak: 0.003 };

/** A pole is one direction, which a file gives once for each φ. */
function settlePole(sphere: Sphere, samples: readonly Sample[], compare: Compare): void {
  const [first] = samples;
  const poleDeg = first.thetaDeg;
  if (sphere.parts === 1) {
    for (const sample of samples) compare(sample, first.value);
    fillPole(sphere, poleDeg, [samples.reduce((most, { value }) => Math.max(most, value[0]), 0)]);
    return;
  }
  const columns = sphere.phiDeg.length;
  const [row, ring] = poleDeg === 0 ? [0, 1] : [sphere.thetaDeg.length - 1, sphere.thetaDeg.length - 2];
  /** The magnitude of the correlation between a candidate row for the pole and the ring of samples next to it. */
  const likeness = (poleAt: (phiDeg: number) => readonly number[]): number => {
    let [re, im] = [0, 0];
    for (const [column, deg] of sphere.phiDeg.entries()) {
      const [a, b] = [poleAt(deg), valueAt(sphere, ring * columns + column)];
      re += a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] || 0;
      im += a[0] * b[1] - a[1] * b[0] + a[2] * b[3] - a[3] * b[2] || 0;
    }
    return Math.hypot(re, im);
  };
  // GRASP's conical cuts repeat the components for φ = 0 all round the pole.
  const repeated =
    samples.length > 1 && samples.every(({ value }) => gapBetween(value, first.value) <= 1e-6 * Math.hypot(...value));
  if (repeated && likeness((deg) => roundPole(first.value, poleDeg, deg)) > 2 * likeness(() => first.value)) {
    fillPole(sphere, poleDeg, first.value);
    return;
  }
  const atZero = roundPole(first.value, poleDeg, -first.phiDeg);
  fillPole(sphere, poleDeg, atZero);
  for (const sample of samples.toReversed()) {
    compare(sample, roundPole(atZero, poleDeg, sample.phiDeg));
    const column = indexOf(sphere.phiDeg, sample.phiDeg);
    if (column >= 0) sphere.values.set(sample.value, 4 * (row * columns + column));
  }
}

/** `copies` is the number of the file's patterns that are gridded, which share the limit on samples. */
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
  const compare: Compare = ({ value, ...at }, other) => {
    const allowed = Math.max(MISFIT.own * Math.hypot(...value), MISFIT.own * Math.hypot(...other), MISFIT.peak * peak);
    if (gapBetween(value, other) <= allowed) return;
    const place = `θ = ${figure(at.thetaDeg)}°, φ = ${figure(at.phiDeg)}°${atFrequency(set.frequencyHz)}`;
    const choice = parts === 1 ? "the greater is used" : "the first with θ from 0° to 180° is used";
    const cause = `the file gives some directions twice with different values, as at ${place}`;
    notes.warn("pattern-assumed", "twice", `${cause}; ${choice}`);
  };
  const poles: Sample[][] = [[], []];
  for (const pass of [1, -1]) {
    for (let i = 0; i < set.thetaDeg.length; i++) {
      const at = foldAt(i);
      if (at.sign !== pass) continue;
      const value = set.values.slice(parts * i, parts * (i + 1)).map((part) => (parts === 4 ? pass * part : part));
      if (isPole(at.thetaDeg)) {
        poles[at.thetaDeg / 180].push({ ...at, value });
        continue;
      }
      const node = indexOf(thetaDeg, at.thetaDeg) * phiDeg.length + indexOf(phiDeg, at.phiDeg);
      if (isKnown(sphere, node)) compare({ ...at, value }, valueAt(sphere, node));
      if (!isKnown(sphere, node) || (parts === 1 && value[0] > values[node])) values.set(value, parts * node);
    }
  }
  for (const samples of poles) if (samples.length > 0) settlePole(sphere, samples, compare);
  return sphere;
}
