// The way over a string, and what the lower orders leave out of it.

import { fineWedgeAt, GENTLE_RAD } from "../paths/curves.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type Course, LEAST_BENDS, type Part, partOf, type Solution, squeezeAt } from "./course.ts";
import { chainsOf, dipsOf } from "./dips.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";
import { bendsOf } from "./outline.ts";
import { pairedOf } from "./paired.ts";
import { type Profile, profileOf } from "./profile.ts";
import { shareOf, wholeShareOf } from "./sharp-bends.ts";
import { skirtedParts } from "./skirted.ts";

/** For a string of one bend or more. Null where single edges and pairs hold all of it. */
export function wrappedCourse(context: QueryContext, plane: HalfPlane, string: readonly Touch[]): Course | null {
  const squeeze = squeezeOver(context, plane, string);
  let known: Profile | undefined;
  const profile = () => (known ??= profileOf(context, plane, string, squeeze));
  const findParts = () => [
    ...tautParts(context, plane, string, profile, squeeze),
    ...dippedParts(context, plane, string, squeeze),
  ];
  const parts = string.length - 2 < LEAST_BENDS ? findParts() : null;
  if (parts?.length === 0) return null;

  const solve = (): Solution => {
    const { crests } = profile();
    const runs: Touch[][] = [];
    let at = 1;
    for (const crest of crests) {
      crest.bends.forEach(({ angleRad }, i) => {
        if (i === 0 || Math.max(angleRad, crest.bends[i - 1].angleRad) > GENTLE_RAD) runs.push([]);
        runs[runs.length - 1].push(string[at++]);
      });
    }
    return {
      entryRad: crests[0].entryRad,
      exitRad: crests[crests.length - 1].exitRad,
      stops: runs.map((run) => ({ letter: run.length > 1 ? "C" : "D", touch: run[run.length >> 1] })),
      parts: parts ?? findParts(),
    };
  };
  return { string, squeeze, solve };
}

/** That of the string's highest bend if it creeps from end to end, creeping.md (10). */
function squeezeOver(context: QueryContext, plane: HalfPlane, string: readonly Touch[]): number {
  const { wedges, facets } = context.world;
  const bends = string.slice(1, -1);
  const isFine = (touch: Touch) =>
    fineWedgeAt(wedges, facets.ofTriangle[touch.triangle], plane.pointAt(touch)) !== undefined;
  if (bends.length < LEAST_BENDS || !bends.every(isFine)) return 1;
  return squeezeAt(
    context,
    plane,
    bends.reduce((a, b) => (b.rM > a.rM ? b : a)),
  );
}

/** The string's own profile, less what the pairs hold of it: creeping.md (8) and (12). */
function tautParts(
  context: QueryContext,
  plane: HalfPlane,
  string: readonly Touch[],
  profile: () => Profile,
  squeeze: number,
): Part[] {
  const bends = bendsOf(string);
  if (bends.length === 1 || profile().crests.length === 1) {
    if (bends.length >= LEAST_BENDS) return [partOf(string, profile, shareOf(context.world, string, bends))];
    return skirtedParts(context.world, plane, string, profile);
  }

  const pairs = pairedOf(context, plane, string, profile(), squeeze);
  if (!pairs) return [];
  const own = pairs.filter((pair) => !pair.profile);
  if (bends.length === 2 && pairs.length === 1 && own.length === 1 && own[0].shareAt(0) === 1) return [];
  const wholeAt = wholeShareOf(context.world, string, bends);
  return [
    partOf(string, profile, (k) => wholeAt(k) * own.reduce((share, pair) => share - pair.shareAt(k), 1)),
    ...pairs.flatMap(({ spots, profile: bare, shareAt }) =>
      bare
        ? [
            partOf(
              spots,
              () => bare,
              (k) => -wholeAt(k) * shareAt(k),
            ),
          ]
        : [],
    ),
  ];
}

/** The ways of three bends or more by walls under the string, creeping.md (11). */
function dippedParts(context: QueryContext, plane: HalfPlane, string: readonly Touch[], squeeze: number): Part[] {
  return chainsOf(string, dipsOf(context, plane, string))
    .filter(({ spots }) => spots.length - 2 >= LEAST_BENDS)
    .map(({ spots, tops, shareAt }) => {
      let profile: Profile | undefined;
      const thirdAt = shareOf(context.world, spots, bendsOf(spots));
      return partOf(
        spots,
        () => (profile ??= profileOf(context, plane, spots, squeeze, tops)),
        (k) => shareAt(k) * thirdAt(k),
      );
    });
}
