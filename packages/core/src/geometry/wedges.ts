import { groupBy } from "../math/groups.ts";
import { shareFloats, shareInts } from "../math/shared.ts";
import { cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import type { EdgeList } from "./edges.ts";

/**
 * Edges and their wedges. The faces that meet at an edge divide the turn round it into sectors, and each sector is
 * a wedge of its own: a wave in one knows nothing of the others.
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
const TURN_RAD = 2 * Math.PI;

/** Faces closer than this lie on each other, and the lowest-numbered facet stands for all. */
const COINCIDENT_RAD = 1e-4;

/** A sector of π/n is served exactly by images. */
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

export function buildWedges(list: EdgeList, planes: Float64Array): Wedges {
  const edges: number[] = [];
  const firstOfEdge = [0];
  const edgeOf: number[] = [];
  const anglesRad: number[] = [];
  const facets: number[] = [];
  for (let source = 0; source < list.count; source++) {
    const start = list.endOf(source, 0);
    const span = subtract(list.endOf(source, 1), start);
    const direction = unit(span);
    const codes = list.facesOf(source);
    const wings = codes.map((face) => scale(cross(vectorAt(planes, 4 * (face >> 1)), direction), face & 1 ? -1 : 1));
    const u = unit(wings[0]);
    const v = cross(direction, u);

    // Codes rise with the facet, so the first of coincident faces is the one to keep.
    const faces = [{ facet: codes[0] >> 1, angle: 0 }];
    for (let i = 1; i < codes.length; i++) {
      const angle = (Math.atan2(dot(wings[i], v), dot(wings[i], u)) + TURN_RAD) % TURN_RAD;
      const apart = faces.every((face) => Math.abs(face.angle - angle) > COINCIDENT_RAD);
      if (apart && angle < TURN_RAD - COINCIDENT_RAD) faces.push({ facet: codes[i] >> 1, angle });
    }
    if (faces.length === 2 && faces[0].facet === faces[1].facet) continue;
    if (faces.length > 2) faces.sort((f, g) => f.angle - g.angle);

    faces.forEach((face, i) => {
      const next = faces[i + 1] ?? { facet: faces[0].facet, angle: TURN_RAD };
      edgeOf.push(firstOfEdge.length - 1);
      anglesRad.push(face.angle, next.angle - face.angle);
      facets.push(face.facet, next.facet);
    });
    firstOfEdge.push(edgeOf.length);
    edges.push(start[0], start[1], start[2], direction[0], direction[1], direction[2], u[0], u[1], u[2], norm(span));
  }

  const byFacet = groupBy(
    edgeOf.map((_, wedge) => facets[2 * wedge]),
    planes.length / 4,
  );
  return {
    edges: shareFloats(edges),
    firstOfEdge: shareInts(firstOfEdge),
    edgeOf: shareInts(edgeOf),
    anglesRad: shareFloats(anglesRad),
    facets: shareInts(facets),
    facetEdgeStart: shareInts(byFacet.start),
    facetEdges: shareInts(byFacet.items.map((wedge) => edgeOf[wedge])),
  };
}
