// The creeping paths in one half-plane, where the line of sight is blocked.
import type { World } from "../../../mesh/world.ts";
import { isCurved } from "../paths/curves.ts";
import type { QueryContext } from "../visibility/context.ts";
import { creepingAttenuationOf } from "./attenuation.ts";
import { dipsOf, diversionsOf } from "./dips.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";
import { creepBetween, creepingLegsOf, type Profile, profileOf } from "./profile.ts";
import { curveWeight, type Part, type Section, type Solution, squeezeAt } from "./section.ts";
import { surfaceAt } from "./touched.ts";

/** For a geodesic of one bend or more. Null where it touches no curve, so that the other evaluators hold all of it. */
export function shadowedSection(context: QueryContext, plane: HalfPlane, geodesic: readonly Touch[]): Section | null {
  const { world } = context;
  const bends = geodesic.slice(1, -1);
  const surfaces = bends.map((touch) => surfaceAt(world, plane, touch));
  if (!surfaces.some(({ gentleness }) => gentleness > 0) && !surfaces.some(({ wedge }) => endsCurve(world, wedge)))
    return null;
  // Only a surface that is smooth from end to end has one normal that the half-plane is turned from.
  const smoothness = surfaces.reduce((least, { gentleness }) => Math.min(least, gentleness), 1);
  const highest = bends.reduce((a, b) => (b.rM > a.rM ? b : a));
  const squeeze = 1 + smoothness * (squeezeAt(world, plane, highest) - 1);

  const solve = (): Solution => {
    const profile = profileOf(context, plane, geodesic, squeeze);
    const corners = creepingLegsOf(profile).map(([bend]) => bend);
    const partOf = (spots: readonly Touch[], profileFor: () => Profile, weightAt: Part["weightAt"]): Part => {
      let own: Profile | undefined;
      return {
        spots,
        weightAt: (k) => weightAt(k) * curveWeight(world, corners, k),
        attenuationAt(k) {
          own ??= profileFor();
          return creepingAttenuationOf(own, k);
        },
      };
    };
    const diverted = () =>
      diversionsOf(geodesic, dipsOf(context, plane, geodesic)).map(({ spots, tops, weightAt }) =>
        partOf(spots, () => profileOf(context, plane, spots, squeeze, tops), weightAt),
      );
    return {
      entryRad: profile.crests[0].entryRad,
      exitRad: profile.crests[profile.crests.length - 1].exitRad,
      stops: stopsOf(profile, bends),
      parts:
        corners.length > 0
          ? [
              partOf(
                geodesic,
                () => profile,
                () => 1,
              ),
              ...diverted(),
            ]
          : [],
    };
  };
  return { geodesic, squeeze, solve };
}

const endsCurve = ({ wedges }: World, wedge: number): boolean =>
  [0, 1].some((face) => isCurved(wedges, wedges.facets[2 * wedge + face]));

/** Each run of bends that the wave creeps between is a C, as is a bend with a curve on its flank. Any other is a D. */
function stopsOf({ crests }: Profile, touches: readonly Touch[]): Solution["stops"] {
  const runs: { touches: Touch[]; creeps: boolean }[] = [];
  let at = 0;
  for (const crest of crests) {
    crest.bends.forEach((bend, i) => {
      if (i === 0 || creepBetween(crest.bends[i - 1], bend) === 0)
        runs.push({ touches: [], creeps: bend.gentleness > 0 });
      runs[runs.length - 1].touches.push(touches[at++]);
    });
  }
  const anyCreeps = runs.some(({ creeps }) => creeps);
  return runs.map((run) => ({
    letter: run.creeps || !anyCreeps ? "C" : "D",
    touch: run.touches[run.touches.length >> 1],
  }));
}
