// The shortest path between two antennas that stays in one half-plane and bends one way only.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type HalfPlane, outsideM, type Spot, spanM, type Touch } from "./half-plane.ts";

/** The rays that test a geodesic run this far outside it, so that they miss the faces that it lies on. */
const LIFT_M = TOLERANCE_M / 2;

/** A spot must stand this far out to move the geodesic: above rounding, and well below the lift. */
const PROUD_M = LIFT_M / 100;

/**
 * The geodesic from the first antenna to the second. Null where the structure
 * passes behind an antenna, so that there is no way round.
 *
 * It starts as the straight line, and takes in each triangle that it meets, so it passes round only what is in the way.
 * The line between two images may lie wholly behind their reflecting planes. It then starts from what meets `seed`.
 */
export function geodesicIn({ world, rays }: QueryContext, plane: HalfPlane, seed?: readonly Spot[]): Touch[] | null {
  const geodesic = [...plane.ends];
  const first = seed ? plane.firstObstacle(rays, seed[0], seed[1], true, true) : -1;
  if (first >= 0) for (const end of plane.cut(world.tree, first)) takeIn(geodesic, end);
  let leg = 0;
  while (leg < geodesic.length - 1) {
    const triangle = plane.firstObstacle(
      rays,
      lifted(geodesic, leg),
      lifted(geodesic, leg + 1),
      leg === 0,
      leg === geodesic.length - 2,
    );
    const ends = triangle < 0 ? [] : plane.cut(world.tree, triangle);
    if (ends.length > 0 && passesBehind(ends[0], ends[1], plane.lengthM)) return null;
    const moved = Math.min(...ends.map((end) => takeIn(geodesic, end)));
    // A face that blocks a leg but cannot move it has the geodesic on its wrong side.
    if (triangle >= 0 && moved === Number.POSITIVE_INFINITY) return null;
    // A new spot moves the lift of the one before it, and with that one more leg.
    leg = Math.max(0, Math.min(leg + 1, moved - 2));
  }
  return withoutFlats(geodesic);
}

function passesBehind(a: Spot, b: Spot, lengthM: number): boolean {
  if (a.rM < 0 === b.rM < 0) return false;
  const xM = a.xM + ((b.xM - a.xM) * a.rM) / (a.rM - b.rM);
  return xM < 0 || xM > lengthM;
}

/** Both legs at a bend share its lifted spot, so that no sheet slips between the rays that test them. */
function lifted(geodesic: readonly Spot[], i: number): Spot {
  const here = geodesic[i];
  const before = geodesic[i - 1] ?? here;
  const after = geodesic[i + 1] ?? here;
  const beforeM = spanM(before, here) || 1;
  const afterM = spanM(here, after) || 1;
  const x = (here.xM - before.xM) / beforeM + (after.xM - here.xM) / afterM;
  const r = (here.rM - before.rM) / beforeM + (after.rM - here.rM) / afterM;
  const scaleM = LIFT_M / Math.sqrt(x * x + r * r);
  return { xM: here.xM - scaleM * r, rM: here.rM + scaleM * x };
}

/** Stretches the geodesic over a spot. Returns the spot's place in it, or infinity if it was inside already. */
function takeIn(geodesic: Touch[], spot: Touch): number {
  if (spot.rM <= 0) return Number.POSITIVE_INFINITY;
  let first = 0;
  while (first < geodesic.length - 1 && !(outsideM(geodesic[first], geodesic[first + 1], spot) > PROUD_M)) first++;
  if (first === geodesic.length - 1) return Number.POSITIVE_INFINITY;
  let last = first + 1;
  while (first > 0 && outsideM(geodesic[first - 1], spot, geodesic[first]) < PROUD_M) first--;
  while (last < geodesic.length - 1 && outsideM(spot, geodesic[last + 1], geodesic[last]) < PROUD_M) last++;
  geodesic.splice(first + 1, last - first - 1, spot);
  return first + 1;
}

/** Keeps the spots that stand out by more than the tolerance, the furthest first (Douglas and Peucker's method). */
function withoutFlats(geodesic: readonly Touch[]): Touch[] {
  const between = (from: number, to: number): Touch[] => {
    let furthest = -1;
    let furthestM = TOLERANCE_M;
    for (let i = from + 1; i < to; i++) {
      const outM = outsideM(geodesic[from], geodesic[to], geodesic[i]);
      // Of a flat stretch parallel to the chord, rounding must not choose a spot in the middle.
      if (outM <= furthestM + (furthest < 0 ? 0 : PROUD_M)) continue;
      furthest = i;
      furthestM = outM;
    }
    return furthest < 0 ? [] : [...between(from, furthest), geodesic[furthest], ...between(furthest, to)];
  };
  const last = geodesic.length - 1;
  const kept = [geodesic[0], ...between(0, last), geodesic[last]];
  for (let i = kept.length - 2; i > 0; i--) {
    if (outsideM(kept[i - 1], kept[i + 1], kept[i]) < TOLERANCE_M / 2) kept.splice(i, 1);
  }
  return kept;
}
