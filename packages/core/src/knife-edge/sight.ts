// Baffles in the axes of a line of sight, and the Fresnel-Kirchhoff parameter v of their points.
import { across, along, cross, distance, dot, norm, perpendicular, subtract, unit, type Vec3 } from "../math/vector.ts";
import type { SceneObject } from "../model/scene.ts";

/** Points closer than this are one point. It is well above the rounding error of a scene 1,000 km from the origin. */
export const SAME_POINT_M = 1e-8;

/** A line of sight. A point in its axes is [x, y, s]: x and y across the line, and s along it from `from`. */
export interface LineOfSight {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly lengthM: number;
  readonly axes: readonly [Vec3, Vec3, Vec3];
}

/** A baffle with its vertices in the axes of a line of sight. */
export interface ProjectedBaffle {
  readonly object: SceneObject;
  readonly vertices: readonly Vec3[];
}

/** A point of a baffle that could be the knife edge. */
export interface EdgePoint {
  readonly object: SceneObject;
  /** In the axes of the line of sight. */
  readonly at: Vec3;
  /** Along the line of sight, from each end to the foot of the perpendicular from the point. */
  readonly d1M: number;
  readonly d2M: number;
  /** From the line of sight, negative where the line clears the baffle. */
  readonly heightM: number;
  /** v·√(λ/2), which orders edges alike at every frequency. */
  readonly scaledV: number;
}

/**
 * `anchor` holds the vertices of a mesh. The x axis points at the first that is off the line, so that the axes turn
 * with the scene, and the same one of two equal edges is chosen however the scene is turned.
 */
export function lineOfSight(from: Vec3, to: Vec3, anchor: Float64Array): LineOfSight {
  const forward = unit(subtract(to, from));
  const lengthM = distance(from, to);
  let x = perpendicular(forward);
  for (let i = 0; i < anchor.length; i += 3) {
    const offset = across(subtract([anchor[i], anchor[i + 1], anchor[i + 2]], from), forward);
    if (norm(offset) < 1e-3 * lengthM) continue;
    x = unit(offset);
    break;
  }
  return { from, to, lengthM, axes: [x, cross(forward, x), forward] };
}

export const toSightAxes = ({ axes }: LineOfSight, vector: Vec3): Vec3 => [
  dot(vector, axes[0]),
  dot(vector, axes[1]),
  dot(vector, axes[2]),
];

export const toScene = ({ from, axes }: LineOfSight, at: Vec3): Vec3 =>
  along(along(along(from, axes[0], at[0]), axes[1], at[1]), axes[2], at[2]);

export function project(sight: LineOfSight, object: SceneObject): ProjectedBaffle {
  const { positions } = object.mesh;
  const vertices: Vec3[] = [];
  for (let i = 0; i < positions.length; i += 3) {
    vertices.push(toSightAxes(sight, subtract([positions[i], positions[i + 1], positions[i + 2]], sight.from)));
  }
  return { object, vertices };
}

/**
 * The knife-edge figures of a point. The formula for v is paraxial, and diverges as the top comes to stand over an
 * antenna. So d1 and d2 are held at h/2 or more, which there gives the true excess path h in v² = 4·excess/λ.
 */
export function edgePointAt(sight: LineOfSight, object: SceneObject, at: Vec3, heightM: number): EdgePoint {
  const leastM = Math.max(heightM / 2, SAME_POINT_M);
  const d1M = Math.max(at[2], leastM);
  const d2M = Math.max(sight.lengthM - at[2], leastM);
  return { object, at, d1M, d2M, heightM, scaledV: heightM * Math.sqrt(1 / d1M + 1 / d2M) };
}

/** The dominant edge of two: that of larger v, or `a` in a tie. */
export const dominant = (a: EdgePoint | null, b: EdgePoint | null): EdgePoint | null =>
  !a || (b && b.scaledV > a.scaledV) ? b : a;

/** Whether the baffle cuts the line between its ends. A triangle seen edge-on cuts nothing. */
export function blocks(sight: LineOfSight, { object, vertices }: ProjectedBaffle): boolean {
  const { indices } = object.mesh;
  const area = (p: Vec3, q: Vec3) => p[0] * q[1] - p[1] * q[0];
  const span = (p: Vec3, q: Vec3) => Math.abs(p[0] - q[0]) + Math.abs(p[1] - q[1]);
  for (let i = 0; i < indices.length; i += 3) {
    const a = vertices[indices[i]];
    const b = vertices[indices[i + 1]];
    const c = vertices[indices[i + 2]];
    const whole = area(b, c) + area(c, a) + area(a, b);
    // A little slack closes the cracks of an unwelded mesh.
    const slack = (SAME_POINT_M / 20) * Math.max(span(a, b), span(b, c), span(c, a));
    if (Math.abs(whole) <= 100 * slack) continue;
    const least = -slack / Math.abs(whole);
    const [wa, wb, wc] = [area(b, c) / whole, area(c, a) / whole, area(a, b) / whole];
    if (wa < least || wb < least || wc < least) continue;
    const alongM = wa * a[2] + wb * b[2] + wc * c[2];
    if (alongM > SAME_POINT_M && alongM < sight.lengthM - SAME_POINT_M) return true;
  }
  return false;
}
