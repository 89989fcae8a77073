// The method of images: a ray that reflects in flat facets is a straight line from the source's mirror image.
import { height, mirrorPoint, normalOf, pierce, planeAt } from "../../../math/plane.ts";
import { dot, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";

/** The source, and then its image after each reflection in turn. */
export function imagesIn({ facets: { planes } }: World, source: Vec3, facets: readonly number[]): Vec3[] {
  const images = [source];
  for (const facet of facets) images.push(mirrorPoint(planeAt(planes, facet), images[images.length - 1]));
  return images;
}

export function imageIn({ facets: { planes } }: World, source: Vec3, facets: readonly number[]): Vec3 {
  let image = source;
  for (let i = 0; i < facets.length; i++) image = mirrorPoint(planeAt(planes, facets[i]), image);
  return image;
}

/** Facets this near to a right angle give nearly one image in either order. */
const NEARLY_SQUARE = 0.03;

/**
 * Two facets at right angles give one image in either order, and where a ray meets them decides which is first. This
 * puts such neighbours in the order of the ray between two points. It returns `facets` itself if they are in order.
 */
export function inOrderMet(world: World, from: Vec3, facets: readonly number[], to: Vec3): readonly number[] {
  if (facets.length < 2) return facets;
  const sources = imagesIn(world, from, facets);
  const targets = imagesIn(world, to, facets.toReversed());
  const steps: { facet: number; normal: Vec3; share: number }[] = [];
  facets.forEach((facet, i) => {
    const plane = planeAt(world.facets.planes, facet);
    const beforeM = height(plane, sources[i]);
    const afterM = height(plane, targets[facets.length - 1 - i]);
    const step = { facet, normal: normalOf(plane), share: beforeM / (beforeM + afterM) };
    const after = steps.findLastIndex(
      ({ normal, share }) => share <= step.share || Math.abs(dot(normal, step.normal)) > NEARLY_SQUARE,
    );
    steps.splice(after + 1, 0, step);
  });
  return steps.every(({ facet }, i) => facet === facets[i]) ? facets : steps.map(({ facet }) => facet);
}

/** Where the ray between two points meets the plane of each facet. */
export function reflectionPoints(world: World, from: Vec3, facets: readonly number[], to: Vec3): Vec3[] {
  const images = imagesIn(world, from, facets);
  const points: Vec3[] = [];
  let next = to;
  for (let i = facets.length - 1; i >= 0; i--) {
    next = pierce(planeAt(world.facets.planes, facets[i]), images[i + 1], next);
    points.push(next);
  }
  return points.reverse();
}
