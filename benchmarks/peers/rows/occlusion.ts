// Occlusion queries, against three-mesh-bvh and Embree.
import { bisectRight, cumsum, range } from "d3-array";
import { randomLcg } from "d3-random";
import { along, cross, norm, subtract, vectorAt } from "../../../packages/core/src/math/vector.ts";
import { type Caster, embreeCaster, ourCaster, type Pass, threeCaster } from "../casters.ts";
import { loadSubject, nameOf, type Source, soupOf } from "../subjects.ts";
import { alternate, atLeast, figure, type Side, type Trial } from "../trial.ts";

const SEGMENTS = 100_000;
/** The most that an end lies off the surface, along each axis. */
const STAND_OFF_M = 0.3;
/** Single precision may decide a grazing segment the other way. */
const MOST_DISPUTED = 10;

/** Seeded segments between points near the surface, which are spread evenly by area. */
function segmentsOver(soup: Float64Array): Float32Array {
  const sidesOf = (triangle: number) => {
    const [a, b, c] = [0, 3, 6].map((corner) => vectorAt(soup, 9 * triangle + corner));
    return [a, subtract(b, a), subtract(c, a)];
  };
  const areas = cumsum(range(soup.length / 9), (triangle) => {
    const [, u, v] = sidesOf(triangle);
    return norm(cross(u, v));
  });
  const random = randomLcg(0.25);
  const ends = new Float32Array(6 * SEGMENTS);
  for (let i = 0; i < ends.length; i += 3) {
    const [corner, u, v] = sidesOf(bisectRight(areas, random() * areas[areas.length - 1]));
    const [reach, share] = [Math.sqrt(random()), random()];
    const point = along(along(corner, u, reach * share), v, reach * (1 - share));
    for (let axis = 0; axis < 3; axis++) ends[i + axis] = point[axis] + STAND_OFF_M * (2 * random() - 1);
  }
  return ends;
}

const trialOf = (peer: string, caster: Caster, least: number, source: Source): Trial => ({
  measure: `Occlusion query: ${peer} / ours`,
  scene: nameOf(source),
  target: atLeast(least),
  async run(settings) {
    const { structure } = await loadSubject(source);
    const ends = segmentsOver(soupOf(structure));
    const counts: number[] = [];
    const side =
      (pass: Pass): Side =>
      async () => {
        const { seconds, blocked } = pass();
        counts.push(blocked);
        return (1e9 * seconds) / SEGMENTS;
      };
    const timing = await alternate(settings, side(caster(structure, ends)), side(ourCaster(structure, ends)), "ns");
    const [theirs, ours] = counts;
    if (!(Math.abs(theirs - ours) <= MOST_DISPUTED))
      throw new Error(`${peer} blocks ${theirs} segments, and we ${ours}`);
    return { ...timing, figures: `${timing.figures}, ${figure(Math.round((100 * ours) / SEGMENTS))}% blocked` };
  },
});

export const occlusionTrials = (source: Source): Trial[] => [
  trialOf("three-mesh-bvh", threeCaster, 8, source),
  trialOf("Embree", embreeCaster, 0.5, source),
];
