// Where one triangle passes through or stands on another, the surface has an edge that no mesh lists.
import { RegionFinder } from "../bvh/region.ts";
import type { Tree } from "../bvh/tree.ts";
import { along, cross, dot, norm, scale, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import type { Facets } from "./facets.ts";
import { SHORTEST_STRETCH_M, TOLERANCE_M } from "./tolerance.ts";

export interface Surface {
  readonly tree: Tree;
  readonly facets: Facets;
}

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

      const line = cross(vectorAt(first.facets.planes, 4 * facetS), vectorAt(second.facets.planes, 4 * facetT));
      const ends = overlap(section(first.tree, s, heightsOfFirst), section(second.tree, t, heightsOfSecond), line);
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

/** The two points at which a triangle's outline has zero height. */
function section(tree: Tree, triangle: number, heights: Float64Array): Vec3[] {
  const points: Vec3[] = [];
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const corner = vectorAt(tree.triangles, 9 * triangle + 3 * i);
    if (heights[i] === 0) points.push(corner);
    else if (heights[i] * heights[j] < 0) {
      const side = subtract(vectorAt(tree.triangles, 9 * triangle + 3 * j), corner);
      points.push(along(corner, side, heights[i] / (heights[i] - heights[j])));
    }
  }
  return points;
}

function overlap(first: Vec3[], second: Vec3[], line: Vec3): [Vec3, Vec3] | null {
  const direction = scale(line, 1 / norm(line));
  const ahead = (p: Vec3, q: Vec3) => dot(subtract(p, q), direction);
  if (ahead(first[0], first[1]) > 0) first.reverse();
  if (ahead(second[0], second[1]) > 0) second.reverse();
  const from = ahead(first[0], second[0]) > 0 ? first[0] : second[0];
  const to = ahead(first[1], second[1]) < 0 ? first[1] : second[1];
  return ahead(to, from) > SHORTEST_STRETCH_M ? [from, to] : null;
}
