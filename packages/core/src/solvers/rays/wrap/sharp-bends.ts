// What the paraxial equation leaves out where a string turns sharply, and which bends count as one.
import { thinShare } from "../../../mesh/thin/share.ts";
import type { World } from "../../../mesh/world.ts";
import type { Polarized } from "./column.ts";
import type { Touch } from "./half-plane.ts";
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

/** A grazed edge does not bend the string, and both of its coefficients have a pole there. */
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

/** The chance that a string still has three bends when those of each thin rim count as one, creeping.md (8). */
function thirdOrderShare(bends: readonly Bend[], wavenumberPerM: number): number {
  const last = bends.length - 1;
  const split = afterLongestLeg(bends, 0, last);
  const asTwo = oneShare(bends, 0, split - 1, wavenumberPerM) * oneShare(bends, split, last, wavenumberPerM);
  return (1 - oneShare(bends, 0, last, wavenumberPerM)) * (1 - asTwo);
}

type Share = (wavenumberPerM: number) => number;

/** How much of a chain's way the lower orders leave out. */
export const shareOf = (world: World, chain: readonly Touch[], bends: readonly Bend[]): Share =>
  onThinRims(world, chain, (k) => thirdOrderShare(bends, k));

/** How much of it single edges leave out. */
export const wholeShareOf = (world: World, chain: readonly Touch[], bends: readonly Bend[]): Share =>
  onThinRims(world, chain, (k) => 1 - oneShare(bends, 0, bends.length - 1, k));

/** Close bends count singly unless the chain touches a thin rim. */
function onThinRims(world: World, chain: readonly Touch[], shareAt: Share): Share {
  let thin: boolean | undefined;
  return (wavenumberPerM) => {
    const share = shareAt(wavenumberPerM);
    if (share === 1) return 1;
    thin ??= chain.slice(1, -1).some(({ triangle }) => bordersThinRim(world, world.facets.ofTriangle[triangle]));
    return thin ? share : 1;
  };
}

function bordersThinRim({ wedges, thinRims }: World, facet: number): boolean {
  return wedges.facetEdges
    .subarray(wedges.facetEdgeStart[facet], wedges.facetEdgeStart[facet + 1])
    .some((edge) =>
      thinRims.parents.subarray(wedges.firstOfEdge[edge], wedges.firstOfEdge[edge + 1]).some((p) => p >= 0),
    );
}
