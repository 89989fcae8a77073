// Which rims and mirrors take part in double diffraction. A real mesh has far too many pairs to try them all.

import { isThin, mirrorsOfBeam, mirrorsShare, rimsShare } from "../fields/shares.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";
import { facetWidthM, hullOf } from "../geometry/facets.ts";
import type { World } from "../geometry/world.ts";
import { flip, height, normalOf, planeAt } from "../math/plane.ts";
import { dot } from "../math/vector.ts";
import type { Tools } from "../search/tools.ts";
import type { View } from "../search/view.ts";
import { outlineOf } from "./aperture.ts";
import { BAND_REACH } from "./delays.ts";
import { FACING } from "./describe.ts";
import type { Mirror } from "./leg.ts";
import { gainToward, IN_FACE_M, type Rim, rimOf } from "./rim.ts";

const MOST_MIRRORS = 12;
const MOST_MIRRORS_BETWEEN = 6;

/** Scores this close are a tie, which rounding must not break. */
export const TIE = 1 + 1e-5;

/** At most `count` of some items in falling order of score, without a tie that would have to be split. */
export function leading<Item extends { readonly score: number }>(sorted: readonly Item[], count: number): Item[] {
  return sorted.filter(({ score }) => sorted.length <= count || score > TIE * sorted[count].score);
}

/** About the most that thin rims let a path over some wedges count, anywhere in the band. */
export const mostThinShare = (world: World, wedges: readonly number[], k: number): number =>
  wedges.some((wedge) => isThin(world, wedge))
    ? Math.max(rimsShare(world, wedges, [], k / BAND_REACH), rimsShare(world, wedges, [], k * BAND_REACH))
    : 1;

export interface Chosen {
  /** The best first. */
  readonly rims: readonly { readonly rim: Rim; readonly score: number }[];
  /** The share of the squared scores that belongs to rims left out. */
  readonly leftOut: number;
}

/** The rims that one antenna lights and that could scatter most, by sharpness, length, distance and gain. */
export function chooseRims(world: World, end: WedgeEnd, view: View, levels: number, count: number, k: number): Chosen {
  const { wedges, beams, spansM } = view.stretches;
  const shares = Array.from(view.beams.levels, (_, beam) => {
    const mirrors = mirrorsOfBeam(world, view.beams, beam);
    return mirrorsShare(world, mirrors, 2, k) * rimsShare(world, [], mirrors, k);
  });
  const scored: { stretch: number; share: number; score: number }[] = [];
  wedges.forEach((wedge, stretch) => {
    const beam = beams[stretch];
    const share = shares[beam];
    if (share === 0 || view.beams.levels[beam] > levels) return;
    const thin = mostThinShare(world, [wedge], k);
    if (thin === 0) return;
    end.place(wedge, beam);
    const fromM = spansM[2 * stretch];
    const toM = spansM[2 * stretch + 1];
    const awayM = Math.hypot(end.rhoM, Math.max(0, fromM - end.zM, end.zM - toM));
    const lengthM = Math.min(toM - fromM, Math.sqrt((2 * Math.PI * awayM) / k));
    // A nearly flat wedge scatters little, except near its shadow boundaries.
    const sharpness = Math.sqrt(Math.abs(Math.sin(Math.PI ** 2 / world.wedges.anglesRad[2 * wedge + 1])) + 1e-3);
    scored.push({ stretch, share, score: (share * thin * sharpness * gainToward(end, fromM, toM) * lengthM) / awayM });
  });
  scored.sort((a, b) => b.score - a.score);

  const kept = leading(scored, count);
  const power = (items: typeof scored) => items.reduce((sum, { score }) => sum + score * score, 0);
  return {
    rims: kept.map(({ stretch, share, score }) => {
      end.place(wedges[stretch], beams[stretch]);
      return { rim: rimOf(world, end, wedges[stretch], spansM[2 * stretch], spansM[2 * stretch + 1], share), score };
    }),
    leftOut: kept.length < scored.length ? 1 - power(kept) / power(scored) : 0,
  };
}

const knownChains = new WeakMap<World, Mirror[][]>();

/** The sequences of mirrors that a leg may take: the widest facets, from either side, singly or back and forth in a facing pair. */
export function mirrorChains(tools: Tools): Mirror[][] {
  const { world } = tools;
  const known = knownChains.get(world);
  if (known) return known;
  const widths = Array.from(world.objectOfFacet, (_, facet) => ({ facet, score: facetWidthM(world.facets, facet) }));
  widths.sort((a, b) => b.score - a.score);
  const mirrors = leading(widths, MOST_MIRRORS).flatMap(({ facet }) => {
    const plane = planeAt(world.facets.planes, facet);
    const outline = outlineOf(tools, facet);
    return [plane, flip(plane)].map((side): Mirror => ({ facet, plane: side, outline }));
  });
  const faces = (a: Mirror, b: Mirror) => hullOf(world.facets, b.facet).some((p) => height(a.plane, p) > IN_FACE_M);
  const parallel = (a: Mirror, b: Mirror) => dot(normalOf(a.plane), normalOf(b.plane)) < -FACING;
  const chains = mirrors.map((mirror) => [mirror]);
  for (const chain of chains) {
    if (chain.length === MOST_MIRRORS_BETWEEN) break;
    const last = chain[chain.length - 1];
    for (const next of mirrors)
      if (
        (chain.length < 2 || next === chain[chain.length - 2]) &&
        parallel(last, next) &&
        faces(last, next) &&
        faces(next, last)
      )
        chains.push([...chain, next]);
  }
  knownChains.set(world, chains);
  return chains;
}
