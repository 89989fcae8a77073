// The point of a segment or a triangle that is at the least angle from an axis. The apex is the origin throughout.
import { TOLERANCE_M } from "../math/tolerance.ts";
import { across, along, cross, dot, norm, perpendicular, scale, subtract, unit, type Vec3 } from "../math/vector.ts";

export type Triangle = readonly [Vec3, Vec3, Vec3];

export interface Nearest {
  readonly angleRad: number;
  readonly point: Vec3;
}

export const NOWHERE: Nearest = { angleRad: Infinity, point: [0, 0, 0] };

export const nearer = (a: Nearest, b: Nearest): Nearest => (b.angleRad < a.angleRad ? b : a);

export const angleRad = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** The apex itself has no direction, so an antenna may lie on a surface. */
const seenAt = (point: Vec3, axis: Vec3): Nearest =>
  norm(point) > TOLERANCE_M ? { angleRad: angleRad(point, axis), point } : NOWHERE;

export const edgesOf = ([a, b, c]: Triangle): (readonly [Vec3, Vec3])[] => [
  [a, b],
  [b, c],
  [c, a],
];

/** Along p = a + t·d the cosine p·axis/|p| has one stationary point, as its derivative's numerator is linear in t. */
export function nearestOnSegment(a: Vec3, b: Vec3, axis: Vec3): Nearest {
  const d = subtract(b, a);
  const t =
    (dot(a, axis) * dot(a, d) - dot(d, axis) * dot(a, a)) / (dot(d, axis) * dot(a, d) - dot(a, axis) * dot(d, d));
  const ends = nearer(seenAt(a, axis), seenAt(b, axis));
  return t > 0 && t < 1 ? nearer(ends, seenAt(along(a, d, t), axis)) : ends;
}

/** Only the part within `rangeM` of the apex counts. The point is where the axis pierces it, or else on its border. */
export function nearestOnTriangle(triangle: Triangle, axis: Vec3, rangeM = Infinity): Nearest {
  const onEdges = edgesOf(triangle).map(([a, b]) => {
    const ends = withinRange(a, b, rangeM);
    return ends ? nearestOnSegment(...ends, axis) : NOWHERE;
  });
  return [...onEdges, ...faceCandidates(triangle, axis, rangeM).map((point) => seenAt(point, axis))].reduce(nearer);
}

function withinRange(a: Vec3, b: Vec3, rangeM: number): [Vec3, Vec3] | null {
  if (norm(a) <= rangeM && norm(b) <= rangeM) return [a, b];
  const d = subtract(b, a);
  const foot = -dot(a, d) / dot(d, d);
  const half = Math.sqrt(rangeM ** 2 - norm(along(a, d, foot)) ** 2) / norm(d);
  const [from, to] = [Math.max(0, foot - half), Math.min(1, foot + half)];
  return from <= to ? [along(a, d, from), along(a, d, to)] : null;
}

/** Where the axis pierces the face, and the point nearest the axis of the circle that the range cuts in it. */
function faceCandidates(triangle: Triangle, axis: Vec3, rangeM: number): Vec3[] {
  const [a, b, c] = triangle;
  const area = cross(subtract(b, a), subtract(c, a));
  if (norm(area) === 0) return [];
  const normal = unit(area);
  const offsetM = dot(normal, a);

  const candidates: Vec3[] = [];
  const piercedAtM = offsetM / dot(normal, axis);
  if (Math.abs(offsetM) > TOLERANCE_M && piercedAtM > 0 && piercedAtM < rangeM) {
    candidates.push(scale(axis, piercedAtM));
  }
  if (Math.abs(offsetM) <= rangeM && rangeM < Infinity) {
    const lean = across(axis, normal);
    const toward = norm(lean) > 1e-9 ? unit(lean) : perpendicular(normal);
    candidates.push(along(scale(normal, offsetM), toward, Math.sqrt(rangeM ** 2 - offsetM ** 2)));
  }
  return candidates.filter((point) =>
    edgesOf(triangle).every(([from, to]) => dot(cross(subtract(to, from), subtract(point, from)), normal) >= 0),
  );
}
