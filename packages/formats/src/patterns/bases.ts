// Polarisation bases, with the time factor e^{+jωt}.
import {
  type Field,
  magnitudesOf,
  RAD_PER_DEG,
  type SampleSet,
  type Source,
  sizeAt,
  strongestOf,
} from "./sample-set.ts";

export const fromPolar = (size1: number, phase1Deg: number, size2: number, phase2Deg: number): Field => [
  size1 * Math.cos(phase1Deg * RAD_PER_DEG),
  size1 * Math.sin(phase1Deg * RAD_PER_DEG),
  size2 * Math.cos(phase2Deg * RAD_PER_DEG),
  size2 * Math.sin(phase2Deg * RAD_PER_DEG),
];

/**
 * The same field's components along axes rotated by `angleDeg`. A rotation by φ takes Ludwig-3 components to Eθ and Eφ
 * (Ludwig, "The definition of cross polarization", IEEE Trans. Antennas Propag. 21, 1973).
 */
export function turned([aRe, aIm, bRe, bIm]: Field, angleDeg: number): Field {
  const [cos, sin] = [Math.cos(angleDeg * RAD_PER_DEG), Math.sin(angleDeg * RAD_PER_DEG)];
  return [aRe * cos + bRe * sin, aIm * cos + bIm * sin, bRe * cos - aRe * sin, bIm * cos - aIm * sin];
}

/** The linear components E₁ and E₂ from the circular ones, RHCP = (E₁ + jE₂)/√2 and LHCP = (E₁ − jE₂)/√2. */
export const fromCircular = ([rightRe, rightIm, leftRe, leftIm]: Field): Field => [
  Math.SQRT1_2 * (rightRe + leftRe),
  Math.SQRT1_2 * (rightIm + leftIm),
  Math.SQRT1_2 * (rightIm - leftIm),
  Math.SQRT1_2 * (leftRe - rightRe),
];

export const fieldAt = (values: ArrayLike<number>, index: number): Field => [
  values[4 * index],
  values[4 * index + 1],
  values[4 * index + 2],
  values[4 * index + 3],
];

export const gapBetween = (a: ArrayLike<number>, b: readonly number[]): number =>
  Math.hypot(...b.map((part, i) => part - a[i]));

const mapped = (set: SampleSet, change: (field: Field, phiDeg: number) => Field): SampleSet => ({
  ...set,
  values: set.phiDeg.flatMap((phiDeg, i) => change(fieldAt(set.values, i), phiDeg)),
});

export const fromLudwig3 = (set: SampleSet): SampleSet => mapped(set, turned);

/** The samples at θ = 0° are all one direction. `misfit` is how much their vectors differ, and `size` is |E| there. */
function poleMisfit(set: SampleSet): { misfit: number; size: number } {
  const pole = set.thetaDeg.flatMap((thetaDeg, i) => (thetaDeg === 0 ? i : []));
  const vectors = pole.map((i) => turned(fieldAt(set.values, i), -set.phiDeg[i]));
  const misfit = vectors.reduce((most, vector) => Math.max(most, gapBetween(vector, vectors[0])), 0);
  return { misfit, size: pole.length > 0 ? sizeAt(set, pole[0]) : 0 };
}

/**
 * Eθ and Eφ from RHCP and LHCP components, which may be built on θ and φ or on Ludwig-3. The file does not say which,
 * but only the right basis gives the same field vector for every φ at θ = 0°.
 */
export function fromUnnamedCircular(set: SampleSet, { options, notes }: Source): SampleSet {
  const spherical = mapped(set, fromCircular);
  const sets = { "theta-phi": spherical, "ludwig-3": fromLudwig3(spherical) };
  if (options.circularBasis) return sets[options.circularBasis];
  const [first, second] = [poleMisfit(sets["theta-phi"]), poleMisfit(sets["ludwig-3"])];
  // In a null at the pole the phases are noise.
  const clear = first.size > 0.01 * sizeAt(set, strongestOf(set));
  const fits = (one: typeof first, other: typeof first) =>
    clear && one.misfit < 0.2 * one.size && other.misfit > 0.5 * one.size;
  const basis = fits(first, second) ? "theta-phi" : fits(second, first) ? "ludwig-3" : undefined;
  if (basis) {
    notes.assume("basis", `the circular components are on the ${basis} basis, as their phases at θ = 0° show`);
    return sets[basis];
  }
  const cause = "the basis of the circular components cannot be told at θ = 0°, so only the gain is used";
  notes.warn("pattern-assumed", "basis", `${cause}; set \`circularBasis\` to theta-phi or ludwig-3`);
  return magnitudesOf(set);
}
