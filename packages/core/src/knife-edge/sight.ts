// Baffles in the axes of a line of sight.
import { across, along, cross, distance, dot, norm, perpendicular, subtract, unit, type Vec3 } from "../math/vector.ts";
import type { SceneObject } from "../model/scene.ts";

/** Points closer than this are one point. It is well above the rounding error of a scene 1,000 km from the origin. */
export const SAME_POINT_M = 1e-8;

/** A line of sight. A point in its axes is [x, y, s]: x and y across the line, and s along it from `from`. */
export interface Sight {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly lengthM: number;
  readonly axes: readonly [Vec3, Vec3, Vec3];
}

/** A baffle with its vertices in the axes of a line of sight. */
export interface SeenBaffle {
  readonly object: SceneObject;
  readonly vertices: readonly Vec3[];
}

/** A point of a baffle that could be the knife edge. */
export interface Top {
  readonly object: SceneObject;
  /** In the axes of the line of sight. */
  readonly at: Vec3;
  readonly d1M: number;
  readonly d2M: number;
  readonly heightM: number;
  /** v·√(λ/2), which orders edges alike at every frequency. */
  readonly rank: number;
}

/** x points at the first vertex of `anchor` off the line, so that a tie falls alike however the scene is turned. */
export function sightOf(from: Vec3, to: Vec3, anchor: Float64Array): Sight {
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

export const toSightAxes = ({ axes }: Sight, vector: Vec3): Vec3 => [
  dot(vector, axes[0]),
  dot(vector, axes[1]),
  dot(vector, axes[2]),
];

export const toScene = ({ from, axes }: Sight, at: Vec3): Vec3 =>
  along(along(along(from, axes[0], at[0]), axes[1], at[1]), axes[2], at[2]);

export function see(sight: Sight, object: SceneObject): SeenBaffle {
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
export function topAt(sight: Sight, object: SceneObject, at: Vec3, heightM: number): Top {
  const leastM = Math.max(heightM / 2, SAME_POINT_M);
  const d1M = Math.max(at[2], leastM);
  const d2M = Math.max(sight.lengthM - at[2], leastM);
  return { object, at, d1M, d2M, heightM, rank: heightM * Math.sqrt(1 / d1M + 1 / d2M) };
}

/** The edge of larger v. */
export const ruling = (a: Top | null, b: Top | null): Top | null => (!a || (b && b.rank > a.rank) ? b : a);

/** Whether the baffle cuts the line between its ends. A triangle seen edge-on cuts nothing. */
export function blocks(sight: Sight, { object, vertices }: SeenBaffle): boolean {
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
