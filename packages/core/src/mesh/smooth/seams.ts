// Which edges are only seams between the facets of a smooth surface. See "Which facets" in curved-surfaces.md.
import type { Facets } from "../../accel/surface.ts";
import { sharedFloats, sharedInts } from "../../math/shared.ts";
import { EDGE_STRIDE, type Wedges } from "../wedges.ts";
import { type Blend, blended } from "./blend.ts";

/** The crease angle: a bend is a seam up to 15°, and a real edge from 30°. */
const CREASE_RAD: Blend = [Math.PI / 6, Math.PI / 12];
/** The wider face over the narrower. A panel beside a fillet or a chamfer is far wider than it, and stays flat. */
const WIDTH_RATIO: Blend = [6, 3];
/** Another bend carries a curve on if it is this fraction of the bend in question. */
const LIKE_BEND: Blend = [0.1, 0.3];

/** For each edge. */
export interface Seams {
  /** From 0 for a real edge to 1 for a seam. */
  readonly weights: Float64Array;
  readonly bendsRad: Float64Array;
  /** The two facets that it joins, where its weight is not 0. */
  readonly facets: Int32Array;
}

export const facetAcross = ({ facets }: Seams, edge: number, facet: number): number =>
  facets[2 * edge] + facets[2 * edge + 1] - facet;

/** How far a facet reaches from the line of an edge. */
export function reachFromM({ hullStart, hulls }: Facets, facet: number, { edges: e }: Wedges, edge: number): number {
  const i = EDGE_STRIDE * edge;
  let most = 0;
  for (let corner = 3 * hullStart[facet]; corner < 3 * hullStart[facet + 1]; corner += 3) {
    const x = hulls[corner] - e[i];
    const y = hulls[corner + 1] - e[i + 1];
    const z = hulls[corner + 2] - e[i + 2];
    const along = x * e[i + 3] + y * e[i + 4] + z * e[i + 5];
    most = Math.max(most, x * x + y * y + z * z - along * along);
  }
  return Math.sqrt(most);
}

/**
 * A seam is a gentle bend in a run of at least three, so a wall with one bend, a chamfer and a roof with two corners
 * have none. `maySmooth` is false for a facet that is stated to be real.
 */
export function findSeams(facets: Facets, wedges: Wedges, maySmooth: (facet: number) => boolean): Seams {
  const gentle = gentleBends(facets, wedges, maySmooth);
  const { weights, bendsRad } = gentle;
  const { facetEdgeStart, facetEdges } = wedges;

  /**
   * How far a facet has a bend like `bendRad` that does not lead back to the facet `from`, each edge counting by
   * `counts`. It looks one facet further too, past the nearly flat diagonal of a quadrilateral.
   */
  const goesOn = (counts: Float64Array, facet: number, from: number, bendRad: number, further: boolean): number => {
    let most = 0;
    for (let i = facetEdgeStart[facet]; i < facetEdgeStart[facet + 1] && most < 1; i++) {
      const edge = facetEdges[i];
      const next = facetAcross(gentle, edge, facet);
      if (weights[edge] <= most || next === from) continue;
      most = Math.max(most, counts[edge] * blended(bendsRad[edge] / bendRad, LIKE_BEND));
      if (further && most < 1) most = Math.max(most, weights[edge] * goesOn(counts, next, facet, bendRad, false));
    }
    return most;
  };
  const beyond = (counts: Float64Array, edge: number, face: number): number =>
    goesOn(counts, gentle.facets[2 * edge + face], gentle.facets[2 * edge + 1 - face], bendsRad[edge], true);

  // A bend with another beyond each face is inside a curve, and one next to such a bend is at the curve's end.
  const inner = new Float64Array(weights.length);
  for (let edge = 0; edge < weights.length; edge++) {
    if (weights[edge] > 0) inner[edge] = Math.min(weights[edge], beyond(weights, edge, 0), beyond(weights, edge, 1));
  }
  const seams = sharedFloats(weights.length);
  for (let edge = 0; edge < weights.length; edge++) {
    const most = inner[edge] < weights[edge] ? Math.max(beyond(inner, edge, 0), beyond(inner, edge, 1)) : 1;
    seams[edge] = Math.min(weights[edge], Math.max(inner[edge], most));
  }
  return { weights: seams, bendsRad, facets: gentle.facets };
}

/** Each edge on its own: how far it is a gentle bend between two faces of like width. */
function gentleBends(facets: Facets, wedges: Wedges, maySmooth: (facet: number) => boolean): Seams {
  const count = wedges.firstOfEdge.length - 1;
  const gentle = { weights: new Float64Array(count), bendsRad: sharedFloats(count), facets: sharedInts(2 * count) };
  for (let wedge = 0; wedge < wedges.edgeOf.length; wedge++) {
    const edge = wedges.edgeOf[wedge];
    const bendRad = Math.abs(wedges.anglesRad[2 * wedge + 1] - Math.PI);
    if (bendRad === 0 || bendRad >= CREASE_RAD[0] || gentle.weights[edge] > 0) continue;
    const first = wedges.facets[2 * wedge];
    const second = wedges.facets[2 * wedge + 1];
    if (!maySmooth(first) || !maySmooth(second)) continue;
    const ratio = reachFromM(facets, first, wedges, edge) / reachFromM(facets, second, wedges, edge);
    gentle.weights[edge] = blended(bendRad, CREASE_RAD) * blended(Math.max(ratio, 1 / ratio), WIDTH_RATIO);
    gentle.bendsRad[edge] = bendRad;
    gentle.facets[2 * edge] = first;
    gentle.facets[2 * edge + 1] = second;
  }
  return gentle;
}
