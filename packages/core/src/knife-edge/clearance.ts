// The dominant edge of a baffle that the line of sight clears.
import { lerp, subtract, type Vec3 } from "../math/vector.ts";
import { sharpSidesOf } from "../mesh/queries.ts";
import { meetPlane } from "./section.ts";
import { dominant, type EdgePoint, edgePointAt, type LineOfSight, type ProjectedBaffle, toSightAxes } from "./sight.ts";

/**
 * The dominant point of a wall that lies below the line of sight, in the plane of that line and `up`. `up` is the
 * wall's direction from foot to top, in the axes of the line of sight.
 */
export function topBelow(sight: LineOfSight, baffle: ProjectedBaffle, up: Vec3): EdgePoint | null {
  const lean = Math.hypot(up[0], up[1]);
  const [cos, sin] = [up[0] / lean, up[1] / lean];
  const offPlaneM = (at: Vec3) => at[1] * cos - at[0] * sin;
  let top: EdgePoint | null = null;
  for (const [a, b] of edgesInSightAxes(sight, baffle)) {
    for (const at of [meetPlane(a, b, offPlaneM), meetPlane(b, a, offPlaneM)]) {
      if (!at || !isBetween(sight, at, up)) continue;
      const heightM = at[0] * cos + at[1] * sin;
      if (heightM <= 0) top = dominant(top, edgePointAt(sight, baffle.object, at, heightM));
    }
  }
  return top;
}

/** The point of any edge with the least Fresnel-zone clearance, which is the largest (negative) v. */
export function nearestEdge(sight: LineOfSight, baffle: ProjectedBaffle, up?: Vec3): EdgePoint | null {
  let top: EdgePoint | null = null;
  for (const [a, b] of edgesInSightAxes(sight, baffle)) {
    for (const t of [0, 1, ...stationaryPoints(a, b, sight.lengthM)]) {
      const at = lerp(a, b, t);
      if (isBetween(sight, at, up))
        top = dominant(top, edgePointAt(sight, baffle.object, at, -Math.hypot(at[0], at[1])));
    }
  }
  return top;
}

const edgesInSightAxes = (sight: LineOfSight, { object }: ProjectedBaffle): Vec3[][] =>
  sharpSidesOf(object.mesh).map((ends) => ends.map((end) => toSightAxes(sight, subtract(end, sight.from))));

/** Whether a point lies between the antennas along the line of sight, and for a wall also as seen from above. */
function isBetween({ lengthM }: LineOfSight, [x, y, alongM]: Vec3, up?: Vec3): boolean {
  const inPlanM = up ? alongM - (up[2] * (x * up[0] + y * up[1])) / (up[0] ** 2 + up[1] ** 2) : alongM;
  return Math.min(alongM, inPlanM) > 0 && Math.max(alongM, inPlanM) < lengthM;
}

/** Each t in (0, 1) where v² ∝ h² / (s·(L − s)), a ratio of two quadratics in t, is stationary on a + t·(b − a). */
function stationaryPoints(a: Vec3, b: Vec3, lengthM: number): number[] {
  const d = subtract(b, a);
  const [n2, n1, n0] = [d[0] ** 2 + d[1] ** 2, 2 * (a[0] * d[0] + a[1] * d[1]), a[0] ** 2 + a[1] ** 2];
  const [m2, m1, m0] = [-(d[2] ** 2), d[2] * (lengthM - 2 * a[2]), a[2] * (lengthM - a[2])];
  const [square, halfLinear, constant] = [n2 * m1 - n1 * m2, n2 * m0 - n0 * m2, n1 * m0 - n0 * m1];
  // This form of the roots holds as the square term vanishes, which it does for an edge at right angles to the line.
  const root = Math.sqrt(Math.max(0, halfLinear ** 2 - square * constant));
  const q = -(halfLinear + (halfLinear < 0 ? -root : root));
  return [q / square, constant / q].filter((t) => t > 0 && t < 1);
}
