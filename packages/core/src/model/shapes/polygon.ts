import { Earcut } from "three/src/extras/Earcut.js";
import { cross, dot, norm, perpendicular, subtract, unit, type Vec3 } from "../../math/vector.ts";

const longest = (vectors: readonly Vec3[]): Vec3 => vectors.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));

/**
 * The normal of a large triangle of the points, as long as twice its area; zero if they lie on a line.
 * Unlike a polygon's area vector, it does not vanish for a figure of eight.
 */
export function spanningNormal(points: readonly Vec3[]): Vec3 {
  const spokes = points.map((point) => subtract(point, points[0]));
  const base = longest(spokes);
  return longest(spokes.map((spoke) => cross(base, spoke)));
}

/** Whether every triangle of the fan from the first corner faces the same way, so that none overlaps another. */
function fanCovers(points: readonly Vec3[], normal: Vec3): boolean {
  const turns = points
    .slice(2)
    .map((point, i) => dot(normal, cross(subtract(points[i + 1], points[0]), subtract(point, points[0]))));
  return turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0);
}

/**
 * Corner numbers, three for each triangle, that cover a convex or concave polygon of three or more corners.
 * It refuses nothing: a warped polygon is folded, and one with no area gives triangles with none.
 */
export function triangulatePolygon(points: readonly Vec3[]): number[] {
  const fan = points.slice(2).flatMap((_, i) => [0, i + 1, i + 2]);
  const normal = spanningNormal(points);
  if (norm(normal) === 0 || fanCovers(points, normal)) return fan;

  const u = perpendicular(unit(normal));
  const v = cross(unit(normal), u);
  const flat = points.map((point) => subtract(point, points[0])).flatMap((spoke) => [dot(spoke, u), dot(spoke, v)]);
  const ears = Earcut.triangulate(flat);
  return ears.length > 0 ? ears : fan;
}
