// Flat convex polygons in space, as lists of corners in order.
import { facing, height, type Plane, pierce, planeThrough } from "./plane.ts";
import { cross, distance, dot, norm, perpendicular, subtract, type Vec3 } from "./vector.ts";

export type Polygon = readonly Vec3[];

/** A side shorter than this has no trustworthy direction. */
const SHORTEST_SIDE_M = 1e-9;

/** The part of a polygon above a plane. */
export function clip(polygon: Polygon, plane: Plane): Polygon {
  let above = 0;
  while (above < polygon.length && height(plane, polygon[above]) >= 0) above++;
  if (above === polygon.length) return polygon;
  const kept: Vec3[] = [];
  let previous = polygon[polygon.length - 1];
  let wasAbove = height(plane, previous) >= 0;
  for (const corner of polygon) {
    const isAbove = height(plane, corner) >= 0;
    if (isAbove !== wasAbove) kept.push(pierce(plane, previous, corner));
    if (isAbove) kept.push(corner);
    previous = corner;
    wasAbove = isAbove;
  }
  return kept;
}

export function centreOf(polygon: Polygon): Vec3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (const corner of polygon) {
    x += corner[0];
    y += corner[1];
    z += corner[2];
  }
  return [x / polygon.length, y / polygon.length, z / polygon.length];
}

/**
 * The solid angle of a polygon seen from `apex`, in steradians, summed over a fan of triangles. A. Van Oosterom and
 * J. Strackee, "The Solid Angle of a Plane Triangle", IEEE Trans. Biomed. Eng. 30(2), 1983.
 */
export function solidAngle(polygon: Polygon, apex: Vec3): number {
  if (polygon.length < 3) return 0;
  const ax = polygon[0][0] - apex[0];
  const ay = polygon[0][1] - apex[1];
  const az = polygon[0][2] - apex[2];
  const sizeA = Math.sqrt(ax * ax + ay * ay + az * az);
  let bx = polygon[1][0] - apex[0];
  let by = polygon[1][1] - apex[1];
  let bz = polygon[1][2] - apex[2];
  let sizeB = Math.sqrt(bx * bx + by * by + bz * bz);
  let total = 0;
  for (let i = 2; i < polygon.length; i++) {
    const cx = polygon[i][0] - apex[0];
    const cy = polygon[i][1] - apex[1];
    const cz = polygon[i][2] - apex[2];
    const sizeC = Math.sqrt(cx * cx + cy * cy + cz * cz);
    const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
    const base =
      sizeA * sizeB * sizeC +
      (ax * bx + ay * by + az * bz) * sizeC +
      (ax * cx + ay * cy + az * cz) * sizeB +
      (bx * cx + by * cy + bz * cz) * sizeA;
    total += 2 * Math.atan2(Math.abs(volume), base);
    bx = cx;
    by = cy;
    bz = cz;
    sizeB = sizeC;
  }
  return total;
}

/** The sides of the pyramid from `apex` through a polygon, facing inward. */
export function pyramid(apex: Vec3, polygon: Polygon): Plane[] {
  const centre = centreOf(polygon);
  const sides: Plane[] = [];
  let previous = polygon[polygon.length - 1];
  for (const corner of polygon) {
    const side = distance(previous, corner) > SHORTEST_SIDE_M && planeThrough(apex, previous, corner);
    if (side) sides.push(facing(side, centre));
    previous = corner;
  }
  return sides;
}

/**
 * The convex hull of points in a plane with the given normal, by the monotone chain. A. M. Andrew, "Another Efficient
 * Algorithm for Convex Hulls in Two Dimensions", Inf. Process. Lett. 9(5), 1979.
 */
export function convexHull(points: readonly Vec3[], normal: Vec3): Polygon {
  const u = perpendicular(normal);
  const v = cross(normal, u);
  const flat = points.map((point) => {
    const offset = subtract(point, points[0]);
    return { point, x: dot(offset, u), y: dot(offset, v) };
  });
  flat.sort((p, q) => p.x - q.x || p.y - q.y);

  const chain = (run: typeof flat): typeof flat => {
    const kept: typeof flat = [];
    for (const r of run) {
      while (kept.length > 1) {
        const p = kept[kept.length - 2];
        const q = kept[kept.length - 1];
        if ((q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x) > 0) break;
        kept.pop();
      }
      kept.push(r);
    }
    return kept.slice(0, -1);
  };
  return withoutStraightCorners([...chain(flat), ...chain(flat.toReversed())].map(({ point }) => point));
}

/** Rounding leaves some points of a straight side on the hull. They would cost a plane each in every pyramid. */
function withoutStraightCorners(polygon: Vec3[]): Polygon {
  for (let i = polygon.length - 1; i >= 0 && polygon.length > 3; i--) {
    const before = polygon[(i + polygon.length - 1) % polygon.length];
    const chord = subtract(polygon[(i + 1) % polygon.length], before);
    if (norm(cross(subtract(polygon[i], before), chord)) <= SHORTEST_SIDE_M * norm(chord)) polygon.splice(i, 1);
  }
  return polygon;
}
