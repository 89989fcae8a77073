// The ways along a curve to the sharp edge that ends it, creeping.md (13).

import type { World } from "../../../mesh/world.ts";
import { bendsBy, cornersBeside, GENTLE_RAD } from "../paths/curves.ts";
import { thinRimWeight } from "../paths/weights.ts";
import { LEAST_BENDS, type Part, partOf } from "./course.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";
import { bendsOf } from "./outline.ts";
import type { Profile, Skirt } from "./profile.ts";
import { wholeShareOf } from "./sharp-bends.ts";
import { wedgeAt } from "./touched.ts";

/** A section may cross a rim so many times as wide as it is. */
const OBLIQUE = 2;

/** For a string of one or two bends on one crest. */
export function skirtedParts(world: World, plane: HalfPlane, string: readonly Touch[], profile: () => Profile): Part[] {
  const sharp = string.slice(1, -1).flatMap((bend, i) => {
    const wedge = wedgeAt(world, plane, bend, string[i === 0 ? 0 : string.length - 1]);
    return wedge === undefined || bendsBy(world.wedges, wedge, GENTLE_RAD) ? [] : [wedge];
  });
  const corners = sharp.flatMap((wedge) => cornersBeside(world.wedges, wedge));
  if (corners.length === 0) return [];
  // The corners of a bevel are no curve where an equivalent edge stands in for them.
  const curveAt = (k: number) => Math.max(...corners.map((corner) => thinRimWeight(world, [corner], [], k)));
  const apartAt = wholeShareOf(world, string, bendsOf(string));
  const [crest] = profile().crests;
  const { parents, widthsM } = world.thinRims;
  const rimM = OBLIQUE * Math.max(...sharp.map((wedge) => widthsM[parents[wedge]] ?? 0));
  /** The first face of a skirt that is no part of a thin rim goes on without end. */
  const endless = (skirt: Skirt): Skirt => skirt.filter(({ atM }) => atM <= rimM);
  const plain = { ...crest, before: endless(crest.before), after: endless(crest.after) };

  /** The lower orders hold a way with up to two bends, and so `held` of a skirt's faces. */
  const beyond = (held: number, shareAt: Part["shareAt"]): Part[] =>
    (["before", "after"] as const).flatMap((side) => {
      const skirt = crest[side];
      if (skirt.length <= held || skirt.slice(1, held + 1).some(({ angleRad }) => angleRad > GENTLE_RAD)) return [];
      const withFaces = (count: number, sign: number): Part => {
        const cut = { ...profile(), crests: [{ ...plain, [side]: skirt.slice(0, count) }] };
        return partOf(
          string,
          () => cut,
          (k) => sign * curveAt(k) * shareAt(k),
        );
      };
      return [withFaces(skirt.length, 1), withFaces(held, -1)];
    });

  if (crest.bends.length === 1) return beyond(LEAST_BENDS - 1, () => 1);
  // The two corners of a thin rim may count as one bend.
  return [...beyond(LEAST_BENDS - 2, apartAt), ...beyond(LEAST_BENDS - 1, (k) => 1 - apartAt(k))];
}
