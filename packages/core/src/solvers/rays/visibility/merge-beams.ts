// Between two walls on a deck, a wave meets the deck after any number of bounces. Each is a narrow beam of its own, but
// together they are one wide beam from one image. Merged, they are followed further, and for far less work.
import { normalOf, planeAt } from "../../../math/plane.ts";
import { convexHull } from "../../../math/polygon.ts";
import { distance } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { type Beam, facetsTo, type SizedBeam } from "./beams.ts";

/** Images that are this near, as an angle from the source, are one. */
const SAME_IMAGE_RAD = 1e-4;
/**
 * From this many reflections on they need only be nearly so, which lets walls lean a little. Before, both orders are
 * kept: a ray that returns to its own edge by a corner that is not quite square may take either, or both.
 */
const LOOSE_LEVEL = 5;
const LOOSE_RAD = 0.03;

/**
 * Merges the beams of one level that have the same image and the same facets, in any order but with the same one last.
 * The widest stands for the others, so `inOrderMet` must put its facets in each ray's own order.
 */
export function mergeBeams(world: World, earlier: readonly Beam[], found: readonly SizedBeam[]): SizedBeam[] {
  const groups = new Map<string, SizedBeam[][]>();
  for (const own of found.toSorted((a, b) => b.sizeSr - a.sizeSr)) {
    const { facet, parent, level, image } = own.beam;
    const key = `${facet} ${facetsTo(earlier, parent).sort((a, b) => a - b)}`;
    const alike = groups.get(key) ?? [];
    groups.set(key, alike);
    const nearM = (level < LOOSE_LEVEL ? SAME_IMAGE_RAD : LOOSE_RAD) * distance(image, earlier[0].image);
    const group = alike.find(([widest]) => distance(widest.beam.image, image) < nearM);
    if (group) group.push(own);
    else alike.push([own]);
  }
  return [...groups.values()].flat().map((group) => {
    if (group.length === 1) return group[0];
    const beams = group.map(({ beam }) => beam);
    const corners = beams.flatMap(({ window }) => window);
    const window = convexHull(corners, normalOf(planeAt(world.facets.planes, beams[0].facet)));
    const weight = Math.max(...beams.map((beam) => beam.weight));
    return { beam: { ...beams[0], window, weight }, sizeSr: group.reduce((sum, { sizeSr }) => sum + sizeSr, 0) };
  });
}
