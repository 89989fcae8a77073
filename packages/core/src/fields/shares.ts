// How far a path counts at a wavelength, from 0 to 1. A path with large mirrors and no thin rim counts wholly.
import { facetWidthM, SIZE_STRIDE } from "../geometry/facets.ts";
import { thinShare } from "../geometry/thin-share.ts";
import type { World } from "../geometry/world.ts";
import { smoothstep } from "../math/smoothstep.ts";
import { distance, type Vec3, vectorAt } from "../math/vector.ts";
import type { Method } from "../scene.ts";
import { type Beams, imageOf } from "../search/beams.ts";
import type { Response } from "./tally.ts";

/** No path has more edges than this, so none may have more edges and small mirrors together. */
const MOST_SCATTERERS = 2;

/** A mirror under this share of a Fresnel zone wide starts to be a speck. */
const SPECK_ZONES = 0.25;

/** A mirror, and the size of a Fresnel zone on it over the square root of the wavelength. */
export interface LitMirror {
  readonly facet: number;
  readonly rootM: number;
}

export function litMirror(world: World, facet: number, source: Vec3): LitMirror {
  const awayM = distance(source, vectorAt(world.facets.sizes, SIZE_STRIDE * facet));
  return { facet, rootM: Math.sqrt(Math.min(awayM, world.radiusM)) };
}

export function mirrorsOfBeam(world: World, beams: Beams, beam: number): LitMirror[] {
  if (beam === 0) return [];
  return [
    ...mirrorsOfBeam(world, beams, beams.parents[beam]),
    litMirror(world, beams.facets[beam], imageOf(beams, beam)),
  ];
}

/** How far a facet reflects as a whole plane would: not at all at half a Fresnel zone, wholly at one. */
export const largeness = (world: World, mirror: LitMirror, k: number): number => reaching(world, mirror, 1, k);

/** From 0 where a mirror's width is half of some share of a Fresnel zone, to 1 where it is all of that. */
function reaching({ facets }: World, { facet, rootM }: LitMirror, zones: number, k: number): number {
  const zonesM = zones * rootM * Math.sqrt((2 * Math.PI) / k);
  return smoothstep((2 * facetWidthM(facets, facet)) / zonesM - 1);
}

/**
 * Double diffraction smooths its poles, so the rim of a speck no longer cancels the speck's thin ray. That ray then
 * counts only in a path where the speck is the one scatterer, whose rim the edge integral takes exactly.
 */
function specksShare(world: World, mirrors: readonly LitMirror[], edges: number, k: number): number {
  const shares = mirrors.map((mirror) => reaching(world, mirror, SPECK_ZONES, k)).sort((a, b) => b - a);
  return shares.slice(0, edges > 0 ? undefined : -1).reduce((product, share) => product * share, 1);
}

/**
 * The ray off a small facet is mostly cancelled by the facet's own rim, so a path counts only as far as it has room
 * for that rim's diffraction: this is the chance of that, with each mirror large by the chance `largeness`.
 */
export function mirrorsShare(world: World, mirrors: readonly LitMirror[], edges: number, k: number): number {
  // The chances of no small mirror so far, of one, and so on up to the room that there is.
  const chances = new Array<number>(MOST_SCATTERERS - edges + 1).fill(0);
  chances[0] = 1;
  for (const mirror of mirrors) {
    const large = largeness(world, mirror, k);
    for (let n = chances.length - 1; n >= 0; n--) chances[n] = large * chances[n] + (1 - large) * (chances[n - 1] ?? 0);
  }
  return chances.reduce((sum, chance) => sum + chance);
}

/** The chance that a path's equivalent wedges stand in for their rims, and that no rim round its parts is stood in for. */
export function rimsShare(
  { thinRims }: World,
  wedges: readonly number[],
  mirrors: readonly LitMirror[],
  k: number,
): number {
  const { parents, widthsM, ofFacet } = thinRims;
  const round: number[] = [];
  let share = 1;
  for (let i = 0; i < wedges.length + mirrors.length; i++) {
    const first = i < wedges.length ? parents[wedges[i]] : ofFacet[mirrors[i - wedges.length].facet];
    for (let rim = first; rim >= 0 && !round.includes(rim); rim = parents[rim]) {
      round.push(rim);
      share *= 1 - thinShare(k * widthsM[rim]);
    }
  }
  for (let i = 0; i < wedges.length; i++) {
    if (widthsM[wedges[i]] === 0 || wedges.indexOf(wedges[i]) < i) continue;
    share *= round.includes(wedges[i]) ? 0 : thinShare(k * widthsM[wedges[i]]);
  }
  return share;
}

export const isThin = ({ thinRims }: World, wedge: number): boolean =>
  thinRims.parents[wedge] >= 0 || thinRims.widthsM[wedge] > 0;

/** A response times its share, for a path with at most one edge. Null where it counts at none of the wavenumbers. */
export function weighted(
  world: World,
  respond: () => Response,
  wedges: readonly number[],
  mirrors: readonly LitMirror[],
  wavenumbersPerM: readonly number[],
  method: Method,
): Response | null {
  const thin = wedges.some((w) => isThin(world, w)) || mirrors.some(({ facet }) => world.thinRims.ofFacet[facet] >= 0);
  const fades = method === "auto" && wedges.length + mirrors.length > 1;
  if (!thin && !fades && wedges.length + mirrors.length <= MOST_SCATTERERS) return respond();
  // Mirrors only grow with frequency, so one look settles most paths.
  const sizeShareAt = (k: number) =>
    mirrorsShare(world, mirrors, wedges.length, k) * (fades ? specksShare(world, mirrors, wedges.length, k) : 1);
  const [lowest, highest] = [Math.min, Math.max].map((pick) => wavenumbersPerM.reduce((a, b) => pick(a, b)));
  if (sizeShareAt(highest) === 0) return null;
  const whole = sizeShareAt(lowest) === 1;
  if (whole && !thin) return respond();
  const shareAt = (k: number) => (whole ? 1 : sizeShareAt(k)) * (thin ? rimsShare(world, wedges, mirrors, k) : 1);
  if (!wavenumbersPerM.some((k) => shareAt(k) > 0)) return null;
  return scaled(respond(), shareAt);
}

export const scaled = (response: Response, shareAt: (wavenumberPerM: number) => number): Response => ({
  countsAt: (k) => shareAt(k) > 0,
  evaluate(k, out) {
    const share = shareAt(k);
    response.evaluate(k, out);
    for (let i = 0; i < out.length; i++) out[i] *= share;
  },
});
