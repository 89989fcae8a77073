// The top of a baffle that blocks the line of sight, in one half-plane through that line.
import { lerp, type Vec3 } from "../math/vector.ts";
import type { SceneObject } from "../model/scene.ts";
import { ruling, SAME_POINT_M, type SeenBaffle, type Sight, type Top, topAt } from "./sight.ts";

/** A triangle in the axes of the line of sight. */
export interface Triangle {
  readonly object: SceneObject;
  readonly corners: readonly [Vec3, Vec3, Vec3];
}

/** Where a triangle meets the plane, with `low` no higher above the line than `high`. */
interface Cut {
  readonly low: Top;
  readonly high: Top;
}

export function trianglesOf({ object, vertices }: SeenBaffle): Triangle[] {
  const { indices } = object.mesh;
  const triangles: Triangle[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    triangles.push({ object, corners: [vertices[indices[i]], vertices[indices[i + 1]], vertices[indices[i + 2]]] });
  }
  return triangles;
}

/**
 * Climbs from the line of sight to the first gap, and returns the point of largest v on the way. The climb counts
 * whatever of `baffle` is between the ends, and goes on into any sheet that joins it, as panels side by side do.
 */
export function topOfSection(
  sight: Sight,
  baffle: SceneObject,
  triangles: readonly Triangle[],
  azimuthRad: number,
): Top | null {
  let top: Top | null = null;
  let reachM = 0;
  const reached: Top[] = [];
  for (const { low, high } of cutsOf(sight, triangles, azimuthRad)) {
    if (low.heightM > reachM + SAME_POINT_M) break;
    const isBetween = Math.max(low.at[2], high.at[2]) > 0 && Math.min(low.at[2], high.at[2]) < sight.lengthM;
    if (!(low.object === baffle && isBetween) && !reached.some((end) => coincide(end, low))) continue;
    reached.push(high);
    reachM = Math.max(reachM, high.heightM);
    top = ruling(ruling(top, low), high);
  }
  return top;
}

const coincide = (a: Top, b: Top): boolean =>
  Math.abs(a.heightM - b.heightM) <= SAME_POINT_M && Math.abs(a.at[2] - b.at[2]) <= SAME_POINT_M;

/** The cuts that reach the line or rise above it, lowest first. */
function cutsOf(sight: Sight, triangles: readonly Triangle[], azimuthRad: number): Cut[] {
  const cos = Math.cos(azimuthRad);
  const sin = Math.sin(azimuthRad);
  const offPlaneM = (at: Vec3) => at[1] * cos - at[0] * sin;
  const cuts: Cut[] = [];
  for (const { object, corners } of triangles) {
    let low: Top | undefined;
    let high: Top | undefined;
    for (let i = 0; i < 3; i++) {
      const at = meetPlane(corners[i], corners[(i + 1) % 3], offPlaneM);
      if (!at) continue;
      const point = topAt(sight, object, at, at[0] * cos + at[1] * sin);
      if (!low || point.heightM < low.heightM) low = point;
      if (!high || point.heightM >= high.heightM) high = point;
    }
    if (low && high && high.heightM >= -SAME_POINT_M) cuts.push({ low, high });
  }
  return cuts.sort((a, b) => a.low.heightM - b.low.heightM);
}

/** Where the edge from `a` to `b` meets a plane. An end that lies in the plane counts only if it is `a`. */
export function meetPlane(a: Vec3, b: Vec3, offPlaneM: (at: Vec3) => number): Vec3 | null {
  const offA = offPlaneM(a);
  const offB = offPlaneM(b);
  if (Math.abs(offA) <= SAME_POINT_M / 10) return a;
  return offA * offB < 0 && Math.abs(offB) > SAME_POINT_M / 10 ? lerp(a, b, offA / (offA - offB)) : null;
}
