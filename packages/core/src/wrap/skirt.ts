// The surface that falls away under a leg of a string, from the bend at one end of it.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { Tools } from "../search/tools.ts";
import { type HalfPlane, type Spot, spanM } from "./half-plane.ts";

/** A change of direction, at a distance along a string or a surface. */
export interface Bend {
  readonly atM: number;
  readonly angleRad: number;
}

/** The bends of the surface, counted from the string's. The first is at 0: the angle between leg and face. */
export type Skirt = readonly Bend[];

/** A face this steep no longer mirrors anything along the leg, and ends the skirt. */
const STEEP_RAD = 1.2;

/** A fold inward by more than this ends the skirt. Shallower ones are the dimples of a mesh, and are bridged. */
const DIMPLE_RAD = 0.3;

const NEAR_M = 2 * TOLERANCE_M;

/** A spot measured from a bend: along the leg, and down from it. */
type Offset = readonly [alongM: number, downM: number];

/** Follows the surface from `bend` for up to `reachM` under the leg to `toward`. `side` is 1 forward and −1 back. */
export function skirtOf(tools: Tools, plane: HalfPlane, bend: Spot, toward: Spot, side: number, reachM: number): Skirt {
  const legM = spanM(bend, toward);
  const x = (toward.xM - bend.xM) / legM;
  const r = (toward.rM - bend.rM) / legM;
  const offsetOf = ({ xM, rM }: Spot): Offset => [
    (xM - bend.xM) * x + (rM - bend.rM) * r,
    side * ((xM - bend.xM) * r - (rM - bend.rM) * x),
  ];

  const outline: Offset[] = [[0, 0]];
  let here = bend;
  let slopeRad = 0;
  while (slopeRad < STEEP_RAD && offsetOf(here)[0] < reachM) {
    const face = highestFace(tools, plane, here, offsetOf);
    if (!face) return bendsOf(outline, true);
    if (face.slopeRad < slopeRad - DIMPLE_RAD) break;
    ({ end: here, slopeRad } = face);
    const next = offsetOf(here);
    while (outline.length > 1 && !bulges(outline[outline.length - 2], outline[outline.length - 1], next)) outline.pop();
    outline.push(next);
  }
  return bendsOf(outline, false);
}

/** How far below its leg a skirt is, that far along it. The last face is taken to go on. */
export const depthM = (skirt: Skirt, alongM: number): number =>
  skirt.reduce((sumM, { atM, angleRad }) => sumM + angleRad * Math.max(0, alongM - atM), 0);

const slopeOf = (from: Offset, to: Offset): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
const bulges = (a: Offset, b: Offset, c: Offset): boolean => slopeOf(b, c) > slopeOf(a, b) + 1e-6;

/** Of the faces through a spot, the first that a line along the leg meets as it turns down. */
function highestFace({ world, regions }: Tools, plane: HalfPlane, spot: Spot, offsetOf: (spot: Spot) => Offset) {
  const from = offsetOf(spot);
  let best: { end: Spot; slopeRad: number } | null = null;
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

/** At a free rim the surface folds right back. */
function bendsOf(outline: readonly Offset[], endsInRim: boolean): Bend[] {
  const bends: Bend[] = [];
  let atM = 0;
  let slopeRad = 0;
  for (let i = 1; i < outline.length; i++) {
    const angleRad = Math.max(0, slopeOf(outline[i - 1], outline[i]) - slopeRad);
    bends.push({ atM, angleRad });
    slopeRad += angleRad;
    atM += Math.hypot(outline[i][0] - outline[i - 1][0], outline[i][1] - outline[i - 1][1]);
  }
  return endsInRim ? [...bends, { atM, angleRad: Math.PI - slopeRad }] : bends;
}
