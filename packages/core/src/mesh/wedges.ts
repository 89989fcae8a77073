import { across, subtract, type Vec3, vectorAt } from "../math/vector.ts";

/**
 * Edges and their wedges. The faces that meet at an edge divide the turn round it into sectors, and each sector is
 * a wedge of its own: the faces are opaque, so a wave in one does not reach the others.
 */
export interface Wedges {
  /** For each edge its start, its direction, the direction of its first face, and its length: `EDGE_STRIDE` numbers. */
  readonly edges: Float64Array;
  /** The wedges of edge e are `firstOfEdge[e]` up to `firstOfEdge[e + 1]`. */
  readonly firstOfEdge: Int32Array;
  readonly edgeOf: Int32Array;
  /** For each wedge, the angle from the edge's first face to its own, and its open angle, right-handed. */
  readonly anglesRad: Float64Array;
  /** For each wedge, the facets at its start and at its end. */
  readonly facets: Int32Array;
  /** The edges on facet f are `facetEdges[facetEdgeStart[f]]` up to `facetEdgeStart[f + 1]`. */
  readonly facetEdgeStart: Int32Array;
  readonly facetEdges: Int32Array;
}

export const EDGE_STRIDE = 10;
export const TURN_RAD = 2 * Math.PI;

/** Whether a perfectly conducting wedge diffracts. For an open angle of π/n it does not: image theory is exact. */
export function diffracts(wedges: Wedges, wedge: number): boolean {
  const nu = Math.PI / wedges.anglesRad[2 * wedge + 1];
  return Math.abs(nu - Math.round(nu)) > 1e-9;
}

/** The angle of a point round an edge from its first face, from 0 to 2π. */
export function angleRound(wedges: Wedges, edge: number, point: Vec3): number {
  const { edges: e } = wedges;
  const i = EDGE_STRIDE * edge;
  const x = point[0] - e[i];
  const y = point[1] - e[i + 1];
  const z = point[2] - e[i + 2];
  const cosine = x * e[i + 6] + y * e[i + 7] + z * e[i + 8];
  const sine =
    x * (e[i + 4] * e[i + 8] - e[i + 5] * e[i + 7]) +
    y * (e[i + 5] * e[i + 6] - e[i + 3] * e[i + 8]) +
    z * (e[i + 3] * e[i + 7] - e[i + 4] * e[i + 6]);
  const angle = Math.atan2(sine, cosine);
  return angle < 0 ? angle + TURN_RAD : angle;
}

/** The wedge of an edge that opens toward a point. */
export function wedgeToward(wedges: Wedges, edge: number, point: Vec3): number {
  let wedge = wedges.firstOfEdge[edge + 1] - 1;
  if (wedge === wedges.firstOfEdge[edge]) return wedge;
  const angle = angleRound(wedges, edge, point);
  while (wedges.anglesRad[2 * wedge] > angle) wedge--;
  return wedge;
}

/** The point of an edge at a distance from its start. */
export function pointOnEdge({ edges: e }: Wedges, edge: number, zM: number): Vec3 {
  const i = EDGE_STRIDE * edge;
  return [e[i] + zM * e[i + 3], e[i + 1] + zM * e[i + 4], e[i + 2] + zM * e[i + 5]];
}

export const edgeLengthM = (wedges: Wedges, edge: number): number => wedges.edges[EDGE_STRIDE * edge + 9];
export const edgeDirection = (wedges: Wedges, edge: number): Vec3 => vectorAt(wedges.edges, EDGE_STRIDE * edge + 3);

/** From the line of an edge to a point. */
export const offsetFrom = (wedges: Wedges, edge: number, point: Vec3): Vec3 =>
  across(subtract(point, pointOnEdge(wedges, edge, 0)), edgeDirection(wedges, edge));
