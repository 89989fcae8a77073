// The leg between two edges: which side of a face it runs on, if any, and whether it is clear.
import type { Intervals } from "../../../math/intervals.ts";
import { height, normalOf, type Plane, planeAt } from "../../../math/plane.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, scale, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import type { QueryContext } from "../visibility/context.ts";
import { inOrderMet, reflectionPoints } from "../visibility/images.ts";
import { isOnSurface } from "../visibility/surface.ts";
import { traceRay } from "../visibility/trace-ray.ts";
import { directionAt, pointOn, type WedgeFrame } from "./wedge-frame.ts";

/** A point this close to the plane of a face is in it. */
export const IN_FACE_M = 2 * TOLERANCE_M;

/**
 * For a leg that runs along a face from end to end, the normal on the side that it runs on; else null. The wave on a
 * face is its own reflection, so such a leg counts half (Kouyoumjian and Pathak, Proc. IEEE 62(11), 1974).
 */
export type Side = Vec3 | null;

const IN_THE_OPEN: readonly Side[] = [null];

/** A leg along a face is looked along from this far above it. */
const LIFT_M = 3 * TOLERANCE_M;

export const shareFacet = ({ facets: a }: WedgeFrame, { facets: b }: WedgeFrame): boolean =>
  a[0] === b[0] || a[0] === b[1] || a[1] === b[0] || a[1] === b[1];

/** How near the plane of a face a leg between two wedges is in it. An equivalent edge lies under its own faces. */
export function inFaceM(a: WedgeFrame, b: WedgeFrame): number {
  const widthsM = a.widthM + b.widthM;
  return widthsM > 0 && shareFacet(a, b) ? IN_FACE_M + widthsM : IN_FACE_M;
}

/** The sides on which a leg can join a wedge to another, or to its image: both sides of a sheet that they share. */
export function sidesBetween(a: WedgeFrame, b: WedgeFrame): readonly Side[] {
  const slackM = inFaceM(a, b);
  const leaving = facesToward(a, b, slackM);
  const arriving = leaving.length > 0 ? facesToward(b, a, slackM) : leaving;
  if (arriving.length === 0) return IN_THE_OPEN;
  return leaving.filter((side) => arriving.some((other) => dot(side, other) > 0));
}

const NO_FACES: readonly Vec3[] = [];

/** The normals, into the wedge, of those of its faces that run toward all of another segment. */
function facesToward(frame: WedgeFrame, other: WedgeFrame, slackM: number): readonly Vec3[] {
  const { origin, u, v, openCos, openSin } = frame;
  const { origin: start, e } = other;
  let inFirst = true;
  let inLast = true;
  let alongFirstM = 0;
  let alongLastM = 0;
  for (let end = 0; end < 2 && (inFirst || inLast); end++) {
    const zM = end === 0 ? other.fromM : other.toM;
    const offX = start[0] + zM * e[0] - origin[0];
    const offY = start[1] + zM * e[1] - origin[1];
    const offZ = start[2] + zM * e[2] - origin[2];
    const x = offX * u[0] + offY * u[1] + offZ * u[2];
    const y = offX * v[0] + offY * v[1] + offZ * v[2];
    inFirst &&= Math.abs(y) <= slackM;
    inLast &&= Math.abs(y * openCos - x * openSin) <= slackM;
    alongFirstM += x;
    alongLastM += x * openCos + y * openSin;
  }
  if (!inFirst && !inLast) return NO_FACES;
  const lastNormal = along(scale(v, -openCos), u, openSin);
  return [...(inFirst && alongFirstM > 0 ? [v] : []), ...(inLast && alongLastM > 0 ? [lastNormal] : [])];
}

/** The angle round a wedge of a leg that leaves it by (x, y) along u and v, or NaN where that is outside the wedge. */
export function legAngle(frame: WedgeFrame, x: number, y: number, side: Side): number {
  if (!side) {
    const angle = Math.atan2(y, x);
    const turned = angle < 0 ? angle + 2 * Math.PI : angle;
    return turned <= frame.openRad ? turned : Number.NaN;
  }
  const sideX = dot(side, frame.u);
  const sideY = dot(side, frame.v);
  // Near a flat wedge both faces have this normal, and the leg's direction tells them apart.
  if (x > 0 && sideY > 0.5) return 0;
  const isAlongLast = x * frame.openCos + y * frame.openSin > 0;
  return isAlongLast && sideX * frame.openSin - sideY * frame.openCos > 0.5 ? frame.openRad : Number.NaN;
}

/** A lifted segment is drawn in by this many lifts at each end, or it would pass through a wall that ends it at a slant. */
const INSET_LIFTS = 30;

/** A place on an edge, as a ray test takes it: lifted off the face if the leg runs along one. */
export function pointOver({ sunk, e, widthM, fromM, toM }: WedgeFrame, zM: number, side: Side): Vec3 {
  if (!side) return along(sunk, e, zM);
  const inset = Math.min(0.5, (2 * INSET_LIFTS * LIFT_M) / (toM - fromM));
  return along(along(sunk, e, zM + inset * ((fromM + toM) / 2 - zM)), side, LIFT_M + widthM);
}

/** Where a ray test takes a leg to end. The very end of a segment lies on the border of a shadow, or on another face. */
export function legEnd(frame: WedgeFrame, zM: number, side: Side): Vec3 {
  const marginM = Math.min(10 * TOLERANCE_M, (frame.toM - frame.fromM) / 2);
  return pointOver(frame, Math.min(frame.toM - marginM, Math.max(frame.fromM + marginM, zM)), side);
}

/** An end of a leg: a place on an edge. */
export type EdgePlace = readonly [frame: WedgeFrame, zM: number];

const NO_FACETS: readonly number[] = [];

/**
 * The two ends of a leg's ray, and its facets in the order that the ray meets them. A leg that returns to its own edge
 * by a right-angle corner meets that corner exactly. One end is then moved aside, which settles the order.
 */
export function rayBetween(world: World, a: EdgePlace, b: EdgePlace, side: Side, facets: readonly number[]): LegRay {
  const from = legEnd(a[0], a[1], side);
  const to = legEnd(b[0], b[1], side);
  if (facets.length < 2) return { from, to, facets };
  const ordered = inOrderMet(world, from, facets, to);
  const bounces = reflectionPoints(world, from, ordered, to);
  if (bounces.every((point, i) => i === 0 || distance(point, bounces[i - 1]) > SHORTEST_SEGMENT_M))
    return { from, to, facets: ordered };
  const aside = along(from, directionAt(a[0], 0.45 * a[0].openRad), 10 * LIFT_M);
  return { from: aside, to, facets: inOrderMet(world, aside, facets, to) };
}

export interface LegRay {
  readonly from: Vec3;
  readonly to: Vec3;
  readonly facets: readonly number[];
}

/** Whether the ray of `rayBetween` is a leg: it meets its facets and nothing else, and keeps to its face if it has one. */
export function isRayClear(
  context: QueryContext,
  a: EdgePlace,
  b: EdgePlace,
  side: Side,
  { from, to, facets }: LegRay,
): boolean {
  return (
    traceRay(context, from, to, facets, a[0].faces, b[0].faces) !== null &&
    (!side || staysOnFace(context, a, b, side, facets))
  );
}

/** Whether a straight leg joins two places. */
export const isClear = (context: QueryContext, a: EdgePlace, b: EdgePlace, side: Side): boolean =>
  !context.rays.blocked(legEnd(a[0], a[1], side), legEnd(b[0], b[1], side), a[0].faces, b[0].faces);

/** Whether a leg that runs in the plane of a face stays on the surface. Across a gap it is three legs, not one. */
export function staysOnFace(
  context: QueryContext,
  a: EdgePlace,
  b: EdgePlace,
  side: Vec3,
  facets = NO_FACETS,
): boolean {
  const from = legEnd(a[0], a[1], null);
  const to = legEnd(b[0], b[1], null);
  const plane = faceWithNormal(a[0], side);
  const points = [from, ...reflectionPoints(context.world, from, facets, to), to];
  const gapM = SHORTEST_SEGMENT_M + 2 * (a[0].widthM + b[0].widthM);
  return points.every(
    (point, i) =>
      Math.abs(height(plane, point)) < gapM && (i === 0 || isOnSurface(context, plane, points[i - 1], point, gapM)),
  );
}

/** An equivalent edge has two parallel faces, of which the higher is meant. */
function faceWithNormal({ faces, origin }: WedgeFrame, side: Vec3): Plane {
  const first = dot(normalOf(faces[0]), side);
  const last = dot(normalOf(faces[1]), side);
  if (Math.abs(Math.abs(first) - Math.abs(last)) > 1e-6) return faces[+(Math.abs(last) > Math.abs(first))];
  return faces[+(last * height(faces[1], origin) < first * height(faces[0], origin))];
}

/** Sets `visible` to the parts of a stretch of `target`, as fractions of it, that a straight leg reaches from a place. */
export function reach(
  context: QueryContext,
  place: EdgePlace,
  target: WedgeFrame,
  [fromM, toM]: readonly [number, number],
  side: Side,
  visible: Intervals,
): void {
  visible.reset(0, 1, Math.min(0.5, SHORTEST_SEGMENT_M / (toM - fromM)));
  const apex = legEnd(place[0], place[1], side);
  const ignored = place[0].faces.concat(target.faces);
  context.fans.shadeBetween(apex, pointOver(target, fromM, side), pointOver(target, toM, side), ignored, visible);
  visible.closeHairlines();
}

/** Whether a facet's plane holds a wedge's edge. A reflection there is part of the wedge's own coefficient. */
export function holdsEdge({ world }: QueryContext, facet: number, frame: WedgeFrame): boolean {
  const plane = planeAt(world.facets.planes, facet);
  return [frame.fromM, frame.toM].every(
    (zM) => Math.abs(height(plane, pointOn(frame, zM))) <= IN_FACE_M + frame.widthM,
  );
}
