// Walls whose tops lie just under a leg of a geodesic. They do not bend it, but they cut off part of its wave.
import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { flip, type Plane } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { dot } from "../../../math/vector.ts";
import type { QueryContext } from "../visibility/context.ts";
import { blendOut } from "./blend.ts";
import { type HalfPlane, outsideM, type Spot, spanM, type Touch } from "./half-plane.ts";
import { bendsOf, lengthOf } from "./outline.ts";

/** A geodesic may pass this far under a top and not be bent by it. */
const FLAT_M = 2 * TOLERANCE_M;

/** The paraxial equation fails for a ray that turns this far at a dip, so it fades out between the two. */
const SHALLOW_RAD = 0.5;
const STEEP_RAD = 0.9;

/** As a share of the leg: how near to a wall's top the structure must fall away on both sides. */
const WALL_SHARE = 0.05;
/** A leg that is less than this share of the geodesic is not searched. */
const SHORT_SHARE = 0.03;
const MOST_TRIES = 8;
const MOST_DIPS = 4;

/** A path over dips is blended out as its extra phase, against the geodesic, grows from the first to the second. */
const NEAR_RAD = 4;
const FAR_RAD = 16;

/** The top of a low wall. A path that touches it dips below the geodesic. */
export interface Dip {
  readonly top: Touch;
  /** The leg that it lies under. */
  readonly leg: number;
  readonly detourM: number;
}

/** The few dips with the shortest detours, in order along the geodesic. */
export function dipsOf(context: QueryContext, plane: HalfPlane, geodesic: readonly Touch[]): Dip[] {
  const shortM = SHORT_SHARE * lengthOf(geodesic);
  return geodesic
    .slice(1)
    .flatMap((to, leg) => (spanM(geodesic[leg], to) > shortM ? dipsUnder(context, plane, geodesic[leg], to, leg) : []))
    .sort((a, b) => a.detourM - b.detourM)
    .slice(0, MOST_DIPS)
    .sort((a, b) => a.leg - b.leg || spanM(geodesic[a.leg], a.top) - spanM(geodesic[b.leg], b.top));
}

function dipsUnder({ world, regions, rays }: QueryContext, plane: HalfPlane, from: Spot, to: Spot, leg: number): Dip[] {
  const legM = spanM(from, to);
  const wallM = WALL_SHARE * legM;
  const [x, r] = [(to.xM - from.xM) / legM, (to.rM - from.rM) / legM];
  const alongOf = ({ xM, rM }: Spot) => (xM - from.xM) * x + (rM - from.rM) * r;
  const at = (alongM: number, upM: number) =>
    plane.pointAt({ xM: from.xM + alongM * x - upM * r, rM: from.rM + alongM * r + upM * x });

  const deepM = (legM / 2) * Math.tan(STEEP_RAD / 2);
  const box = [wallM, legM - wallM].flatMap((alongM) => [at(alongM, FLAT_M), at(alongM, -deepM)]);
  const section: Plane = [...plane.normal, dot(plane.normal, box[0])];
  const corners: Dip[] = [];
  for (const triangle of regions.found.subarray(0, regions.find(box, [section, flip(section)]))) {
    if (world.facets.sizes[SIZE_STRIDE * world.facets.ofTriangle[triangle] + 3] < wallM) continue;
    for (const top of plane.cut(world.tree, triangle)) {
      const [alongM, downM] = [alongOf(top), -outsideM(from, to, top)];
      if (alongM < 2 * wallM || alongM > legM - 2 * wallM || downM < -FLAT_M) continue;
      if (Math.atan(downM / alongM) + Math.atan(downM / (legM - alongM)) < STEEP_RAD)
        corners.push({ top, leg, detourM: spanM(from, top) + spanM(top, to) - legM });
    }
  }

  /** Whether nothing covers a corner, and the structure falls away by 45° or more on both sides of it. */
  const isWallTop = ({ top }: Dip): boolean => {
    const [alongM, upM] = [alongOf(top), outsideM(from, to, top)];
    const over = (asideM: number) => at(alongM + asideM, upM + wallM / 4);
    return (
      [-wallM, wallM].every(
        (asideM) =>
          !rays.blocked(over(0), over(asideM)) && !rays.blocked(over(asideM), at(alongM + asideM, upM - wallM)),
      ) && !rays.blocked(at(alongM, upM + FLAT_M), at(alongM, Math.max(2 * FLAT_M, upM + wallM / 4)))
    );
  };

  // The nearest corner of a wall stands for all of them.
  const tried: Dip[] = [];
  for (const corner of corners.sort((a, b) => a.detourM - b.detourM)) {
    if (tried.length === MOST_TRIES) break;
    if (tried.every(({ top }) => Math.abs(alongOf(top) - alongOf(corner.top)) > wallM)) tried.push(corner);
  }
  return tried.filter(isWallTop);
}

/** A path that leaves the geodesic to touch the tops of some low walls. */
export interface Diversion {
  readonly spots: readonly Touch[];
  /** For each top that it touches, whether it bends down there, as a geodesic does. */
  readonly tops: ReadonlyMap<Touch, boolean>;
  weightAt(wavenumberPerM: number): number;
}

/** Every path that touches one dip or more and is not blocked by the others. See "Low walls" in creeping.md. */
export function diversionsOf(geodesic: readonly Touch[], dips: readonly Dip[]): Diversion[] {
  const all = geodesic.flatMap((spot, i) => [spot, ...dips.filter(({ leg }) => leg === i).map(({ top }) => top)]);
  const standsOver = (a: Spot, b: Spot, top: Spot) => outsideM(a, b, top) > FLAT_M;
  const chains: Diversion[] = [];
  for (let taken = 1; taken < 1 << dips.length; taken++) {
    const passed = dips.filter((_, i) => !((taken >> i) & 1)).map(({ top }) => top);
    const spots = all.filter((spot) => !passed.includes(spot));
    const blocks = (top: Touch) => {
      const next = spots.findIndex((spot) => all.indexOf(spot) > all.indexOf(top));
      return standsOver(spots[next - 1], spots[next], top);
    };
    if (passed.some(blocks)) continue;

    const tops = new Map<Touch, boolean>();
    let steepestRad = 0;
    for (const [i, { angleRad }] of bendsOf(spots).entries()) {
      if (geodesic.includes(spots[i + 1])) continue;
      tops.set(spots[i + 1], standsOver(spots[i], spots[i + 2], spots[i + 1]));
      steepestRad = Math.max(steepestRad, -angleRad);
    }
    const detourM = lengthOf(spots) - lengthOf(geodesic);
    const shallowness = blendOut(steepestRad, SHALLOW_RAD, STEEP_RAD);
    chains.push({ spots, tops, weightAt: (k) => shallowness * blendOut(k * detourM, NEAR_RAD, FAR_RAD) });
  }
  return chains;
}
