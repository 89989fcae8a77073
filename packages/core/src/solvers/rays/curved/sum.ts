// The paths that reflect once in a smooth surface, by physical optics. See curved-surfaces.md.
import { add, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { patchOf, trianglesOf } from "../../../mesh/smooth/patch.ts";
import type { World } from "../../../mesh/world.ts";
import type { PathSummary } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { describePath } from "../paths/describe.ts";
import { type RayPath, reflectionAt } from "../paths/path.ts";
import { traitsOf } from "../paths/traits.ts";
import type { PathSearch } from "../search.ts";
import { EdgeWave } from "./edge-wave.ts";
import { findMeetings, type Meeting } from "./find.ts";
import { Integrand } from "./integrand.ts";
import { Quadrature } from "./quadrature.ts";
import type { Wave } from "./wave.ts";

/** Adds one path for each two waves and each smooth surface on which they meet. */
export function addCurvedReflections(search: PathSearch, tally: Tally): void {
  findMeetings(search, (meeting) => addMeeting(search, meeting, tally));
}

function addMeeting({ context: { world }, settings }: PathSearch, meeting: Meeting, tally: Tally): void {
  const { waves } = meeting;
  const spots = meeting.spots.filter(({ facet }) => patchOf(world, facet).weight > 0);
  if (spots.length === 0) return;
  const { wavenumbersPerM, matrixSize } = tally;
  const patches = spots.map(({ facet }) => patchOf(world, facet));
  const triangles = spots.map(({ bounds }, i) => trianglesOf(world, patches[i], bounds));
  const spectrum = new Float64Array(matrixSize * wavenumbersPerM.length);
  const traits = traitsOf(1 + stepsOf(waves[0]).length + stepsOf(waves[1]).length, settings);
  wavenumbersPerM.forEach((k, f) => {
    const weight = meeting.weightAt(k);
    if (weight === 0) return;
    const integrand = new Integrand(world, waves, k, patches[0]);
    const quadrature = new Quadrature(integrand);
    for (const [i, { side }] of spots.entries()) {
      integrand.moveTo(patches[i], side);
      for (const triangle of triangles[i]) quadrature.addTriangle(triangle);
    }
    const { point, facet } = integrand.nearest;
    if (facet < 0 || integrand.sum.every((part) => part === 0)) return;
    spectrum.set(integrand.sum, matrixSize * f);
    // Each frequency has its own point on the surface, so that its bundles do not depend on the others in the run.
    const weights = wavenumbersPerM.map((_, other) => (other === f ? weight : 0));
    tally.add({ spectrum, weights, traits, describe: () => describe(world, waves, facet, point) });
  });
}

/** From the antenna to the surface. */
const stepsOf = (wave: Wave): RayPath => [
  ...wave.reflections.map(reflectionAt),
  ...(wave instanceof EdgeWave ? [wave.segment, ...wave.decks.map(reflectionAt)] : []),
];

function describe(world: World, waves: Meeting["waves"], facet: number, point: Vec3): PathSummary {
  const [before, after] = waves.map((wave, end) =>
    end === 0
      ? describePath(world, wave.antenna.position, stepsOf(wave), point)
      : describePath(world, point, stepsOf(wave).toReversed(), wave.antenna.position),
  );
  const neighbours = [before.points.at(-1) ?? waves[0].antenna.position, after.points[0] ?? waves[1].antenna.position];
  const normal = unit(neighbours.map((other) => unit(subtract(other, point))).reduce(add));
  const kindOf = ({ kind, points }: PathSummary) => (points.length > 0 ? kind : "");
  return {
    kind: `${kindOf(before)}R${kindOf(after)}`,
    lengthM: before.lengthM + after.lengthM,
    points: [...before.points, point, ...after.points],
    objects: [...before.objects, world.objectOfFacet[facet], ...after.objects],
    axes: [...(before.axes ?? []), normal, ...(after.axes ?? [])],
  };
}
