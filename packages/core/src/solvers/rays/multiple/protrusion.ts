// A ray is blocked by the real corners of a thin rim, so the shadow of its equivalent edge must start where theirs does.
import { memoized } from "../../../math/memo.ts";
import { dot, subtract } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { directionAt, frameOf, placeNearest, pointOn, type WedgeFrame } from "../paths/wedge-frame.ts";

/** By equivalent wedge, the real ones that it stands for. */
const membersOf = memoized(({ thinRims: { parents, widthsM } }: World): Map<number, number[]> => {
  const members = new Map<number, number[]>();
  parents.forEach((narrowest, wedge) => {
    for (let rim = widthsM[wedge] > 0 ? -1 : narrowest; rim >= 0; rim = parents[rim]) {
      if (!members.get(rim)?.push(wedge)) members.set(rim, [wedge]);
    }
  });
  return members;
});

/** How far a rim stands out from its equivalent edge, at an angle round it. Zero for a real edge. */
export function protrusionM(world: World, frame: WedgeFrame, zM: number, angleRad: number): number {
  if (frame.widthM === 0) return 0;
  const [place, outward] = [pointOn(frame, zM), directionAt(frame, angleRad)];
  const heightsM = (membersOf(world).get(frame.wedge) ?? []).map((wedge) => {
    const corner = frameOf(world, wedge);
    return dot(subtract(pointOn(corner, placeNearest(corner, place)), place), outward);
  });
  return Math.min(frame.widthM, Math.max(0, ...heightsM));
}
