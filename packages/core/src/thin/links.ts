// Which convex edges run side by side across a narrow face, as the two rims of sheet metal do.
import { type Facets, facetWidthM } from "../geometry/facets.ts";
import { EDGE_STRIDE, edgeDirection, edgeLengthM, pointOnEdge, type Wedges } from "../geometry/wedges.ts";
import { along, cross, distance, dot, scale, subtract, type Vec3, vectorAt } from "../math/vector.ts";

/** One face of a wedge. Face 2w is the first of wedge w, and 2w + 1 its last. */
export interface Face {
  readonly face: number;
  readonly start: Vec3;
  readonly end: Vec3;
  /** From the edge along the face, and from the face into the wedge. */
  readonly wing: Vec3;
  readonly normal: Vec3;
}

export interface Link {
  readonly faces: readonly [Face, Face];
  readonly widthM: number;
}

/** No rim wider than this is thin at 400 MHz. */
export const WIDEST_RIM_M = 0.12;
/** The search on a facet takes the square of its edges. */
const MOST_EDGES = 2000;

export function faceOf(wedges: Wedges, face: number): Face {
  const wedge = face >> 1;
  const edge = wedges.edgeOf[wedge];
  const e = edgeDirection(wedges, edge);
  const first = vectorAt(wedges.edges, EDGE_STRIDE * edge + 6);
  const angleRad = wedges.anglesRad[2 * wedge] + (face & 1) * wedges.anglesRad[2 * wedge + 1];
  const wing = along(scale(first, Math.cos(angleRad)), cross(e, first), Math.sin(angleRad));
  const start = pointOnEdge(wedges, edge, 0);
  const end = pointOnEdge(wedges, edge, edgeLengthM(wedges, edge));
  return { face, start, end, wing, normal: scale(cross(e, wing), face & 1 ? -1 : 1) };
}

/** The pairs of faces that are each other's nearest across a facet. */
export function findLinks(wedges: Wedges, facets: Facets): Link[] {
  const links: Link[] = [];
  for (let facet = 0; facet + 1 < wedges.facetEdgeStart.length; facet++) {
    const from = wedges.facetEdgeStart[facet];
    const to = wedges.facetEdgeStart[facet + 1];
    if (to - from < 4 || to - from > MOST_EDGES || facetWidthM(facets, facet) > 4 * WIDEST_RIM_M) continue;

    const faces: Face[] = [];
    for (const edge of new Set(wedges.facetEdges.subarray(from, to))) {
      for (let face = 2 * wedges.firstOfEdge[edge]; face < 2 * wedges.firstOfEdge[edge + 1]; face++) {
        if (wedges.facets[face] === facet && wedges.anglesRad[face | 1] > Math.PI) faces.push(faceOf(wedges, face));
      }
    }
    const nearest = faces.map((face) => {
      const gaps = faces.map((other) => gapM(face, other));
      return gaps.indexOf(Math.min(WIDEST_RIM_M, ...gaps));
    });
    nearest.forEach((j, i) => {
      if (j > i && nearest[j] === i) links.push({ faces: [faces[i], faces[j]], widthM: gapM(faces[i], faces[j]) });
    });
  }
  return links;
}

/** The distance between two edges that face each other and end together, or infinity. */
function gapM(a: Face, b: Face): number {
  if (dot(a.wing, b.wing) > -0.999 || dot(a.normal, b.normal) < 0) return Number.POSITIVE_INFINITY;
  const widthM = dot(subtract(b.start, a.start), a.wing);
  // A mitre leaves one edge longer than the other by a few widths.
  const slipM = Math.min(
    Math.max(distance(a.start, b.start), distance(a.end, b.end)),
    Math.max(distance(a.start, b.end), distance(a.end, b.start)),
  );
  const isStrip = widthM > 0 && slipM < 5 * widthM && distance(a.start, a.end) > widthM;
  return isStrip ? widthM : Number.POSITIVE_INFINITY;
}
