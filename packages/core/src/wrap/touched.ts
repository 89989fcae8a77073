// The edges that a string bends over.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import { edgeDirection, pointOnEdge, type Wedges, wedgeToward } from "../geometry/wedges.ts";
import type { World } from "../geometry/world.ts";
import { across, norm, subtract, type Vec3 } from "../math/vector.ts";
import type { HalfPlane, Spot, Touch } from "./half-plane.ts";

/** From the line of an edge to a point. */
export const offsetFrom = (wedges: Wedges, edge: number, point: Vec3): Vec3 =>
  across(subtract(point, pointOnEdge(wedges, edge, 0)), edgeDirection(wedges, edge));

/** The real wedge at a bend, which opens toward a neighbouring spot of the string. */
export function wedgeAt(
  { wedges, facets, thinRims }: World,
  plane: HalfPlane,
  bend: Touch,
  toward: Spot,
): number | undefined {
  const point = plane.pointAt(bend);
  const facet = facets.ofTriangle[bend.triangle];
  const edge = wedges.facetEdges
    .subarray(wedges.facetEdgeStart[facet], wedges.facetEdgeStart[facet + 1])
    .find((e) => thinRims.widthsM[wedges.firstOfEdge[e]] === 0 && norm(offsetFrom(wedges, e, point)) < 4 * TOLERANCE_M);
  return edge === undefined ? undefined : wedgeToward(wedges, edge, plane.pointAt(toward));
}
