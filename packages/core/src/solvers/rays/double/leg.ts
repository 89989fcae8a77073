// The leg between two rims: straight, along a face, or by way of mirrors.

import { Intervals } from "../../../math/intervals.ts";
import { mirrorDirection, mirrorPoint, type Plane } from "../../../math/plane.ts";
import type { Polygon } from "../../../math/polygon.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, cross, dot, scale, subtract, type Vec3 } from "../../../math/vector.ts";
import type { QueryContext } from "../visibility/context.ts";
import { shade } from "../visibility/segments.ts";
import { inFaceM, pointOn, type Rim } from "./rim.ts";

export interface Mirror {
  readonly facet: number;
  /** Facing the side that the leg is on. */
  readonly plane: Plane;
  /** Where it has one, `Aperture` gives the mirror soft borders, and the leg may meet its plane anywhere. */
  readonly outline: Polygon | null;
}

export interface Leg {
  /** In order from the rim that the leg leaves. */
  readonly mirrors: readonly Mirror[];
  /** For a leg in the plane of a face: the side of that plane that it sets out on. Each side counts half. */
  readonly lean: Vec3 | null;
}

/** Rays start this far out from an edge, clear of its own faces. */
const CLEARANCE_M = 4 * TOLERANCE_M;

/** An equivalent edge lies on or in its rim, so rays to it end this many of the rim's widths outside. */
const RIM_WIDTHS = 4;

/** A leg in a face is lifted off it by this share of the lift, which a lean from the other rim's face may oppose. */
export const LEAN = 0.6;

export const liftFor = (rimWidthM: number): number => CLEARANCE_M + RIM_WIDTHS * rimWidthM;

const STRAIGHT: readonly Leg[] = [{ mirrors: [], lean: null }];

/** The ways to take a leg to a rim's image in some mirrors: one, or one on each side of a face that it runs in. */
export function legsBetween(rim: Rim, image: Rim, mirrors: readonly Mirror[]): readonly Leg[] {
  const slackM = inFaceM(rim, image);
  const normal = faceHolding(rim, image, slackM) ?? faceHolding(image, rim, slackM);
  if (!normal) return mirrors.length > 0 ? [{ mirrors, lean: null }] : STRAIGHT;
  return [normal, scale(normal, -1)].map((lean) => ({ mirrors, lean }));
}

/** The normal of a face of `rim` whose plane holds the other rim. */
function faceHolding({ origin, u, v, openCos, openSin }: Rim, other: Rim, slackM: number): Vec3 | null {
  let inFirst = true;
  let inLast = true;
  for (let end = 0; end < 2; end++) {
    const zM = end === 0 ? other.fromM : other.toM;
    let x = 0;
    let y = 0;
    for (let axis = 0; axis < 3; axis++) {
      const offset = other.origin[axis] + zM * other.e[axis] - origin[axis];
      x += offset * u[axis];
      y += offset * v[axis];
    }
    inFirst &&= Math.abs(y) <= slackM;
    inLast &&= Math.abs(y * openCos - x * openSin) <= slackM;
  }
  return inFirst ? v : inLast ? along(scale(v, openCos), u, -openSin) : null;
}

/** The very end of a segment lies on the border of a shadow, or on another face. */
function offEnds({ fromM, toM }: Rim, zM: number): number {
  const marginM = Math.min(10 * TOLERANCE_M, (toM - fromM) / 2);
  return Math.min(toM - marginM, Math.max(fromM + marginM, zM));
}

/** A point just clear of a rim, from which rays start that take a leg to the point `to`. */
export function takeOff(rim: Rim, zM: number, { lean, mirrors }: Leg, to: Vec3): Vec3 {
  const image = mirrors.reduceRight((point, { plane }) => mirrorPoint(plane, point), to);
  return lifted(rim, offEnds(rim, zM), lean, image);
}

function lifted(rim: Rim, zM: number, lean: Vec3 | null, toward: Vec3): Vec3 {
  const liftM = liftFor(rim.widthM);
  const clear = along(pointOn(rim, zM), rim.bisector, liftM);
  if (lean) return along(clear, lean, LEAN * liftM);
  if (rim.widthM === 0) return clear;
  // From an equivalent edge, a ray at a shallow angle to the sheet would run into the sheet's own thickness.
  const aside = cross(rim.e, rim.bisector);
  return along(clear, aside, Math.sign(dot(subtract(toward, clear), aside)) * rim.widthM);
}

/** Whether the leg joins a place on each of two rims. */
export function isClear(context: QueryContext, rims: readonly Rim[], placesM: readonly number[], leg: Leg): boolean {
  const from = takeOff(rims[0], placesM[0], leg, pointOn(rims[1], placesM[1]));
  if (leg.mirrors.length === 0) return !context.rays.blocked(from, takeOff(rims[1], placesM[1], leg, from));
  const visible = new Intervals();
  const zM = offEnds(rims[1], placesM[1]);
  reach(context, from, leg, rims[1], zM - TOLERANCE_M, zM + TOLERANCE_M, visible);
  return visible.count > 0;
}

/** Sets `visible` to the parts of a segment of `target`, as fractions of it, that the leg reaches from `start`. */
export function reach(
  context: QueryContext,
  start: Vec3,
  leg: Leg,
  target: Rim,
  fromM: number,
  toM: number,
  visible: Intervals,
): void {
  const legs = [{ apex: start, facet: -1, near: null as Plane | null }];
  for (const { facet, plane, outline } of leg.mirrors)
    legs.unshift({ apex: mirrorPoint(plane, legs[0].apex), facet: outline ? -1 : facet, near: plane });
  visible.reset(0, 1, Math.min(0.5, SHORTEST_SEGMENT_M / (toM - fromM)));
  const lean = farLean(leg);
  const { apex } = legs[0];
  shade(context, legs, lifted(target, fromM, lean, apex), lifted(target, toM, lean, apex), visible);
}

/** The lean at the far end of a leg. */
const farLean = ({ mirrors, lean }: Leg): Vec3 | null =>
  lean && mirrors.reduce((direction, { plane }) => mirrorDirection(plane, direction), lean);

export const reversed = (leg: Leg): Leg => ({ mirrors: leg.mirrors.toReversed(), lean: farLean(leg) });
