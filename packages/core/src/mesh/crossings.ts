// Where one triangle passes through or stands on another, the surface has an edge that no mesh lists.
import { RegionFinder } from "../accel/region.ts";
import type { Surface } from "../accel/surface.ts";
import type { Tree } from "../accel/tree.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../math/tolerance.ts";
import { type Vec3, vectorAt } from "../math/vector.ts";

/** How a triangle meets a plane. */
enum Meets {
  Apart,
  Coplanar,
  AtCorner,
  AlongSide,
  Through,
}

export interface CrossingListener {
  /** Triangle s of the first surface and t of the second may touch. Returns whether to look closer. */
  near(s: number, t: number): boolean;
  /** They meet along a segment. `sides` are those of their sides, numbered as in a mesh, that run along it. */
  crossing(from: Vec3, to: Vec3, sides: number[]): void;
}

/** Finds where triangles of `first` meet triangles of `second`, which may be the same surface. */
export function findCrossings(first: Surface, second: Surface, listener: CrossingListener): void {
  const same = first === second;
  const finder = new RegionFinder(second.tree);
  const heightsOfFirst = new Float64Array(3);
  const heightsOfSecond = new Float64Array(3);
  const sections = new Float64Array(12);
  for (let s = 0; s < first.facets.ofTriangle.length; s++) {
    const facetS = first.facets.ofTriangle[s];
    const count = finder.findAbout(first.tree, s, first.facets.planes, facetS, same ? s + 1 : 0);
    for (let i = 0; i < count; i++) {
      const t = finder.found[i];
      const facetT = second.facets.ofTriangle[t];
      if (same && facetS === facetT) continue;
      const meetingT = meeting(second.tree, t, first.facets.planes, facetS, heightsOfSecond);
      if (meetingT === Meets.Apart || (same && meetingT < Meets.AlongSide)) continue;
      const meetingS = meeting(first.tree, s, second.facets.planes, facetT, heightsOfFirst);
      if (meetingS === Meets.Apart || !listener.near(s, t) || meetingS < Meets.AlongSide || meetingT < Meets.AlongSide)
        continue;

      section(first.tree, s, heightsOfFirst, sections, 0);
      section(second.tree, t, heightsOfSecond, sections, 6);
      const ends = overlap(sections, first.facets.planes, 4 * facetS, second.facets.planes, 4 * facetT);
      if (!ends) continue;
      const sides = meetingS === Meets.AlongSide ? [3 * s + flatSide(heightsOfFirst)] : [];
      if (meetingT === Meets.AlongSide) sides.push(3 * t + flatSide(heightsOfSecond));
      listener.crossing(ends[0], ends[1], sides);
    }
  }
}

/** The side that faces the one corner off the plane. */
const flatSide = (heights: Float64Array): number => (heights[0] !== 0 ? 1 : heights[1] !== 0 ? 2 : 0);

/** Writes the heights of a triangle's corners above a facet's plane, as zero within the tolerance. */
function meeting(tree: Tree, triangle: number, planes: Float64Array, facet: number, heights: Float64Array): number {
  const p = tree.triangles;
  const f = 4 * facet;
  let above = 0;
  let below = 0;
  for (let corner = 0; corner < 3; corner++) {
    const i = 9 * triangle + 3 * corner;
    const height = planes[f] * p[i] + planes[f + 1] * p[i + 1] + planes[f + 2] * p[i + 2] - planes[f + 3];
    heights[corner] = Math.abs(height) > TOLERANCE_M ? height : 0;
    if (heights[corner] > 0) above++;
    if (heights[corner] < 0) below++;
  }
  if (above > 0 && below > 0) return Meets.Through;
  const off = above + below;
  return off === 3 ? Meets.Apart : off === 2 ? Meets.AtCorner : off === 1 ? Meets.AlongSide : Meets.Coplanar;
}

/** Writes the two points at which a triangle's outline has zero height, from `out[start]` on. */
function section(
  { triangles: p }: Tree,
  triangle: number,
  heights: Float64Array,
  out: Float64Array,
  start: number,
): void {
  for (let i = 0, end = start; i < 3; i++) {
    const j = (i + 1) % 3;
    if (heights[i] !== 0 && heights[i] * heights[j] >= 0) continue;
    const fraction = heights[i] === 0 ? 0 : heights[i] / (heights[i] - heights[j]);
    for (let axis = 9 * triangle; axis < 9 * triangle + 3; axis++) {
      out[end++] = p[axis + 3 * i] + fraction * (p[axis + 3 * j] - p[axis + 3 * i]);
    }
  }
}

/** What two sections share of the line in which the planes at `a[i]` and `b[j]` meet. */
function overlap(sections: Float64Array, a: Float64Array, i: number, b: Float64Array, j: number): [Vec3, Vec3] | null {
  const x = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  const y = a[i + 2] * b[j] - a[i] * b[j + 2];
  const z = a[i] * b[j + 1] - a[i + 1] * b[j];
  const per = 1 / Math.sqrt(x * x + y * y + z * z);
  const aheadM = (p: number, q: number) =>
    (sections[p] - sections[q]) * (x * per) +
    (sections[p + 1] - sections[q + 1]) * (y * per) +
    (sections[p + 2] - sections[q + 2]) * (z * per);
  const firstFrom = aheadM(0, 3) > 0 ? 3 : 0;
  const firstTo = 3 - firstFrom;
  const secondFrom = aheadM(6, 9) > 0 ? 9 : 6;
  const secondTo = 15 - secondFrom;
  const from = aheadM(firstFrom, secondFrom) > 0 ? firstFrom : secondFrom;
  const to = aheadM(firstTo, secondTo) < 0 ? firstTo : secondTo;
  return aheadM(to, from) > SHORTEST_SEGMENT_M ? [vectorAt(sections, from), vectorAt(sections, to)] : null;
}
