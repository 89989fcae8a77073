// Which wedges are the corners of a faceted curve. Double diffraction and the wraps share out their paths by this.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { cross, norm, type Vec3 } from "../../../math/vector.ts";
import { edgeDirection, offsetFrom, type Wedges } from "../../../mesh/wedges.ts";

/** Neighbouring bends gentler than this are the facets of a curve. */
export const GENTLE_RAD = Math.PI / 6 + 1e-3;

/** An oblique section bends more than its wedge does, so only a wedge well under `GENTLE_RAD` stays gentle in it. */
const FINE_RAD = GENTLE_RAD / 2;

export function bendsBy({ anglesRad }: Wedges, wedge: number, mostRad: number): boolean {
  const bendRad = anglesRad[2 * wedge + 1] - Math.PI;
  return bendRad > 0 && bendRad <= mostRad;
}

/** The convex wedges round a facet that bend by no more than an angle. */
function cornersOf(wedges: Wedges, facet: number, mostRad: number): number[] {
  const corners: number[] = [];
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    for (let wedge = wedges.firstOfEdge[edge]; wedge < wedges.firstOfEdge[edge + 1]; wedge++) {
      if (bendsBy(wedges, wedge, mostRad)) corners.push(wedge);
    }
  }
  return corners;
}

/** Whether a facet is one of those of a curve. */
export const isCurved = (wedges: Wedges, facet: number): boolean => cornersOf(wedges, facet, FINE_RAD).length > 0;

/** Whether the curve goes on beyond both faces of a wedge. */
const isInner = (wedges: Wedges, wedge: number): boolean =>
  [0, 1].every((face) => cornersOf(wedges, wedges.facets[2 * wedge + face], FINE_RAD).some((other) => other !== wedge));

/** The fine wedge at a point on the border of a facet, if there is one. */
export const fineWedgeAt = (wedges: Wedges, facet: number, point: Vec3): number | undefined =>
  cornersOf(wedges, facet, FINE_RAD).find(
    (wedge) => norm(offsetFrom(wedges, wedges.edgeOf[wedge], point)) < 4 * TOLERANCE_M,
  );

/** Whether the path over two neighbouring wedges belongs to the wraps, creeping.md (9), and not to the pairs. */
export const areOnCurve = (wedges: Wedges, a: number, b: number): boolean =>
  bendsBy(wedges, a, FINE_RAD) && bendsBy(wedges, b, FINE_RAD) && (isInner(wedges, a) || isInner(wedges, b));

/** The sine of the angle between two corners of a facet, past which they are not those of a tube or a cone. */
const SKEW = 0.5;

/** Where a wedge ends a curve, the gentle corners of its faces that run the same way. */
export function cornersBeside(wedges: Wedges, wedge: number): number[] {
  const directionOf = (of: number) => edgeDirection(wedges, wedges.edgeOf[of]);
  const runsAlong = (corner: number) => norm(cross(directionOf(wedge), directionOf(corner))) < SKEW;
  return [0, 1].flatMap((face) => cornersOf(wedges, wedges.facets[2 * wedge + face], GENTLE_RAD).filter(runsAlong));
}

/** Whether a facet is part of a surface that curves both ways. */
export function isDoublyCurved(wedges: Wedges, facet: number): boolean {
  const directions = cornersOf(wedges, facet, GENTLE_RAD).map((wedge) => edgeDirection(wedges, wedges.edgeOf[wedge]));
  return directions.some((direction) => norm(cross(directions[0], direction)) > SKEW);
}
