// Direct and reflected rays.
import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { height, mirrorPoint, type Plane, pierce, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, subtract, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { imageOf, reflectionsOf } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { forEachShared } from "./shared-keys.ts";
import { facetAt } from "./surface.ts";
import type { View } from "./view.ts";

export interface Ray {
  readonly facets: readonly number[];
  /** The transmitter, each reflection, and the receiver. */
  readonly points: readonly Vec3[];
}

/** A ray turns this far above a facet, so that it cannot slip under a wall whose foot is within the tolerance. */
const TURN_HEIGHT_M = 3 * TOLERANCE_M;

/** The facets of a ray, and the weight of the beams that found it. */
export interface FoundRay {
  readonly facets: readonly number[];
  readonly weight: number;
}

/** Every ray of up to `depth` reflections. Each is two beams that meet on a facet that both light. */
export function findRays(context: QueryContext, tx: View, rx: View, depth: number): FoundRay[] {
  const { world } = context;
  const candidates = new Map<string, FoundRay>([["", { facets: [], weight: 1 }]]);
  forEachShared(tx.lit.facets, rx.lit.facets, (facet, txFrom, txTo, rxFrom, rxTo) => {
    const plane = planeAt(world.facets.planes, facet);
    for (let i = txFrom; i < txTo; i++) {
      const a = tx.lit.beams[i];
      const source = imageOf(tx.beams, a);
      const mirrored = mirrorPoint(plane, source);
      for (let j = rxFrom; j < rxTo && tx.beams.levels[a] + rx.beams.levels[rx.lit.beams[j]] < depth; j++) {
        const b = rx.lit.beams[j];
        const target = imageOf(rx.beams, b);
        if (!mayCross(world, facet, mirrored, target)) continue;
        if (b > 0 && !mayCross(world, rx.beams.facets[b], mirrored, target)) continue;
        if (a > 0 && !mayCross(world, tx.beams.facets[a], source, mirrorPoint(plane, target))) continue;
        const facets = [...reflectionsOf(tx.beams, a), facet, ...reflectionsOf(rx.beams, b).reverse()];
        const key = facets.join();
        const weight = Math.max(tx.beams.weights[a] * rx.beams.weights[b], candidates.get(key)?.weight ?? 0);
        candidates.set(key, { facets, weight });
      }
    }
  });
  const [from, to] = [imageOf(tx.beams, 0), imageOf(rx.beams, 0)];
  return [...candidates.values()].filter(({ facets }) => traceRay(context, from, to, facets));
}

/** Whether a segment crosses a facet's plane inside the facet's sphere. */
function mayCross({ facets: { planes, sizes } }: World, facet: number, a: Vec3, b: Vec3): boolean {
  const p = 4 * facet;
  const s = SIZE_STRIDE * facet;
  const heightA = planes[p] * a[0] + planes[p + 1] * a[1] + planes[p + 2] * a[2] - planes[p + 3];
  const heightB = planes[p] * b[0] + planes[p + 1] * b[1] + planes[p + 2] * b[2] - planes[p + 3];
  if (heightA * heightB >= 0) return false;
  const t = heightA / (heightA - heightB);
  let offCentre = 0;
  for (let axis = 0; axis < 3; axis++) offCentre += (a[axis] + t * (b[axis] - a[axis]) - sizes[s + axis]) ** 2;
  return offCentre <= (sizes[s + 3] + TOLERANCE_M) ** 2;
}

const NO_PLANES: readonly Plane[] = [];

/**
 * The ray between two points that reflects in the given facets, or null. This alone decides what is lit. An end that
 * lies on an edge names the planes of that edge's faces, which are then no obstacles.
 */
export function traceRay(
  context: QueryContext,
  from: Vec3,
  to: Vec3,
  facets: readonly number[],
  fromFaces = NO_PLANES,
  toFaces = NO_PLANES,
): Ray | null {
  const { rays } = context;
  const planes: Plane[] = [];
  const images = [from];
  for (let i = 0; i < facets.length; i++) {
    planes.push(planeAt(context.world.facets.planes, facets[i]));
    images.push(mirrorPoint(planes[i], images[i]));
  }

  // Walk back from the receiver toward each image in turn.
  const points = [to];
  for (let i = planes.length - 1, next = to; i >= 0; i--) {
    if (!(height(planes[i], images[i]) * height(planes[i], next) > 0)) return null;
    next = pierce(planes[i], images[i + 1], next);
    if (facetAt(context, planes[i], next) !== facets[i]) return null;
    points.push(next);
  }
  points.push(from);
  points.reverse();

  let start = from;
  let left = fromFaces;
  for (let i = 0; i < planes.length; i++) {
    const arrival = lifted(planes[i], points[i + 1], points[i]);
    const departure = lifted(planes[i], points[i + 1], points[i + 2]);
    const own = [planes[i]];
    if (rays.blocked(start, arrival, left, own)) return null;
    if (rays.blocked(arrival, departure, planes.slice(Math.max(0, i - 1), i + 2))) return null;
    start = departure;
    left = own;
  }
  return rays.blocked(start, to, left, toFaces) ? null : { facets, points };
}

/** The point of a leg at the turning height above the facet, but short of the leg's middle. */
function lifted(plane: Plane, onFacet: Vec3, other: Vec3): Vec3 {
  return along(onFacet, subtract(other, onFacet), Math.min(0.4, TURN_HEIGHT_M / Math.abs(height(plane, other))));
}
