// How far a path counts at a wavelength, from 0 to 1. A path whose facets are electrically large, and which touches no
// thin rim, counts wholly. See "Small facets" and "Thin rims" in theory.md.
import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { distance, type Vec3, vectorAt } from "../../../math/vector.ts";
import { facetLengthM, facetWidthM } from "../../../mesh/facets.ts";
import { thinShare } from "../../../mesh/thin/share.ts";
import type { World } from "../../../mesh/world.ts";
import { BAND_REACH } from "../bands.ts";
import type { RaySettings } from "../settings.ts";
import { imagesIn, reflectionPoints } from "../visibility/images.ts";
import { hollowness } from "./curves.ts";
import { diffractionsOf, type FirstOrderPath, legsOf } from "./path.ts";

/** An electrically small facet scatters as an edge does, and a path may have this many of the two together. */
const MOST_SCATTERERS = 2;

/** A facet narrower than this many Fresnel zones starts to count as tiny. */
const TINY_ZONES = 0.25;

/** A facet reflects wholly in a chain from this many Fresnel zones wide. */
const CHAIN_ZONES = 0.7;

/** A reflecting facet, as one source illuminates it. */
export interface LitFacet {
  readonly facet: number;
  /** The width of a Fresnel zone on it, over the square root of the wavelength. */
  readonly rootM: number;
}

export function litFacet(world: World, facet: number, source: Vec3): LitFacet {
  const awayM = distance(source, vectorAt(world.facets.sizes, SIZE_STRIDE * facet));
  return { facet, rootM: Math.sqrt(Math.min(awayM, world.radiusM)) };
}

/** Further back than this many reflections, a facet's Fresnel zone is taken to grow no more. */
const ZONE_REFLECTIONS = 2;

/**
 * The facets that a wave from `source` reflects in, one after another. Between two large facets that face each other
 * the zone outgrows both in the end. That is no sign of a small facet: their edges' diffraction is summed with them.
 */
export function litFacets(world: World, source: Vec3, facets: readonly number[]): LitFacet[] {
  const images = imagesIn(world, source, facets.slice(0, ZONE_REFLECTIONS));
  return facets.map((facet, i) => litFacet(world, facet, i < ZONE_REFLECTIONS ? images[i + 1] : source));
}

/** How far a facet reflects as a whole plane would: not at all when half a Fresnel zone wide, and wholly at one. */
export const specularWeight = (world: World, lit: LitFacet, k: number): number => widthWeight(world, lit, 1, k);

/** Rises from 0 to 1 as a facet's width grows from half of `zones` Fresnel zones to all of that. */
function widthWeight({ facets }: World, { facet, rootM }: LitFacet, zones: number, k: number): number {
  const zonesM = zones * rootM * Math.sqrt((2 * Math.PI) / k);
  return smoothstep((2 * facetWidthM(facets, facet)) / zonesM - 1);
}

/**
 * How far some facets reflect in a chain. The ray off a narrow facet is mostly cancelled by the diffraction at its
 * edges, and a search by amplitude would keep the one and cut the others.
 */
export const chainFacetWeight = (world: World, lit: readonly LitFacet[], k: number): number =>
  lit.reduce((product, facet) => product * widthWeight(world, facet, CHAIN_ZONES, k), 1);

/** The length of the shorter of a wedge's two faces. */
export const wedgeSizeM = ({ facets, wedges }: World, wedge: number): number =>
  Math.min(facetLengthM(facets, wedges.facets[2 * wedge]), facetLengthM(facets, wedges.facets[2 * wedge + 1]));

/** The size of face under which a wedge is detail that takes no part in a chain: a wavelength. */
export const finestWedgeM = (k: number): number => (2 * Math.PI) / k;

/** A chain's legs are taken to be this long, where it is judged whether a curve's facets are narrow. */
const USUAL_LEG_M = 1;

/**
 * How far a wedge takes part in a chain: wholly from twice `finestWedgeM`. The corners of a concave curve only mend the
 * rays off its facets, so they go as `chainFacetWeight` takes those out.
 */
export function largeWedgeWeight(world: World, wedge: number, k: number): number {
  const weight = smoothstep(wedgeSizeM(world, wedge) / finestWedgeM(k) - 1);
  const hollow = weight && hollowness(world.wedges, wedge);
  if (hollow === 0) return weight;
  const faces = [0, 1].map((face) => ({ facet: world.wedges.facets[2 * wedge + face], rootM: Math.sqrt(USUAL_LEG_M) }));
  return weight * (1 - hollow * (1 - Math.max(...faces.map((lit) => chainFacetWeight(world, [lit], k)))));
}

/**
 * The edges of a tiny facet should cancel its reflected ray, but in double diffraction they do not, since its poles
 * are smoothed. So that ray counts only where the tiny facet is the path's one scatterer: there the edge integral
 * takes its edges exactly.
 */
function tinyFacetWeight(world: World, lit: readonly LitFacet[], edges: number, k: number): number {
  const weights = lit.map((facet) => widthWeight(world, facet, TINY_ZONES, k)).sort((a, b) => b - a);
  return weights.slice(0, edges > 0 ? undefined : -1).reduce((product, weight) => product * weight, 1);
}

/**
 * The ray off a small facet is mostly cancelled by diffraction at that facet's edges, so a path may count only if it
 * has room for that diffraction. With `specularWeight` read as the probability that a facet is large, this is the
 * probability that the path has room.
 */
export function facetSizeWeight(world: World, lit: readonly LitFacet[], edges: number, k: number): number {
  // The probabilities of no small facet so far, of one, and so on up to the room that there is.
  const chances = new Array<number>(MOST_SCATTERERS - edges + 1).fill(0);
  chances[0] = 1;
  for (const facet of lit) {
    const large = specularWeight(world, facet, k);
    for (let n = chances.length - 1; n >= 0; n--) chances[n] = large * chances[n] + (1 - large) * (chances[n - 1] ?? 0);
  }
  return chances.reduce((sum, chance) => sum + chance);
}

/**
 * Blends between the real edges of a thin rim and the one equivalent edge that replaces them at long wavelengths.
 * A path by the equivalent edge gets `thinShare`, and a path by the real edges or facets gets the rest.
 */
export function thinRimWeight(
  { thinRims }: World,
  wedges: readonly number[],
  lit: readonly LitFacet[],
  k: number,
): number {
  const { parents, widthsM, ofFacet } = thinRims;
  const enclosing: number[] = [];
  let weight = 1;
  for (let i = 0; i < wedges.length + lit.length; i++) {
    const first = i < wedges.length ? parents[wedges[i]] : ofFacet[lit[i - wedges.length].facet];
    for (let rim = first; rim >= 0 && !enclosing.includes(rim); rim = parents[rim]) {
      enclosing.push(rim);
      weight *= 1 - thinShare(k * widthsM[rim]);
    }
  }
  for (let i = 0; i < wedges.length; i++) {
    if (widthsM[wedges[i]] === 0 || wedges.indexOf(wedges[i]) < i) continue;
    weight *= enclosing.includes(wedges[i]) ? 0 : thinShare(k * widthsM[wedges[i]]);
  }
  return weight;
}

export const isThin = ({ thinRims }: World, wedge: number): boolean =>
  thinRims.parents[wedge] >= 0 || thinRims.widthsM[wedge] > 0;

/** About the most that thin rims let a path over some wedges count, anywhere in the band. */
export const mostThinWeight = (world: World, wedges: readonly number[], k: number): number =>
  wedges.some((wedge) => isThin(world, wedge))
    ? Math.max(thinRimWeight(world, wedges, [], k / BAND_REACH), thinRimWeight(world, wedges, [], k * BAND_REACH))
    : 1;

/** A path's weight at each wavenumber. Undefined where it counts wholly at all of them. */
export function weightsOf(
  world: World,
  from: Vec3,
  path: FirstOrderPath,
  to: Vec3,
  wavenumbersPerM: readonly number[],
  { edges }: RaySettings,
): number[] | undefined {
  const wedges = diffractionsOf(path).map(({ wedge }) => wedge);
  const lit = litFacetsOn(world, from, legsOf(path), to);
  const thin = wedges.some((w) => isThin(world, w)) || lit.some(({ facet }) => world.thinRims.ofFacet[facet] >= 0);
  const dropsTiny = edges === "edge-integral" && path.length > 1;
  if (!thin && !dropsTiny && path.length <= MOST_SCATTERERS) return undefined;

  const sizeWeightAt = (k: number) =>
    facetSizeWeight(world, lit, wedges.length, k) * (dropsTiny ? tinyFacetWeight(world, lit, wedges.length, k) : 1);
  // A facet's electrical size only grows with frequency, so the two ends of the band settle most paths.
  const [lowest, highest] = [Math.min, Math.max].map((pick) => wavenumbersPerM.reduce((a, b) => pick(a, b)));
  if (sizeWeightAt(highest) === 0) return [0];
  const large = sizeWeightAt(lowest) === 1;
  if (large && !thin) return undefined;
  return wavenumbersPerM.map((k) => (large ? 1 : sizeWeightAt(k)) * (thin ? thinRimWeight(world, wedges, lit, k) : 1));
}

function litFacetsOn(world: World, from: Vec3, [before, after]: number[][], to: Vec3): LitFacet[] {
  if (after) return [...litFacets(world, from, before), ...litFacets(world, to, after.toReversed())];
  // With no edge on the path, a Fresnel zone is set by the nearer of a reflection's two neighbours.
  const points = [from, ...reflectionPoints(world, from, before, to), to];
  return before.map((facet, i) =>
    [points[i], points[i + 2]].map((p) => litFacet(world, facet, p)).reduce((a, b) => (a.rootM < b.rootM ? a : b)),
  );
}
