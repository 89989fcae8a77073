import { type Facets, SIZE_STRIDE } from "../accel/surface.ts";
import { areaOf, cornersOf, liesInPlane, type Tree } from "../accel/tree.ts";
import { largestFirst } from "../math/groups.ts";
import { centreOf, convexHull } from "../math/polygon.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import { cross, distance, dot, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import { nextCorner } from "./sides.ts";

/** A facet's extent the narrow way: its area over its diameter. */
export const facetWidthM = ({ sizes }: Facets, facet: number): number =>
  sizes[SIZE_STRIDE * facet + 4] / (2 * sizes[SIZE_STRIDE * facet + 3]);

/** A facet's extent the long way: the diameter of its sphere. */
export const facetLengthM = ({ sizes }: Facets, facet: number): number => 2 * sizes[SIZE_STRIDE * facet + 3];

export function hullOf(facets: Facets, facet: number): Vec3[] {
  const hull: Vec3[] = [];
  for (let i = facets.hullStart[facet]; i < facets.hullStart[facet + 1]; i++) hull.push(vectorAt(facets.hulls, 3 * i));
  return hull;
}

/** Grows facets from the largest triangles, whose planes are the most exact, across the sides in `ring`. */
export function findFacets(tree: Tree, ring: Int32Array): Facets {
  const count = tree.triangles.length / 9;
  const areas = new Float64Array(count).map((_, triangle) => areaOf(tree, triangle));

  // No facet has fewer than one triangle, or a hull of more corners than its triangles have.
  const ofTriangle = new Int32Array(count).fill(-1);
  const planes = new Float64Array(4 * count);
  const sizes = new Float64Array(SIZE_STRIDE * count);
  const hullStart = new Int32Array(count + 1);
  const hulls = new Float64Array(9 * count);
  let facet = 0;
  for (const seed of largestFirst(areas)) {
    if (ofTriangle[seed] >= 0) continue;
    const corners: Vec3[] = cornersOf(tree, seed);
    const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0])));
    put(planes, 4 * facet, normal);
    planes[4 * facet + 3] = dot(normal, corners[0]);

    const members = [seed];
    ofTriangle[seed] = facet;
    let area = 0;
    for (const member of members) {
      area += areas[member];
      for (let side = 3 * member; side < 3 * member + 3; side++) {
        for (let twin = ring[side]; twin !== side; twin = ring[twin]) {
          const neighbour = Math.floor(twin / 3);
          if (ofTriangle[neighbour] >= 0 || !liesInPlane(tree, neighbour, planes, 4 * facet, TOLERANCE_M)) continue;
          ofTriangle[neighbour] = facet;
          members.push(neighbour);
          // The two corners on the shared side are listed already.
          corners.push(vectorAt(tree.triangles, 3 * nextCorner(nextCorner(twin))));
        }
      }
    }

    const hull = members.length === 1 ? corners : convexHull(corners, normal);
    const centre = centreOf(hull);
    let radius = 0;
    for (let i = 0; i < hull.length; i++) {
      radius = Math.max(radius, distance(hull[i], centre));
      put(hulls, 3 * (hullStart[facet] + i), hull[i]);
    }
    put(sizes, SIZE_STRIDE * facet, centre);
    sizes[SIZE_STRIDE * facet + 3] = radius;
    sizes[SIZE_STRIDE * facet + 4] = area;
    hullStart[facet + 1] = hullStart[facet] + hull.length;
    facet++;
  }
  return {
    ofTriangle,
    planes: planes.slice(0, 4 * facet),
    sizes: sizes.slice(0, SIZE_STRIDE * facet),
    hullStart: hullStart.slice(0, facet + 1),
    hulls: hulls.slice(0, 3 * hullStart[facet]),
  };
}

function put(array: Float64Array, offset: number, vector: Vec3): void {
  array[offset] = vector[0];
  array[offset + 1] = vector[1];
  array[offset + 2] = vector[2];
}
