// Which wedges are the corners of a faceted curve. Double diffraction and the wraps share out their paths by this.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import { edgeDirection, pointOnEdge, type Wedges } from "../geometry/wedges.ts";
import { across, norm, subtract, type Vec3 } from "../math/vector.ts";

/** Neighbouring bends gentler than this are the facets of a curve. */
export const GENTLE_RAD = Math.PI / 6 + 1e-3;

/** An oblique section bends more than its wedge does, so only a wedge well under `GENTLE_RAD` stays gentle in it. */
const FINE_RAD = GENTLE_RAD / 2;

function isFine({ anglesRad }: Wedges, wedge: number): boolean {
  const bendRad = anglesRad[2 * wedge + 1] - Math.PI;
  return bendRad > 0 && bendRad <= FINE_RAD;
}

const facetsOf = ({ facets }: Wedges, wedge: number): number[] => [facets[2 * wedge], facets[2 * wedge + 1]];

/** The first fine wedge round a facet that passes a test. */
function findFine(wedges: Wedges, facet: number, passes: (wedge: number) => boolean): number | undefined {
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    for (let wedge = wedges.firstOfEdge[edge]; wedge < wedges.firstOfEdge[edge + 1]; wedge++) {
      if (isFine(wedges, wedge) && passes(wedge)) return wedge;
    }
  }
  return undefined;
}

/** Whether the curve goes on beyond both faces of a wedge. */
const isInner = (wedges: Wedges, wedge: number): boolean =>
  facetsOf(wedges, wedge).every((facet) => findFine(wedges, facet, (other) => other !== wedge) !== undefined);

/** The fine wedge at a point on the border of a facet, if there is one. */
export const fineWedgeAt = (wedges: Wedges, facet: number, point: Vec3): number | undefined =>
  findFine(wedges, facet, (wedge) => {
    const edge = wedges.edgeOf[wedge];
    return norm(across(subtract(point, pointOnEdge(wedges, edge, 0)), edgeDirection(wedges, edge))) < 4 * TOLERANCE_M;
  });

/** Whether the path over two neighbouring wedges belongs to the wraps, creeping.md (9), and not to the pairs. */
export const areOnCurve = (wedges: Wedges, a: number, b: number): boolean =>
  isFine(wedges, a) && isFine(wedges, b) && (isInner(wedges, a) || isInner(wedges, b));

export function shareFacet({ facets }: Wedges, a: number, b: number): boolean {
  const borders = (facet: number) => facet === facets[2 * b] || facet === facets[2 * b + 1];
  return borders(facets[2 * a]) || borders(facets[2 * a + 1]);
}
