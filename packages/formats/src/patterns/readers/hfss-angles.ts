// HFSS writes an .ffd file in the same layout whether its infinite sphere is Theta-Phi, Az Over El or El Over Az. Its
// help, "Frequency Dependent Far Fields", gives one sign of the last two: the first angle is in reverse order. The
// field gives another, since on a θ-φ grid some samples are the same direction and must agree.
import { InputError } from "@baffletrace/core";
import { fieldAt, gapBetween, turned } from "../bases.ts";
import type { Notes } from "../notes.ts";
import { type Field, type SampleSet, sizeAt, strongestOf } from "../sample-set.ts";

export interface AngleRange {
  readonly fromDeg: number;
  readonly toDeg: number;
  readonly count: number;
}

/** The RMS difference, over the RMS field, that measurement noise may put between two samples of one direction. */
const MOST_MISFIT = 0.2;
/** Samples this far below the peak field, −40 dB, are too noisy to tell anything. */
const NULL_DEPTH = 0.01;
/** Over a smaller range of φ, the field at θ = 0° turns too little to tell from one that stays as it is. */
const LEAST_SPAN_DEG = 45;

/** Pairs of samples that are one vector if the angles are θ and φ: all of θ = 0°, and (−θ, φ) with (θ, φ + 180°). */
function coincidentSamples({ thetaDeg, phiDeg, values }: SampleSet): Record<"pole" | "mirrored", [Field, Field][]> {
  const keyOf = (theta: number, phi: number) => `${Math.round(100 * theta)} ${Math.round(100 * (phi + 720)) % 36_000}`;
  const pole = thetaDeg.flatMap((deg, i) => (Math.abs(deg) < 0.005 ? [turned(fieldAt(values, i), -phiDeg[i])] : []));
  const negative = new Map(thetaDeg.flatMap((deg, i) => (deg < -0.005 ? [[keyOf(-deg, phiDeg[i] + 180), i]] : [])));
  return {
    pole: pole.slice(1).map((field) => [field, pole[0]]),
    mirrored: thetaDeg.flatMap((deg, i): [Field, Field][] => {
      const twin = negative.get(keyOf(deg, phiDeg[i]));
      return twin === undefined ? [] : [[fieldAt(values, i), turned(fieldAt(values, twin), 180)]];
    }),
  };
}

/** Whether the pairs agree. Undefined if there are none, or all are in a null. */
function agree(pairs: readonly [Field, Field][], peak: number): boolean | undefined {
  const rms = (of: (pair: [Field, Field]) => number) =>
    Math.sqrt(pairs.reduce((sum, pair) => sum + of(pair) ** 2, 0) / pairs.length);
  const size = rms(([a, b]) => Math.hypot(...a, ...b) / Math.SQRT2);
  return size > NULL_DEPTH * peak ? rms(([a, b]) => gapBetween(a, b)) <= MOST_MISFIT * size : undefined;
}

/** Refuses a pattern whose two angles are, or may well be, azimuth and elevation. */
export function requireThetaPhi(set: SampleSet, first: AngleRange, second: AngleRange, notes: Notes): void {
  const isReversed = first.fromDeg > first.toDeg;
  const isSigned = ({ fromDeg, toDeg }: AngleRange) => Math.min(fromDeg, toDeg) < 0;
  const fitsElevation = ({ fromDeg, toDeg }: AngleRange) => Math.max(Math.abs(fromDeg), Math.abs(toDeg)) <= 90;
  if (!isReversed && !fitsElevation(first) && !fitsElevation(second)) return;

  const { pole, mirrored } = coincidentSamples(set);
  const peak = sizeAt(set, strongestOf(set));
  const [atPole, acrossPole] = [agree(pole, peak), agree(mirrored, peak)];
  const ranges = `the angles, ${[first, second].map(({ fromDeg, toDeg }) => `${fromDeg}° to ${toDeg}°`).join(" and ")},`;
  const fix = "export from a Theta-Phi infinite sphere, with θ rising from 0°";
  if (atPole === false || (atPole === undefined && acrossPole === false)) {
    const cause = "samples that would be one direction in θ and φ differ";
    throw new InputError(`${ranges} seem to be azimuth and elevation, since ${cause}; ${fix}`);
  }
  if (acrossPole || (atPole && Math.abs(second.toDeg - second.fromDeg) >= LEAST_SPAN_DEG)) return;
  const doubt = `${ranges} may be azimuth and elevation, and nothing in the file shows that they are θ and φ`;
  if (isReversed || (isSigned(first) && isSigned(second))) throw new InputError(`${doubt}; ${fix}`);
  if (isSigned(first) || (isSigned(second) && fitsElevation(second) && second.count > 1)) {
    notes.warn("pattern-assumed", "angles", `${doubt}. They are read as θ and φ; to be sure, ${fix}`);
  }
}
