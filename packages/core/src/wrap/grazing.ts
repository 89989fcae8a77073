// Walls whose tops are level with a leg of a string. They do not bend it, but they cut off half of its wave.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { Tools } from "../search/tools.ts";
import { type HalfPlane, outsideM, spanM, type Touch } from "./half-plane.ts";

/** The ray that finds them runs this far under the leg. */
const UNDER_M = 2 * TOLERANCE_M;

/** The string, with a spot wherever a leg between two objects grazes a third. */
export const withGrazed = (tools: Tools, plane: HalfPlane, string: readonly Touch[]): Touch[] =>
  string.flatMap((spot, i) =>
    i > 0 && i < string.length - 2 ? [spot, ...grazedBetween(tools, plane, spot, string[i + 1])] : [spot],
  );

function grazedBetween({ world, rays }: Tools, plane: HalfPlane, from: Touch, to: Touch): Touch[] {
  const objectOf = (triangle: number) => world.objectOfFacet[world.facets.ofTriangle[triangle]];
  const own = [objectOf(from.triangle), objectOf(to.triangle)];
  if (own[0] === own[1]) return [];
  const legM = spanM(from, to);
  const [x, r] = [(to.xM - from.xM) / legM, (to.rM - from.rM) / legM];
  const under = (atM: number) =>
    plane.pointAt({ xM: from.xM + atM * x + UNDER_M * r, rM: from.rM + atM * r - UNDER_M * x });

  const grazed: Touch[] = [];
  for (let atM = UNDER_M; atM < legM - UNDER_M; ) {
    const triangle = rays.nearest(under(atM), under(legM - UNDER_M));
    const ends = triangle < 0 ? [] : plane.cut(world.tree, triangle);
    const top = ends.find((end) => Math.abs(outsideM(from, to, end)) <= TOLERANCE_M);
    if (!top) break;
    if (!own.includes(objectOf(triangle))) grazed.push(top);
    atM = Math.max(atM, spanM(from, top)) + UNDER_M;
  }
  return grazed;
}
