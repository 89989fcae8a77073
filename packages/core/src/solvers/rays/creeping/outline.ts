// The outline in which a half-plane cuts a surface, followed from face to face.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type HalfPlane, outsideM, type Spot, spanM, type Touch } from "./half-plane.ts";

/** A change of direction, at a distance along a geodesic or a surface. */
export interface Bend {
  readonly atM: number;
  readonly angleRad: number;
}

/** A face this steep no longer reflects anything along the leg, and ends the outline. */
const STEEP_RAD = 1.2;

/** A fold inward by more than this ends the outline. Shallower ones are the dimples of a mesh, and are bridged. */
const DIMPLE_RAD = 0.3;

const NEAR_M = 2 * TOLERANCE_M;

/** A spot measured from the start: along the line, and down from it. */
type Offset = readonly [alongM: number, downM: number];

/**
 * Follows the surface from `start` for up to `reachM` under the line to `toward`. The surface is on the right of
 * that line if `side` is 1, and on its left if −1. Slopes and the reach are measured with heights times `squeeze`.
 */
export function outlineOf(
  context: QueryContext,
  plane: HalfPlane,
  start: Touch,
  toward: Spot,
  side: number,
  reachM: number,
  squeeze: number,
): { spots: Touch[]; endsInRim: boolean } {
  const fromStart = ({ xM, rM }: Spot): Offset => [xM - start.xM, squeeze * (rM - start.rM)];
  const leg = fromStart(toward);
  const [x, r] = leg.map((partM) => partM / Math.hypot(...leg));
  const offsetOf = (spot: Spot): Offset => {
    const [xM, rM] = fromStart(spot);
    return [xM * x + rM * r, side * (xM * r - rM * x)];
  };

  const spots = [start];
  let slopeRad = 0;
  while (slopeRad < STEEP_RAD && offsetOf(spots[spots.length - 1])[0] < reachM) {
    const face = highestFace(context, plane, spots[spots.length - 1], offsetOf);
    if (!face) return { spots, endsInRim: true };
    if (face.slopeRad < slopeRad - DIMPLE_RAD) break;
    spots.push(face.end);
    slopeRad = face.slopeRad;
  }
  return { spots, endsInRim: false };
}

/** Leaves out the spots that are flat or dented, for a polyline with the surface on its right (1) or left (−1). */
export function convexChain(spots: readonly Touch[], side: number): Touch[] {
  const chain: Touch[] = [];
  for (const spot of spots) {
    for (let n = chain.length; n > 1 && !(side * outsideM(chain[n - 2], spot, chain[n - 1]) > TOLERANCE_M / 2); n--) {
      chain.pop();
    }
    chain.push(spot);
  }
  return chain;
}

/** At the inner spots of a polyline. A turn to the right is positive. */
export function bendsOf(geodesic: readonly Spot[]): Bend[] {
  let atM = 0;
  return geodesic.slice(1, -1).map((here, i) => {
    const [inX, inR] = [here.xM - geodesic[i].xM, here.rM - geodesic[i].rM];
    const [outX, outR] = [geodesic[i + 2].xM - here.xM, geodesic[i + 2].rM - here.rM];
    atM += spanM(geodesic[i], here);
    return { atM, angleRad: Math.atan2(inR * outX - inX * outR, inX * outX + inR * outR) };
  });
}

export const lengthOf = (geodesic: readonly Spot[]): number =>
  geodesic.reduce((sumM, spot, i) => (i > 0 ? sumM + spanM(geodesic[i - 1], spot) : 0), 0);

const slopeOf = (from: Offset, to: Offset): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** Of the faces through a spot, the first that the line meets as it turns down. */
function highestFace({ world, regions }: QueryContext, plane: HalfPlane, spot: Spot, offsetOf: (spot: Spot) => Offset) {
  const from = offsetOf(spot);
  let best: { end: Touch; slopeRad: number } | null = null;
  const count = regions.find([plane.pointAt(spot)], []);
  for (let i = 0; i < count; i++) {
    const ends = plane.cut(world.tree, regions.found[i]);
    if (ends.length === 0 || gapM(ends[0], ends[1], spot) > NEAR_M) continue;
    for (const end of ends) {
      if (spanM(spot, end) <= NEAR_M) continue;
      const slopeRad = slopeOf(from, offsetOf(end));
      if (slopeRad > -DIMPLE_RAD && slopeRad < (best?.slopeRad ?? Math.PI - DIMPLE_RAD)) best = { end, slopeRad };
    }
  }
  return best;
}

/** From a spot to a segment. */
function gapM(a: Spot, b: Spot, spot: Spot): number {
  const xM = b.xM - a.xM;
  const rM = b.rM - a.rM;
  const share = Math.min(1, Math.max(0, ((spot.xM - a.xM) * xM + (spot.rM - a.rM) * rM) / (xM * xM + rM * rM) || 0));
  return spanM(spot, { xM: a.xM + share * xM, rM: a.rM + share * rM });
}
