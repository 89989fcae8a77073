// What the paraxial equation leaves out where a geodesic turns sharply.
import { thinShare } from "../../../mesh/thin/share.ts";
import type { Polarized } from "./field-slice.ts";
import type { Bend } from "./outline.ts";
import type { Crest } from "./profile.ts";

/** Grazing angles are at least this share of the bend, which takes the soft ratio to its limit without 0/0. */
const LEAST_GRAZING = 1e-2;

/** The logarithm of a wedge's exact coefficient over its paraxial one, creeping.md (7). */
function wedgeExcess(bendRad: number, beforeRad: number, afterRad: number, imageSign: number): number {
  const before = Math.max(beforeRad, LEAST_GRAZING * bendRad);
  const after = Math.max(afterRad, LEAST_GRAZING * bendRad);
  // Faces that would overlap are those of a sheet.
  const fit = Math.min(1, Math.max(LEAST_GRAZING, (Math.PI - bendRad) / (before + after)));
  const twiceN = 2 * (1 + (bendRad + fit * (before + after)) / Math.PI);
  const coefficient = (term: (angleRad: number) => number, scale: number) =>
    term(bendRad) +
    imageSign * (term(bendRad + scale * before) + term(bendRad + scale * after)) +
    term(bendRad + scale * (before + after));
  const exact = coefficient((angleRad) => 1 / (twiceN * Math.tan(angleRad / twiceN)), 2 * fit);
  return Math.log(exact / coefficient((angleRad) => 1 / angleRad, 2));
}

/** The bend that ends the longest leg between bends `from` and `to`. */
function afterLongestLeg(bends: readonly Bend[], from: number, to: number): number {
  let best = from + 1;
  for (let i = from + 2; i <= to; i++) {
    if (bends[i].atM - bends[i - 1].atM > bends[best].atM - bends[best - 1].atM) best = i;
  }
  return best;
}

const oneShare = (bends: readonly Bend[], from: number, to: number, wavenumberPerM: number): number =>
  from === to ? 1 : thinShare(wavenumberPerM * (bends[to].atM - bends[from].atM));

/** Below this a bend's excess is under 0.01 dB, and on a surface rounding would swamp it. */
const SLIGHT_RAD = 0.05;

/** A grazed edge does not bend the geodesic, and both of its coefficients have a pole there. */
const LEAST_BEND_RAD = 1e-9;

function crestExcess({ bends, before, after }: Crest, wavenumberPerM: number, imageSign: number): number {
  const excess = (from: number, to: number): number => {
    const share = oneShare(bends, from, to, wavenumberPerM);
    let sum = 0;
    if (share > 0) {
      const bendRad = bends.slice(from, to + 1).reduce((total, { angleRad }) => total + angleRad, 0);
      const beforeRad = from === 0 ? before[0].angleRad : 0;
      const afterRad = to === bends.length - 1 ? after[0].angleRad : 0;
      if (bendRad + beforeRad + afterRad > SLIGHT_RAD)
        sum +=
          share * wedgeExcess(Math.min(Math.PI, Math.max(LEAST_BEND_RAD, bendRad)), beforeRad, afterRad, imageSign);
    }
    if (share === 1) return sum;
    const split = afterLongestLeg(bends, from, to);
    return sum + (1 - share) * (excess(from, split - 1) + excess(split, to));
  };
  return excess(0, bends.length - 1);
}

/** The factor on U for all of a crest's bends. */
export function wideAngleFactor(crest: Crest, wavenumberPerM: number): Polarized<number> {
  const factor = (imageSign: number) => Math.exp(crestExcess(crest, wavenumberPerM, imageSign));
  return { soft: factor(-1), hard: factor(1) };
}
