// What the surface integral takes over from the paths by facets and seams. See "What it replaces" in curved-surfaces.md.
import { normalOf, planeAt } from "../../../math/plane.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { describePath } from "../paths/describe.ts";
import { diffractionsOf, legsOf, type RayPath } from "../paths/path.ts";
import { imageIn } from "../visibility/images.ts";
import { type Corner, cosinesAt, Face } from "./face.ts";
import {
  deckWeight,
  flatWeight,
  MOST_WITH_EDGE,
  maySmooth,
  plainWeight,
  prominence,
  sideOf,
  smoothWeight,
} from "./hand-over.ts";

/** A path, with its points from the transmitter to the receiver, both included. */
export interface TracedPath {
  readonly path: RayPath;
  readonly points: readonly Vec3[];
}

/** `onEdges` is as in `describePath`. */
export const tracedOf = (world: World, from: Vec3, path: RayPath, to: Vec3, onEdges?: readonly Vec3[]): TracedPath => ({
  path,
  points: [from, ...describePath(world, from, path, to, onEdges).points, to],
});

/** Whether any of a path may be replaced at wavenumbers up to `k`. This quick test spares most paths the rest. */
export function touchesCurve(world: World, path: RayPath, k: number): boolean {
  const isSmooth = (facet: number) => maySmooth(world, facet, k);
  const { facets } = world.wedges;
  return path.some((step) =>
    step.kind === "R" ? isSmooth(step.facet) : isSmooth(facets[2 * step.wedge]) || isSmooth(facets[2 * step.wedge + 1]),
  );
}

/** How far the surface integral has the two waves that meet at one step of a path. */
export function wavesWeight(world: World, { path, points }: TracedPath, step: number, k: number): number {
  const sides = [path.slice(0, step), path.slice(step + 1).toReversed()];
  const edges = sides.flat().filter(({ kind }) => kind === "D").length;
  if (edges > 1 || (edges === 1 && path.length - 2 > MOST_WITH_EDGE)) return 0;
  return sides.reduce(
    (weight, steps, end) => {
      const antenna = points[end * (points.length - 1)];
      const [reflections, decks = []] = legsOf(steps);
      if (weight === 0 || decks.length > 1) return 0;
      const [diffraction] = diffractionsOf(steps);
      let edge = diffraction ? prominence(world, diffraction.wedge, imageIn(world, antenna, reflections), k) : 1;
      for (const deck of decks) edge *= plainWeight(world, deck, k);
      return edge > 0 ? weight * edge * flatWeight(world, antenna, reflections, k) : 0;
    },
    edges === 0 ? 1 : deckWeight(world, sides.flatMap(legsOf).flat()),
  );
}

/** The two rays at one step of a path, each from the antenna's image or from the edge before. */
export function cornerAt(world: World, { path, points }: TracedPath, step: number): Corner {
  const sourceOf = (way: number): Vec3 => {
    const facets: number[] = [];
    let i = step + way;
    for (let next = path[i]; next?.kind === "R"; next = path[i]) {
      facets.unshift(next.facet);
      i += way;
    }
    return imageIn(world, points[i + 1], facets);
  };
  return [sourceOf(-1), points[step + 1], sourceOf(1)];
}

/** The weight of a seam's smooth surface, which is that of the less smooth of its faces. */
export function seamWeight(world: World, wedge: number, faces: readonly Face[], k: number): number {
  const seam = world.curves.seams.weights[world.wedges.edgeOf[wedge]];
  return seam > 0 ? seam * Math.min(faces[0].weightAt(k), faces[1].weightAt(k)) : 0;
}

export const facesAt = (world: World, wedge: number, corner: Corner): Face[] =>
  [0, 1].map((face) => new Face(world, wedge, face, corner));

/** The fraction of a path that is left, after what is replaced at its smooth facets and its seams. */
export function facetedWeight(world: World, traced: TracedPath, k: number): number {
  return weightLeft(world, traced, k, (wedge, faces) => seamWeight(world, wedge, faces, k));
}

/**
 * The same for a path with two edges, at the points `onEdges`. Its evaluator cannot take one face's term out of a wedge, so a path by the rim
 * of a smooth surface goes whole wherever that term is near its pole.
 */
export function facetedPairWeight(
  world: World,
  from: Vec3,
  path: RayPath,
  to: Vec3,
  onEdges: readonly Vec3[],
  k: number,
): number {
  if (!touchesCurve(world, path, k)) return 1;
  return weightLeft(world, tracedOf(world, from, path, to, onEdges), k, (wedge, faces) => {
    const seam = seamWeight(world, wedge, faces, k);
    const rims = faces.map((face) => {
      const rest = face.weightAt(k) - seam;
      return rest > 0 ? rest * Math.max(face.windowAt(k, 0), face.windowAt(k, face.tiltRad())) : 0;
    });
    return seam + Math.max(...rims);
  });
}

function weightLeft(
  world: World,
  traced: TracedPath,
  k: number,
  edgeWeight: (wedge: number, faces: readonly Face[]) => number,
): number {
  let left = 1;
  for (const [i, step] of traced.path.entries()) {
    if (!touchesCurve(world, [step], k)) continue;
    const corner = cornerAt(world, traced, i);
    const own =
      step.kind === "R"
        ? reflectionWeight(world, step.facet, corner, k)
        : edgeWeight(step.wedge, facesAt(world, step.wedge, corner));
    if (own > 0) left -= own * wavesWeight(world, traced, i, k);
  }
  return Math.max(0, left);
}

function reflectionWeight(world: World, facet: number, corner: Corner, k: number): number {
  const cosines = Math.abs(cosinesAt(corner, normalOf(planeAt(world.facets.planes, facet))));
  return smoothWeight(world, facet, sideOf(world, facet, corner[0]), k, cosines);
}
