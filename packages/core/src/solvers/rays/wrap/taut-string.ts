// The shortest way between two antennas that stays in one half-plane and bends one way only.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type HalfPlane, outsideM, type Spot, spanM, type Touch } from "./half-plane.ts";

/** Rays run this far outside the string, so that they miss the faces that it lies on. */
const LIFT_M = TOLERANCE_M / 2;

/** A spot must stand this far out to move the string: above rounding, and well below the lift. */
const PROUD_M = LIFT_M / 100;

/**
 * The string from the first antenna to the second. Null where the structure
 * passes behind an antenna, so that there is no way round.
 *
 * It starts as the straight line, and takes in each triangle that it meets, so it wraps only what is in the way.
 */
export function tautString({ world, rays }: QueryContext, plane: HalfPlane): Touch[] | null {
  const string = [...plane.ends];
  let leg = 0;
  while (leg < string.length - 1) {
    const triangle = rays.nearest(plane.pointAt(lifted(string, leg)), plane.pointAt(lifted(string, leg + 1)));
    const ends = triangle < 0 ? [] : plane.cut(world.tree, triangle);
    if (ends.length > 0 && passesBehind(ends[0], ends[1], plane.lengthM)) return null;
    const moved = Math.min(...ends.map((end) => takeIn(string, end)));
    // A face that blocks a leg but cannot move it has the string on its wrong side.
    if (triangle >= 0 && moved === Number.POSITIVE_INFINITY) return null;
    // A new spot moves the lift of the one before it, and with that one more leg.
    leg = Math.max(0, Math.min(leg + 1, moved - 2));
  }
  return withoutFlats(string);
}

function passesBehind(a: Spot, b: Spot, lengthM: number): boolean {
  if (a.rM < 0 === b.rM < 0) return false;
  const xM = a.xM + ((b.xM - a.xM) * a.rM) / (a.rM - b.rM);
  return xM < 0 || xM > lengthM;
}

/** Both legs at a bend share its lifted spot, so that no sheet slips between their rays. */
function lifted(string: readonly Spot[], i: number): Spot {
  const here = string[i];
  const before = string[i - 1] ?? here;
  const after = string[i + 1] ?? here;
  const beforeM = spanM(before, here) || 1;
  const afterM = spanM(here, after) || 1;
  const x = (here.xM - before.xM) / beforeM + (after.xM - here.xM) / afterM;
  const r = (here.rM - before.rM) / beforeM + (after.rM - here.rM) / afterM;
  const scaleM = LIFT_M / Math.sqrt(x * x + r * r);
  return { xM: here.xM - scaleM * r, rM: here.rM + scaleM * x };
}

/** Stretches the string over a spot. Returns the spot's place in it, or infinity if it was inside already. */
function takeIn(string: Touch[], spot: Touch): number {
  if (spot.rM <= 0) return Number.POSITIVE_INFINITY;
  let first = 0;
  while (first < string.length - 1 && !(outsideM(string[first], string[first + 1], spot) > PROUD_M)) first++;
  if (first === string.length - 1) return Number.POSITIVE_INFINITY;
  let last = first + 1;
  while (first > 0 && outsideM(string[first - 1], spot, string[first]) < PROUD_M) first--;
  while (last < string.length - 1 && outsideM(spot, string[last + 1], string[last]) < PROUD_M) last++;
  string.splice(first + 1, last - first - 1, spot);
  return first + 1;
}

/** Keeps the spots that stand out by more than the tolerance, the furthest first (Douglas and Peucker's method). */
function withoutFlats(string: readonly Touch[]): Touch[] {
  const between = (from: number, to: number): Touch[] => {
    let furthest = -1;
    let furthestM = TOLERANCE_M;
    for (let i = from + 1; i < to; i++) {
      const outM = outsideM(string[from], string[to], string[i]);
      // Of a flat stretch parallel to the chord, rounding must not choose a spot in the middle.
      if (outM <= furthestM + (furthest < 0 ? 0 : PROUD_M)) continue;
      furthest = i;
      furthestM = outM;
    }
    return furthest < 0 ? [] : [...between(from, furthest), string[furthest], ...between(furthest, to)];
  };
  const last = string.length - 1;
  const kept = [string[0], ...between(0, last), string[last]];
  for (let i = kept.length - 2; i > 0; i--) {
    if (outsideM(kept[i - 1], kept[i + 1], kept[i]) < TOLERANCE_M / 2) kept.splice(i, 1);
  }
  return kept;
}
