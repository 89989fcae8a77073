import { sharedFloats, sharedInts } from "../math/shared.ts";
import type { EdgeList } from "./edge-list.ts";
import type { EdgeRun } from "./join-edges.ts";
import { EDGE_STRIDE, TURN_RAD, type Wedges } from "./wedges.ts";

/** Faces closer than this lie on each other, and the lowest-numbered facet stands for all. */
const COINCIDENT_RAD = 1e-4;

/** The arrays have room for one more in this many, so that the equivalent wedges of thin rims seldom cost a copy. */
const SPARE_IN = 16;

/** Makes a wedge of each gap between the faces of each edge. */
export function buildWedges(runs: readonly EdgeRun[], planes: Float64Array): Wedges {
  const mostEdges = runs.reduce((sum, { from, to }) => sum + to - from, 0);
  const mostWedges = runs.reduce((sum, { list, from, to }) => sum + list.faceStart[to] - list.faceStart[from], 0);
  const spare = Math.ceil(mostEdges / SPARE_IN);
  const wedges: Wedges = {
    edges: sharedFloats(EDGE_STRIDE * (mostEdges + spare)),
    firstOfEdge: sharedInts(mostEdges + spare + 1),
    edgeOf: sharedInts(mostWedges + spare),
    anglesRad: sharedFloats(2 * (mostWedges + spare)),
    facets: sharedInts(2 * (mostWedges + spare)),
    facetEdgeStart: sharedInts(planes.length / 4 + 1),
    facetEdges: sharedInts(mostWedges),
  };
  let edgeCount = 0;
  for (const run of runs) edgeCount = addRun(run, planes, wedges, edgeCount);
  const wedgeCount = wedges.firstOfEdge[edgeCount];
  listByFacet(wedges, wedgeCount);
  return {
    edges: wedges.edges.subarray(0, EDGE_STRIDE * edgeCount),
    firstOfEdge: wedges.firstOfEdge.subarray(0, edgeCount + 1),
    edgeOf: wedges.edgeOf.subarray(0, wedgeCount),
    anglesRad: wedges.anglesRad.subarray(0, 2 * wedgeCount),
    facets: wedges.facets.subarray(0, 2 * wedgeCount),
    facetEdgeStart: wedges.facetEdgeStart,
    facetEdges: wedges.facetEdges.subarray(0, wedgeCount),
  };
}

/** Sorts the faces of each edge of a run round it. Returns the new number of edges. */
function addRun({ list, from, to, firstFacet }: EdgeRun, planes: Float64Array, wedges: Wedges, count: number): number {
  const { edges, firstOfEdge, edgeOf, anglesRad, facets } = wedges;
  const { faces, faceStart } = list;
  const ownPlanes = planes.subarray(4 * firstFacet);
  let edge = count;
  for (let source = from; source < to; source++) {
    writeFrame(list, source, ownPlanes, edges, EDGE_STRIDE * edge);
    const first = firstOfEdge[edge];
    let end = first + 1;
    anglesRad[2 * first] = 0;
    facets[2 * first] = firstFacet + (faces[faceStart[source]] >> 1);

    // Codes rise with the facet, so the first of coincident faces is the one to keep.
    for (let i = faceStart[source] + 1; i < faceStart[source + 1]; i++) {
      const angleRad = angleOf(faces[i], ownPlanes, edges, EDGE_STRIDE * edge);
      let place = end;
      while (anglesRad[2 * place - 2] > angleRad) place--;
      const apart =
        angleRad - anglesRad[2 * place - 2] > COINCIDENT_RAD &&
        (place < end ? anglesRad[2 * place] : TURN_RAD) - angleRad > COINCIDENT_RAD;
      if (!apart) continue;
      for (let wedge = end++; wedge > place; wedge--) {
        anglesRad[2 * wedge] = anglesRad[2 * wedge - 2];
        facets[2 * wedge] = facets[2 * wedge - 2];
      }
      anglesRad[2 * place] = angleRad;
      facets[2 * place] = firstFacet + (faces[i] >> 1);
    }
    if (end === first + 2 && facets[2 * first] === facets[2 * first + 2]) continue;

    for (let wedge = first; wedge < end; wedge++) {
      const last = wedge + 1 === end;
      edgeOf[wedge] = edge;
      anglesRad[2 * wedge + 1] = (last ? TURN_RAD : anglesRad[2 * wedge + 2]) - anglesRad[2 * wedge];
      facets[2 * wedge + 1] = facets[2 * (last ? first : wedge + 1)];
    }
    firstOfEdge[++edge] = end;
  }
  return edge;
}

/** Lists the edge of each wedge under the facet at its start. */
function listByFacet({ edgeOf, facets, facetEdgeStart, facetEdges }: Wedges, wedgeCount: number): void {
  for (let wedge = 0; wedge < wedgeCount; wedge++) facetEdgeStart[facets[2 * wedge]]++;
  for (let facet = 1; facet < facetEdgeStart.length; facet++) facetEdgeStart[facet] += facetEdgeStart[facet - 1];
  for (let wedge = wedgeCount - 1; wedge >= 0; wedge--) facetEdges[--facetEdgeStart[facets[2 * wedge]]] = edgeOf[wedge];
}

/** Writes an edge's numbers, as `Wedges.edges` has them, from `e[i]` on. */
function writeFrame(list: EdgeList, source: number, planes: Float64Array, e: Float64Array, i: number): void {
  for (let axis = 0; axis < 3; axis++) {
    e[i + axis] = list.ends[6 * source + axis];
    e[i + 3 + axis] = list.ends[6 * source + 3 + axis] - e[i + axis];
  }
  e[i + 9] = normalise(e, i + 3);

  // A face leaves its edge along ± normal × direction.
  const face = list.faces[list.faceStart[source]];
  const n = 4 * (face >> 1);
  const sign = face & 1 ? -1 : 1;
  e[i + 6] = sign * (planes[n + 1] * e[i + 5] - planes[n + 2] * e[i + 4]);
  e[i + 7] = sign * (planes[n + 2] * e[i + 3] - planes[n] * e[i + 5]);
  e[i + 8] = sign * (planes[n] * e[i + 4] - planes[n + 1] * e[i + 3]);
  normalise(e, i + 6);
}

/** Scales the vector at `e[i]` to unit length, and returns the length that it had. */
function normalise(e: Float64Array, i: number): number {
  const length = Math.sqrt(e[i] * e[i] + e[i + 1] * e[i + 1] + e[i + 2] * e[i + 2]);
  for (let axis = 0; axis < 3; axis++) e[i + axis] *= 1 / length;
  return length;
}

/** The angle of a face round the edge at `e[i]`, from its first face. */
function angleOf(face: number, planes: Float64Array, e: Float64Array, i: number): number {
  const n = 4 * (face >> 1);
  const sign = face & 1 ? -1 : 1;
  const x = sign * (planes[n + 1] * e[i + 5] - planes[n + 2] * e[i + 4]);
  const y = sign * (planes[n + 2] * e[i + 3] - planes[n] * e[i + 5]);
  const z = sign * (planes[n] * e[i + 4] - planes[n + 1] * e[i + 3]);
  const cosine = x * e[i + 6] + y * e[i + 7] + z * e[i + 8];
  const sine =
    x * (e[i + 4] * e[i + 8] - e[i + 5] * e[i + 7]) +
    y * (e[i + 5] * e[i + 6] - e[i + 3] * e[i + 8]) +
    z * (e[i + 3] * e[i + 7] - e[i + 4] * e[i + 6]);
  const angleRad = Math.atan2(sine, cosine) + TURN_RAD;
  return angleRad < TURN_RAD ? angleRad : angleRad - TURN_RAD;
}
