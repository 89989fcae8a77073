// Where one triangle passes through or stands on another, the surface has an edge that no mesh lists.
import { RegionFinder } from "../bvh/region.ts";
import { cornersOf, type Tree } from "../bvh/tree.ts";
import { flip, normalOf, planeAt } from "../math/plane.ts";
import { along, cross, dot, norm, scale, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import type { Facets } from "./facets.ts";
import { SHORTEST_STRETCH_M, TOLERANCE_M } from "./tolerance.ts";

export interface Surface {
  readonly tree: Tree;
  readonly facets: Facets;
}

/** How a triangle meets a plane. */
const [APART, COPLANAR, AT_CORNER, ALONG_SIDE, THROUGH] = [0, 1, 2, 3, 4];

/**
 * Adds to `segments` the lines along which triangles of `first` meet triangles of `second`, which may be the same
 * surface. `onNear` hears of each pair of facets that may touch at all.
 */
export function collectCrossings(
  first: Surface,
  second: Surface,
  segments: number[],
  onNear?: (firstFacet: number, secondFacet: number) => void,
): void {
  const same = first === second;
  const finder = new RegionFinder(second.tree);
  const heightsOfFirst = new Float64Array(3);
  const heightsOfSecond = new Float64Array(3);
  for (let s = 0; s < first.facets.ofTriangle.length; s++) {
    const facetS = first.facets.ofTriangle[s];
    const plane = planeAt(first.facets.planes, facetS);
    const count = finder.find(cornersOf(first.tree, s), [plane, flip(plane)], same ? s + 1 : 0);
    for (let i = 0; i < count; i++) {
      const t = finder.found[i];
      const facetT = second.facets.ofTriangle[t];
      if (same && facetS === facetT) continue;
      const meetingT = meeting(second.tree, t, first.facets.planes, facetS, heightsOfSecond);
      if (meetingT === APART || (same && meetingT < ALONG_SIDE)) continue;
      const meetingS = meeting(first.tree, s, second.facets.planes, facetT, heightsOfFirst);
      if (meetingS === APART) continue;
      onNear?.(facetS, facetT);
      if (meetingS < ALONG_SIDE || meetingT < ALONG_SIDE) continue;
      // Within one surface, two sides that meet are already rims.
      if (same && meetingS === ALONG_SIDE && meetingT === ALONG_SIDE) continue;
      const line = cross(normalOf(plane), normalOf(planeAt(second.facets.planes, facetT)));
      addOverlap(section(first.tree, s, heightsOfFirst), section(second.tree, t, heightsOfSecond), line, segments);
    }
  }
}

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
  if (above > 0 && below > 0) return THROUGH;
  const off = above + below;
  return off === 3 ? APART : off === 2 ? AT_CORNER : off === 1 ? ALONG_SIDE : COPLANAR;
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

function addOverlap(first: Vec3[], second: Vec3[], line: Vec3, segments: number[]): void {
  const direction = scale(line, 1 / norm(line));
  const ahead = (p: Vec3, q: Vec3) => dot(subtract(p, q), direction);
  if (ahead(first[0], first[1]) > 0) first.reverse();
  if (ahead(second[0], second[1]) > 0) second.reverse();
  const from = ahead(first[0], second[0]) > 0 ? first[0] : second[0];
  const to = ahead(first[1], second[1]) < 0 ? first[1] : second[1];
  if (ahead(to, from) > SHORTEST_STRETCH_M) segments.push(from[0], from[1], from[2], to[0], to[1], to[2]);
}
