// The statement of trust of a link or a point, and the warnings that follow from it.
import { strongestCoupling } from "../../em/polarization.ts";
import type { Trust } from "../../model/result.ts";
import type { Warning } from "../../model/warning.ts";
import type { Coupling } from "../../solvers/solver.ts";
import { type PathSums, TRAITS, Trait } from "../../solvers/sums.ts";
import { levelDb, matrixAt } from "./levels.ts";

/** What makes a result doubtful, in the order of weight. */
const DOUBTS = {
  unsettled:
    "most of the power is in paths at the limit of `solver.depth`, so deeper ones may matter. Raise it and compare",
  pruned: "the paths that were pruned may hold a quarter as much power as those kept. Lower `solver.prune` and compare",
  cavity:
    "much of the power goes back and forth between surfaces that face each other, by more paths than can be summed. " +
    "Allow 7 dB, and go by the power sum near a null",
  "narrow-gap": "the power crosses a gap of about a wavelength or less, where ray methods are weak",
  "small-part": "the strongest paths touch a part of about a wavelength or less, where ray methods are weak",
  horizon: "the line of sight grazes a surface that curves both ways, such as a tank or a dome. Allow 6 dB",
} as const;

export type Doubt = keyof typeof DOUBTS;

const UNSETTLED_SHARE = 0.5;
const PRUNED_SHARE = 0.25;
const CAVITY_SHARE = 0.1;
const NARROW_SHARE = 0.05;
const HORIZON_SHARE = 0.1;
/** A path within 10 dB of the strongest. */
const STRONG = 0.316;

export interface Circumstances {
  /** The transmitter's ports. */
  readonly ports: number;
  /** Whether the object at a position in the scene's list is small at this frequency. */
  readonly isSmall: (object: number) => boolean;
}

export function trustOf(
  { withBaffles: sums, firstOrder }: Coupling,
  f: number,
  { ports, isSmall }: Circumstances,
): Trust {
  const power = sums.power[f];
  const shareOf = (part: number) => (power > 0 ? part / power : 0);
  const traitShare = (trait: Trait) => shareOf(sums.traitPower[TRAITS * f + trait]);
  const amplitudeDb = (terms: PathSums) => {
    // Rows that the receiver does not have are zero.
    const matrix = matrixAt(terms, f, 3 * ports);
    return matrix && levelDb(strongestCoupling(matrix, ports));
  };
  const all = amplitudeDb(sums);
  const first = amplitudeDb(firstOrder);
  const ranked = sums.strongest[f];
  const strong = ranked.filter(({ amplitudePerM }) => amplitudePerM >= STRONG * ranked[0].amplitudePerM);

  // Near a shadow boundary a ray and its edge wave cancel, and their powers would hide the other paths.
  const exceeds = (trait: Trait, share: number) =>
    sums.traitPower[TRAITS * f + trait] > share * Math.min(power, 10 ** ((all ?? 0) / 10));

  const deepestShare = traitShare(Trait.Deepest);
  const prunedShare = shareOf(sums.skippedPower[f]);
  const doubts: Record<Doubt, boolean> = {
    unsettled: deepestShare > UNSETTLED_SHARE,
    pruned: prunedShare > PRUNED_SHARE,
    cavity: traitShare(Trait.Trapped) > CAVITY_SHARE,
    "narrow-gap": traitShare(Trait.Narrow) > NARROW_SHARE,
    "small-part": strong.some(({ path }) => path.objects.some(isSmall)),
    horizon: exceeds(Trait.Horizon, HORIZON_SHARE),
  };
  return {
    higherOrdersDb: all === null || first === null ? null : all - first,
    deepestShare,
    prunedShare,
    doubts: (Object.keys(DOUBTS) as Doubt[]).filter((doubt) => doubts[doubt]),
  };
}

/** One warning for each doubt that some of `trusts` have. `subject` names them, given how many. */
export function trustWarnings(trusts: readonly Trust[], subject: (count: number) => string): Warning[] {
  return Object.entries(DOUBTS).flatMap(([code, cause]) => {
    const count = trusts.filter(({ doubts }) => doubts.includes(code)).length;
    return count > 0 ? [{ code, message: `${subject(count)}, ${cause}.` }] : [];
  });
}
