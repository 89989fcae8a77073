// Whether one ray gets through, by way of some given facets.
import { height, mirrorPoint, type Plane, pierce, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, subtract, type Vec3 } from "../../../math/vector.ts";
import type { QueryContext } from "./context.ts";
import { facetAt } from "./surface.ts";

export interface Ray {
  readonly facets: readonly number[];
  /** The transmitter, each reflection, and the receiver. */
  readonly points: readonly Vec3[];
}

/** A ray turns this far above a facet, so that it cannot slip under a wall whose foot is within the tolerance. */
const TURN_HEIGHT_M = 3 * TOLERANCE_M;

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
