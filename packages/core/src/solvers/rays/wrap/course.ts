// What a half-plane adds to the wraps, and the ways past the horizon of a curve.

import type { Complex } from "../../../math/complex.ts";
import { normalOf, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { areOnCurve, fineWedgeAt, GENTLE_RAD } from "../paths/curves.ts";
import type { QueryContext } from "../visibility/context.ts";
import { attenuationOf } from "./attenuation.ts";
import { nearShare } from "./fading.ts";
import { type HalfPlane, type Spot, spanM, squeezed, type Touch } from "./half-plane.ts";
import { bendsOf, convexChain, lengthOf, outlineOf } from "./outline.ts";
import { litCorners, penumbraAttenuation } from "./penumbra.ts";
import type { Profile } from "./profile.ts";
import { shareOf } from "./sharp-bends.ts";

export interface Course {
  /** From one antenna to the other: what sets the length and the directions at the ends. */
  readonly string: readonly Touch[];
  /** Heights in the section that U is solved on, over those in the half-plane. */
  readonly squeeze: number;
  /** The costly part, which a course that only bounds a range of angles never needs. */
  solve(): Solution;
}

export interface Solution {
  /** The tilts of the first and last edges. */
  readonly entryRad: number;
  readonly exitRad: number;
  /** A letter and a place for each sharp bend and each run of creeping. */
  readonly stops: readonly { readonly letter: string; readonly touch: Touch }[];
  readonly parts: readonly Part[];
}

/** One profile in a course's sum. */
export interface Part {
  /** The way that it takes, from one antenna to the other. */
  readonly spots: readonly Touch[];
  /** How much of it the lower orders leave out. Negative for what they hold in its place. */
  shareAt(wavenumberPerM: number): number;
  /** U for each pair of polarisations, in the order of `attenuationOf`. */
  attenuationAt(wavenumberPerM: number): Complex[];
}

export const LEAST_BENDS = 3;

/** A section of a curve may hold as few corners as this, and still a path that the pairs leave out. */
const LEAST_CORNERS = 2;

/** For a string of one or two bends. Null unless they are corners of one curve. */
export function shadedCourse(context: QueryContext, plane: HalfPlane, string: readonly Touch[]): Course | null {
  const squeeze = squeezeAt(context, plane, string[1]);
  const upright = squeezed(string, squeeze);
  if (bendsOf(upright).some(({ angleRad }) => angleRad > GENTLE_RAD)) return null;
  const before = outlineOf(context, plane, string[1], string[0], -1, plane.lengthM, squeeze).spots;
  const after = outlineOf(context, plane, string[1], string[2], 1, plane.lengthM, squeeze).spots;
  const curve = curveAbout(convexChain([...before.reverse(), ...after.slice(1)], 1), string[1], 1, squeeze);
  const isCorner = (touch: Touch) => curve.slice(1, -1).some((spot) => spanM(spot, touch) < 2 * TOLERANCE_M);
  return string.slice(1, -1).every(isCorner) ? penumbraCourse(context, plane, string, curve, 1, squeeze) : null;
}

/** Where a clear line of sight comes nearest to a curve: how far along it, which object's, and by what detour. */
export interface Approach {
  readonly xM: number;
  readonly object: number;
  readonly detourM: number;
}

/** For a clear line of sight. Null unless the half-plane cuts the curve that it passes. */
export function litCourse(context: QueryContext, plane: HalfPlane, { xM, object, detourM }: Approach): Course | null {
  const { world, rays } = context;
  const triangle = rays.nearest(plane.pointAt({ xM, rM: 0 }), plane.pointAt({ xM, rM: plane.lengthM }));
  if (triangle < 0 || world.objectOfFacet[world.facets.ofTriangle[triangle]] !== object) return null;
  const [back, front] = plane.cut(world.tree, triangle).sort((a, b) => a.xM - b.xM);
  if (!front || !(front.xM > back.xM)) return null;
  const squeeze = squeezeAt(context, plane, back);
  const beyond = (from: Spot, to: Spot): Spot => ({ xM: 2 * to.xM - from.xM, rM: 2 * to.rM - from.rM });
  const before = outlineOf(context, plane, back, beyond(front, back), 1, plane.lengthM, squeeze).spots;
  const after = outlineOf(context, plane, front, beyond(back, front), -1, plane.lengthM, squeeze).spots;
  const curve = curveAbout(convexChain([...before.reverse(), ...after], -1), back, -1, squeeze);
  if (curve.length - 2 < LEAST_CORNERS) return null;

  const [from, to] = plane.ends;
  const by = (spot: Spot) => spanM(from, spot) + spanM(spot, to);
  const nearest = curve.slice(1, -1).reduce((a, b) => (by(b) < by(a) ? b : a));
  const clear = plane.pointAt({ xM: nearest.xM, rM: nearest.rM / 2 });
  if (plane.ends.some((end) => rays.blocked(plane.pointAt(end), clear))) return null;
  const clearanceM = Math.max(detourM, by(nearest) - plane.lengthM);
  return penumbraCourse(context, plane, [from, nearest, to], curve, -1, squeeze, clearanceM);
}

/** A half-plane that meets a surface obliquely stretches its heights. This undoes that, creeping.md (10). */
export function squeezeAt({ world }: QueryContext, plane: HalfPlane, { triangle }: Touch): number {
  return plane.uprightness(normalOf(planeAt(world.facets.planes, world.facets.ofTriangle[triangle])));
}

/** The run of gentle corners that is nearest to `anchor`, with the spot at either end that gives its outer face. */
function curveAbout(chain: readonly Touch[], anchor: Spot, side: number, squeeze: number): Touch[] {
  const bends = bendsOf(squeezed(chain, squeeze));
  const gentle = [false, ...bends.map(({ angleRad }) => side * angleRad <= GENTLE_RAD), false];
  let nearest = 1;
  for (let i = 2; i < chain.length - 1; i++) if (spanM(chain[i], anchor) < spanM(chain[nearest], anchor)) nearest = i;
  return chain.slice(gentle.lastIndexOf(false, nearest), gentle.indexOf(false, nearest) + 1);
}

function penumbraCourse(
  { world }: QueryContext,
  plane: HalfPlane,
  string: readonly Touch[],
  curve: readonly Touch[],
  side: number,
  squeeze: number,
  clearanceM = 0,
): Course | null {
  const wedges = curve
    .slice(1, -1)
    .map((touch) => fineWedgeAt(world.wedges, world.facets.ofTriangle[touch.triangle], plane.pointAt(touch)));
  const upright = squeezed(curve, squeeze);
  const bends = bendsOf(upright).map(({ atM, angleRad }, i) => {
    const [before, here] = [wedges[i - 1], wedges[i]];
    const takesPair = before !== undefined && here !== undefined && areOnCurve(world.wedges, before, here);
    return { atM, angleRad: side * angleRad, takesPair };
  });
  if (bends.length < LEAST_BENDS && !bends.some(({ takesPair }) => takesPair)) return null;
  const sent = litCorners(plane.ends[0], upright, side);
  const heard = litCorners(plane.ends[1], upright.toReversed(), -side);
  if (sent.length === 0 || heard.length === 0) return null;
  const last = string.length - 1;
  const thirdAt = bends.length < LEAST_BENDS ? () => 1 : shareOf(world, curve, bends);
  const solve = (): Solution => ({
    entryRad: plane.tiltRad(world.tree, string[1], plane.directionOf(string[0], string[1])),
    exitRad: plane.tiltRad(world.tree, string[last - 1], plane.directionOf(string[last - 1], string[last])),
    stops: [{ letter: "C", touch: string[1] }],
    parts: [
      {
        spots: string,
        shareAt: (k) => nearShare(k * clearanceM) * thirdAt(k),
        attenuationAt: (k) =>
          penumbraAttenuation({ lengthM: lengthOf(squeezed(string, squeeze)), bends, sent, heard }, k),
      },
    ],
  });
  return { string, squeeze, solve };
}

export const partOf = (spots: readonly Touch[], profile: () => Profile, shareAt: Part["shareAt"]): Part => ({
  spots,
  shareAt,
  attenuationAt: (k) => attenuationOf(profile(), k),
});
