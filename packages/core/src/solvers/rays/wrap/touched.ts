// The edges that a string bends over.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { norm } from "../../../math/vector.ts";
import { offsetFrom, wedgeToward } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import type { HalfPlane, Spot, Touch } from "./half-plane.ts";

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
