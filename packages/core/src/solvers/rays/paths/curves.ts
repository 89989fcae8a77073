// Which wedges are the corners of a faceted curve. The creeping waves and the other evaluators share out paths by this.
import { smoothstep } from "../../../math/smoothstep.ts";
import { cross, norm } from "../../../math/vector.ts";
import { edgeDirection, type Wedges } from "../../../mesh/wedges.ts";

/** A wedge is wholly a corner of a curve up to this bend, and not at all from twice that. */
const GENTLE_RAD = Math.PI / 12;

const gentleBy = (bendRad: number): number => (bendRad > 0 ? 1 - smoothstep(bendRad / GENTLE_RAD - 1) : 0);

/** How far a wedge is a corner of a convex faceted curve, from 0 to 1. */
export const gentleness = ({ anglesRad }: Wedges, wedge: number): number =>
  gentleBy(anglesRad[2 * wedge + 1] - Math.PI);

/** The same for a concave one. */
export const hollowness = ({ anglesRad }: Wedges, wedge: number): number =>
  gentleBy(Math.PI - anglesRad[2 * wedge + 1]);

/**
 * How far a leg along the facet between two wedges is a creeping wave. On a curve the paths by two corners and those
 * by more nearly cancel, so one evaluator must give them all.
 */
export const creepWeight = (wedges: Wedges, a: number, b: number): number =>
  gentleness(wedges, a) * gentleness(wedges, b);

/** The wedges round a facet that are corners of a curve at all. */
function cornersOf(wedges: Wedges, facet: number, weightOf = gentleness): number[] {
  const corners: number[] = [];
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    for (let wedge = wedges.firstOfEdge[edge]; wedge < wedges.firstOfEdge[edge + 1]; wedge++) {
      if (weightOf(wedges, wedge) > 0) corners.push(wedge);
    }
  }
  return corners;
}

/** Whether a facet is one of those of a curve. */
export const isCurved = (wedges: Wedges, facet: number): boolean => cornersOf(wedges, facet).length > 0;

/** Whether a facet has a corner that bends inward by under 60°, as those of a collar do. */
export const isHollow = (wedges: Wedges, facet: number): boolean =>
  cornersOf(wedges, facet, ({ anglesRad }, wedge) => gentleBy((Math.PI - anglesRad[2 * wedge + 1]) / 2)).length > 0;

/** The sine of the angle between two corners of a facet, past which they are not those of a tube or a cone. */
const SKEW = 0.5;

/** Whether a facet is part of a surface that curves both ways. */
export function isDoublyCurved(wedges: Wedges, facet: number): boolean {
  const directions = cornersOf(wedges, facet).map((wedge) => edgeDirection(wedges, wedges.edgeOf[wedge]));
  return directions.some((direction) => norm(cross(directions[0], direction)) > SKEW);
}
