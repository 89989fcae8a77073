// The method of images: a ray that reflects in flat facets is a straight line from the source's mirror image.
import { mirrorPoint, pierce, planeAt } from "../../../math/plane.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";

/** The source, and then its image after each reflection in turn. */
export function imagesIn({ facets: { planes } }: World, source: Vec3, facets: readonly number[]): Vec3[] {
  const images = [source];
  for (const facet of facets) images.push(mirrorPoint(planeAt(planes, facet), images[images.length - 1]));
  return images;
}

export const imageIn = (world: World, source: Vec3, facets: readonly number[]): Vec3 =>
  imagesIn(world, source, facets)[facets.length];

/** Where the ray between two points meets the plane of each facet. */
export function reflectionPoints(world: World, from: Vec3, facets: readonly number[], to: Vec3): Vec3[] {
  const images = imagesIn(world, from, facets);
  const points: Vec3[] = [];
  for (let i = facets.length - 1; i >= 0; i--) {
    points.unshift(pierce(planeAt(world.facets.planes, facets[i]), images[i + 1], points[0] ?? to));
  }
  return points;
}
