// The top of a baffle that blocks the line of sight, in one half-plane through that line.
import { lerp, type Vec3 } from "../math/vector.ts";
import type { SceneObject } from "../model/scene.ts";
import {
  dominant,
  type EdgePoint,
  edgePointAt,
  type LineOfSight,
  type ProjectedBaffle,
  SAME_POINT_M,
} from "./sight.ts";

/** A triangle in the axes of the line of sight. */
export interface Triangle {
  readonly object: SceneObject;
  readonly corners: readonly [Vec3, Vec3, Vec3];
}

/** Where a triangle meets the plane, with `low` no higher above the line than `high`. */
interface Cut {
  readonly low: EdgePoint;
  readonly high: EdgePoint;
}

export function trianglesOf({ object, vertices }: ProjectedBaffle): Triangle[] {
  const { indices } = object.mesh;
  const triangles: Triangle[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    triangles.push({ object, corners: [vertices[indices[i]], vertices[indices[i + 1]], vertices[indices[i + 2]]] });
  }
  return triangles;
}

/**
 * Cuts `triangles` with the half-plane at `azimuthRad` from the x axis, and follows the cuts outward from the line of
 * sight up to the first gap. Returns their point of largest v. A cut counts if it is of `baffle` and between the
 * antennas, or if it continues one that counts, as that of an adjoining panel does.
 */
export function topOfSection(
  sight: LineOfSight,
  baffle: SceneObject,
  triangles: readonly Triangle[],
  azimuthRad: number,
): EdgePoint | null {
  let top: EdgePoint | null = null;
  let reachM = 0;
  const reached: EdgePoint[] = [];
  for (const { low, high } of cutsOf(sight, triangles, azimuthRad)) {
    if (low.heightM > reachM + SAME_POINT_M) break;
    const isBetween = Math.max(low.at[2], high.at[2]) > 0 && Math.min(low.at[2], high.at[2]) < sight.lengthM;
    if (!(low.object === baffle && isBetween) && !reached.some((end) => coincide(end, low))) continue;
    reached.push(high);
    reachM = Math.max(reachM, high.heightM);
    top = dominant(dominant(top, low), high);
  }
  return top;
}

const coincide = (a: EdgePoint, b: EdgePoint): boolean =>
  Math.abs(a.heightM - b.heightM) <= SAME_POINT_M && Math.abs(a.at[2] - b.at[2]) <= SAME_POINT_M;

/** The cuts that reach the line or rise above it, lowest first. */
function cutsOf(sight: LineOfSight, triangles: readonly Triangle[], azimuthRad: number): Cut[] {
  const cos = Math.cos(azimuthRad);
  const sin = Math.sin(azimuthRad);
  const offPlaneM = (at: Vec3) => at[1] * cos - at[0] * sin;
  const cuts: Cut[] = [];
  for (const { object, corners } of triangles) {
    let low: EdgePoint | undefined;
    let high: EdgePoint | undefined;
    for (let i = 0; i < 3; i++) {
      const at = meetPlane(corners[i], corners[(i + 1) % 3], offPlaneM);
      if (!at) continue;
      const point = edgePointAt(sight, object, at, at[0] * cos + at[1] * sin);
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
