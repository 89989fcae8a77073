// The piece of smooth surface that a facet stands for. Each thread fits it when it is first needed.
import { SIZE_STRIDE, type Surface } from "../../accel/surface.ts";
import { cornersOf } from "../../accel/tree.ts";
import { groupBy } from "../../math/groups.ts";
import { memoized } from "../../math/memo.ts";
import { normalOf, type Plane, planeAt } from "../../math/plane.ts";
import { clip, type Polygon } from "../../math/polygon.ts";
import { across, cross, distance, dot, subtract, unit, type Vec3, vectorAt } from "../../math/vector.ts";
import { hullOf } from "../facets.ts";
import { edgeLengthM, pointOnEdge, type Wedges } from "../wedges.ts";
import { type Blend, blended } from "./blend.ts";
import type { Curves } from "./curves.ts";
import { type Chord, type Corner, fitQuadric, type Quadric } from "./quadric.ts";
import { facetAcross } from "./seams.ts";

/** The weight in the fit of a facet's own corners, and of those one, two and three seams away. */
const RING_WEIGHTS = [10, 1, 0.03, 0.001];
/** Corners that no quadric comes near are those of a crumpled sheet, whose facets are taken as they are. */
const MISFIT: Blend = [0.3, 0.15];
/** So are those whose quadric stands off the facet by this many times the sag that its bends imply. */
const BULGE: Blend = [8, 4];

/** What a fit needs of a world. */
interface CurvedMesh extends Surface {
  readonly wedges: Wedges;
  readonly curves: Curves;
}

export interface Patch {
  readonly facet: number;
  /** The facet's frame: its centre, two axes in its plane, and its normal. */
  readonly origin: Vec3;
  readonly xAxis: Vec3;
  readonly yAxis: Vec3;
  readonly normal: Vec3;
  readonly quadric: Quadric;
  /** From 0 to 1, how far the quadric can be trusted. */
  readonly weight: number;
}

const patchesOf = memoized((_: CurvedMesh) => new Map<number, Patch>());
const trianglesByFacet = memoized(({ facets }: CurvedMesh) => groupBy(facets.ofTriangle, facets.planes.length / 4));

/** Only for a facet that has a sag. */
export function patchOf(world: CurvedMesh, facet: number): Patch {
  const patches = patchesOf(world);
  const patch = patches.get(facet) ?? fitPatch(world, facet);
  patches.set(facet, patch);
  return patch;
}

/** A point as x, y and the height over the facet. */
export function inFrame(frame: Omit<Patch, "quadric" | "weight">, point: Vec3): Vec3 {
  const offset = subtract(point, frame.origin);
  return [dot(offset, frame.xAxis), dot(offset, frame.yAxis), dot(offset, frame.normal)];
}

/** The part of the facet above some planes, as triangles in its frame. Each starts opposite its shortest side. */
export function trianglesOf(world: CurvedMesh, patch: Patch, bounds: readonly Plane[]): Vec3[][] {
  const { start, items } = trianglesByFacet(world);
  return [...items.subarray(start[patch.facet], start[patch.facet + 1])].flatMap((triangle) => {
    const part = bounds.reduce(clip, cornersOf(world.tree, triangle) as Polygon).map((it) => inFrame(patch, it));
    return part.slice(2).map((last, n) => {
      const corners = [part[0], part[n + 1], last];
      const sidesM = corners.map((_, i) => distance(corners[(i + 1) % 3], corners[(i + 2) % 3]));
      const first = sidesM.indexOf(Math.min(...sidesM));
      return corners.map((_, i) => corners[(first + i) % 3]);
    });
  });
}

/** The direction of a facet's longest side. */
export function lengthwise({ facets }: CurvedMesh, facet: number): Vec3 {
  const sides = hullOf(facets, facet).map((corner, i, hull) => subtract(corner, hull[(i + 1) % hull.length]));
  const longest = sides.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  return unit(across(longest, normalOf(planeAt(facets.planes, facet))));
}

function seamsOf({ wedges, curves: { seams } }: CurvedMesh, facet: number): number[] {
  const own: number[] = [];
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    if (seams.weights[edge] > 0 && (seams.facets[2 * edge] === facet || seams.facets[2 * edge + 1] === facet))
      own.push(edge);
  }
  return own;
}

function fitPatch(world: CurvedMesh, facet: number): Patch {
  const { facets, wedges, curves } = world;
  const normal = normalOf(planeAt(facets.planes, facet));
  const yAxis = lengthwise(world, facet);
  const origin = vectorAt(facets.sizes, SIZE_STRIDE * facet);
  const frame = { facet, origin, xAxis: cross(yAxis, normal), yAxis, normal };

  const corners: Corner[] = [];
  const seams: Chord[] = [];
  for (const [near, weight] of neighbourhoodOf(world, facet)) {
    for (const corner of hullOf(facets, near)) corners.push({ point: inFrame(frame, corner), weight });
    for (const edge of seamsOf(world, near)) {
      const ends = [0, edgeLengthM(wedges, edge)].map((zM) => inFrame(frame, pointOnEdge(wedges, edge, zM)));
      seams.push({ ends, weight: weight * curves.seams.weights[edge] });
    }
  }
  const { quadric, misfit } = fitQuadric(corners, seams);
  const weight = blended(misfit, MISFIT) * blended(Math.abs(quadric[0]) / curves.sagsM[facet], BULGE) || 0;
  return { facet, origin, xAxis: frame.xAxis, yAxis, normal, quadric, weight };
}

/** The facets within three seams, each with its weight in the fit. */
function neighbourhoodOf(world: CurvedMesh, facet: number): Map<number, number> {
  const { seams } = world.curves;
  const weights = new Map([[facet, RING_WEIGHTS[0]]]);
  let ring = new Map(weights);
  for (let step = 1; step < RING_WEIGHTS.length; step++) {
    const next = new Map<number, number>();
    for (const [inner, innerWeight] of ring) {
      for (const edge of seamsOf(world, inner)) {
        const outer = facetAcross(seams, edge, inner);
        const weight = (innerWeight * seams.weights[edge] ** 2 * RING_WEIGHTS[step]) / RING_WEIGHTS[step - 1];
        if (weight <= (weights.get(outer) ?? 0)) continue;
        weights.set(outer, weight);
        next.set(outer, weight);
      }
    }
    ring = next;
  }
  return weights;
}
