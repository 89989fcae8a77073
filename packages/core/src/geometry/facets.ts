import { cornersOf, liesInPlane, type Tree } from "../bvh/tree.ts";
import { centreOf, convexHull } from "../math/polygon.ts";
import { cross, distance, dot, norm, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import { TOLERANCE_M } from "./tolerance.ts";

/** The flat faces of a surface, each made of connected triangles in one plane. */
export interface Facets {
  /** The facet of each triangle. */
  readonly ofTriangle: Int32Array;
  /** A `Plane` for each facet. */
  readonly planes: Float64Array;
  /** The centre and radius of a sphere round each facet, and the facet's area: `SIZE_STRIDE` numbers. */
  readonly sizes: Float64Array;
  /** The corners of facet f's convex hull are the points `hullStart[f]` up to `hullStart[f + 1]` of `hulls`. */
  readonly hullStart: Int32Array;
  readonly hulls: Float64Array;
}

export const SIZE_STRIDE = 5;

/** A facet's extent the narrow way: its area over its diameter. */
export const facetWidthM = ({ sizes }: Facets, facet: number): number =>
  sizes[SIZE_STRIDE * facet + 4] / (2 * sizes[SIZE_STRIDE * facet + 3]);

export function hullOf(facets: Facets, facet: number): Vec3[] {
  const hull: Vec3[] = [];
  for (let i = facets.hullStart[facet]; i < facets.hullStart[facet + 1]; i++) hull.push(vectorAt(facets.hulls, 3 * i));
  return hull;
}

/** Grows facets from the largest triangles, whose planes are the most exact, across the sides in `ring`. */
export function findFacets(tree: Tree, ring: Int32Array): Facets {
  const count = tree.triangles.length / 9;
  const areaVector = (triangle: number): Vec3 => {
    const [a, b, c] = cornersOf(tree, triangle);
    return cross(subtract(b, a), subtract(c, a));
  };
  const areas = Float64Array.from({ length: count }, (_, triangle) => norm(areaVector(triangle)) / 2);
  const seeds = Int32Array.from(areas.keys()).sort((s, t) => areas[t] - areas[s] || s - t);

  const ofTriangle = new Int32Array(count).fill(-1);
  const planes: number[] = [];
  const sizes: number[] = [];
  const hullStart = [0];
  const hulls: number[] = [];
  for (const seed of seeds) {
    if (ofTriangle[seed] >= 0) continue;
    const facet = planes.length / 4;
    const normal = unit(areaVector(seed));
    planes.push(normal[0], normal[1], normal[2], dot(normal, vectorAt(tree.triangles, 9 * seed)));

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
        }
      }
    }

    const corners: Vec3[] = [];
    for (const member of members) corners.push(...cornersOf(tree, member));
    const hull = members.length === 1 ? corners : convexHull(corners, normal);
    const centre = centreOf(hull);
    const radius = hull.reduce((most, corner) => Math.max(most, distance(corner, centre)), 0);
    sizes.push(centre[0], centre[1], centre[2], radius, area);
    for (const corner of hull) hulls.push(corner[0], corner[1], corner[2]);
    hullStart.push(hulls.length / 3);
  }
  return {
    ofTriangle,
    planes: Float64Array.from(planes),
    sizes: Float64Array.from(sizes),
    hullStart: Int32Array.from(hullStart),
    hulls: Float64Array.from(hulls),
  };
}
