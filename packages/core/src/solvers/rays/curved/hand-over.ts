// How far a facet gives way to the smooth surface that it stands for. See "The hand-over" in curved-surfaces.md.
import { memoized } from "../../../math/memo.ts";
import { height, planeAt } from "../../../math/plane.ts";
import { distance, type Vec3 } from "../../../math/vector.ts";
import { facetWidthM } from "../../../mesh/facets.ts";
import { type Blend, blended } from "../../../mesh/smooth/blend.ts";
import { patchOf } from "../../../mesh/smooth/patch.ts";
import { edgeLengthM, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { litFacets, specularWeight } from "../paths/weights.ts";
import { imagesIn } from "../visibility/images.ts";

/** The phase that a facet's sag takes from a ray. Facets then ripple the field by up to 0.4 times as much. */
const SAG_RAD: Blend = [0.08, 0.24];
/** k times the least radius of curvature. Under this physical optics is no better than the facets. */
const RADIUS_RAD: Blend = [25, 50];
/** The lesser principal curvature of a hollow over the greater. From here on it is a bowl, and not a trough. */
const BOWL: Blend = [0.1, 0.3];
/** The sum of the two rays' cosines of incidence, over the facet's bend. Nearer to grazing is the creeping waves' part. */
export const GRAZING_BENDS: Blend = [2, 4];
/** An edge's length in Fresnel zones. A shorter one has no ray of its own, only the waves from its ends. */
const EDGE_ZONES: Blend = [2, 4];
/** The angle that an edge subtends at the antenna that lights it. */
const PROMINENT_RAD: Blend = [0.1, 0.2];

/** A facet's width over the radius of the whole structure. */
const DECK_RADII: Blend = [0.25, 0.5];

/** A wave with more flat reflections than this is followed onto smooth surfaces only if they are all in decks. */
const MOST_OFF_DECKS = 2;
/** A path by an edge and a smooth surface is followed with up to this many flat reflections. Deeper ones keep the facets. */
export const MOST_WITH_EDGE = 2;

/** Whether either side of a facet may have a `smoothWeight` at wavenumbers up to `k`. It is quick, and errs toward yes. */
export function maySmooth({ curves: { sagsM, curvaturesPerM } }: World, facet: number, k: number): boolean {
  const greaterPerM = curvaturesPerM[2 * facet];
  if (sagsM[facet] === 0 || k <= RADIUS_RAD[0] * Math.abs(greaterPerM)) return false;
  return 2 * k * sagsM[facet] > SAG_RAD[0] || curvaturesPerM[2 * facet + 1] / greaterPerM > BOWL[0];
}

/** The side of a facet that a point is on: 1 for that of its normal, and −1 for the other. */
export const sideOf = (world: World, facet: number, point: Vec3): number =>
  height(planeAt(world.facets.planes, facet), point) < 0 ? -1 : 1;

/**
 * The weight of the smooth surface on one side of a facet, curved-surfaces.md (2). `cosines` is the sum of the cosines
 * of incidence of the two rays, and is 2 for the most that the weight can be.
 */
export function smoothWeight(world: World, facet: number, side: number, k: number, cosines = 2): number {
  const weight = roughWeight(world, facet, side, k, cosines);
  return weight > 0 ? weight * patchOf(world, facet).weight : 0;
}

/** `smoothWeight` but for the quality of the fit, which takes time to find. */
export function roughWeight(world: World, facet: number, side: number, k: number, cosines: number): number {
  const { weights, sagsM, bendsRad, curvaturesPerM } = world.curves;
  if (!maySmooth(world, facet, k)) return 0;
  const curvaturePerM = side * curvaturesPerM[2 * facet];
  // The facets of a bowl add in step at its focus, however fine they are, which is too much for sums of pairs of edges.
  const bowl = curvaturePerM > 0 ? blended((side * curvaturesPerM[2 * facet + 1]) / curvaturePerM, BOWL) : 0;
  return (
    weights[facet] *
    Math.max(bowl, blended(k * sagsM[facet] * cosines, SAG_RAD)) *
    blended(k / Math.abs(curvaturePerM), RADIUS_RAD) *
    blended(cosines / bendsRad[facet], GRAZING_BENDS)
  );
}

/** How far each facet of a run from an antenna reflects as a plane: it is electrically large, and no part of a curve. */
export function flatWeight(world: World, antenna: Vec3, facets: readonly number[], k: number): number {
  let weight = facets.length > MOST_OFF_DECKS ? deckWeight(world, facets) : 1;
  if (facets.length === 0 || weight === 0) return weight;
  const images = imagesIn(world, antenna, facets);
  for (const [i, lit] of litFacets(world, antenna, facets).entries()) {
    weight *= specularWeight(world, lit, k);
    if (weight === 0) break;
    weight *= 1 - smoothWeight(world, lit.facet, sideOf(world, lit.facet, images[i]), k);
  }
  return weight;
}

/**
 * How far the wave that a wedge diffracts from `source` is followed onto smooth surfaces. That takes an edge that is
 * long as the source sees it, as a baffle's top is, and whose own faces are flat.
 */
export function prominence(world: World, wedge: number, source: Vec3, k: number): number {
  const { wedges } = world;
  const edge = wedges.edgeOf[wedge];
  const lengthM = edgeLengthM(wedges, edge);
  const awayM = Math.min(world.radiusM, distance(source, pointOnEdge(wedges, edge, lengthM / 2)));
  if (lengthM <= PROMINENT_RAD[0] * awayM) return 0;
  let weight = blended(lengthM / awayM, PROMINENT_RAD) * (1 - world.curves.seams.weights[edge]);
  weight *= blended(lengthM / Math.sqrt((2 * Math.PI * awayM) / k), EDGE_ZONES);
  for (let face = 0; face < 2 && weight > 0; face++) {
    const facet = wedges.facets[2 * wedge + face];
    weight *= 1 - smoothWeight(world, facet, sideOf(world, facet, source), k);
  }
  return weight;
}

/** How far some facets are all as wide as a deck. A path by an edge and a smooth surface is followed only by such. */
export function deckWeight({ facets, radiusM }: World, reflections: readonly number[]): number {
  return reflections.reduce((weight, facet) => weight * blended(facetWidthM(facets, facet) / radiusM, DECK_RADII), 1);
}

/** The facets that have a `deckWeight`. */
export const decksOf = memoized((world: World): number[] => {
  const decks: number[] = [];
  for (let facet = 0; facet < world.objectOfFacet.length; facet++) {
    if (facetWidthM(world.facets, facet) > DECK_RADII[0] * world.radiusM) decks.push(facet);
  }
  return decks;
});

/** How far a facet between an edge and a smooth surface is no part of a curve itself. */
export const plainWeight = (world: World, facet: number, k: number): number =>
  1 - Math.max(smoothWeight(world, facet, 1, k), smoothWeight(world, facet, -1, k));
