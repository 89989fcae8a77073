import { groupBy } from "../math/groups.ts";
import { sharedFloats, sharedInts, shareInts } from "../math/shared.ts";
import type { EdgeList } from "./edge-list.ts";
import { EDGE_STRIDE, TURN_RAD, type Wedges } from "./wedges.ts";

/** Faces closer than this lie on each other, and the lowest-numbered facet stands for all. */
const COINCIDENT_RAD = 1e-4;

/** Sorts the faces of each edge round it, and makes a wedge of each gap. */
export function buildWedges(list: EdgeList, planes: Float64Array): Wedges {
  const mostWedges = list.faceStart[list.count];
  const edges = sharedFloats(EDGE_STRIDE * list.count);
  const firstOfEdge = sharedInts(list.count + 1);
  const edgeOf = sharedInts(mostWedges);
  const anglesRad = sharedFloats(2 * mostWedges);
  const facets = sharedInts(2 * mostWedges);
  const startFacets = new Int32Array(mostWedges);
  let edge = 0;
  for (let source = 0; source < list.count; source++) {
    writeFrame(list, source, planes, edges, EDGE_STRIDE * edge);
    const first = firstOfEdge[edge];
    let end = first + 1;
    anglesRad[2 * first] = 0;
    startFacets[first] = list.faces[list.faceStart[source]] >> 1;

    // Codes rise with the facet, so the first of coincident faces is the one to keep.
    for (let i = list.faceStart[source] + 1; i < list.faceStart[source + 1]; i++) {
      const angleRad = angleOf(list.faces[i], planes, edges, EDGE_STRIDE * edge);
      let place = end;
      while (anglesRad[2 * place - 2] > angleRad) place--;
      const apart =
        angleRad - anglesRad[2 * place - 2] > COINCIDENT_RAD &&
        (place < end ? anglesRad[2 * place] : TURN_RAD) - angleRad > COINCIDENT_RAD;
      if (!apart) continue;
      for (let wedge = end++; wedge > place; wedge--) {
        anglesRad[2 * wedge] = anglesRad[2 * wedge - 2];
        startFacets[wedge] = startFacets[wedge - 1];
      }
      anglesRad[2 * place] = angleRad;
      startFacets[place] = list.faces[i] >> 1;
    }
    if (end === first + 2 && startFacets[first] === startFacets[first + 1]) continue;

    for (let wedge = first; wedge < end; wedge++) {
      const last = wedge + 1 === end;
      edgeOf[wedge] = edge;
      anglesRad[2 * wedge + 1] = (last ? TURN_RAD : anglesRad[2 * wedge + 2]) - anglesRad[2 * wedge];
      facets[2 * wedge] = startFacets[wedge];
      facets[2 * wedge + 1] = startFacets[last ? first : wedge + 1];
    }
    firstOfEdge[++edge] = end;
  }

  const wedgeCount = firstOfEdge[edge];
  const byFacet = groupBy(startFacets.subarray(0, wedgeCount), planes.length / 4);
  const facetEdges = sharedInts(wedgeCount);
  for (let i = 0; i < wedgeCount; i++) facetEdges[i] = edgeOf[byFacet.items[i]];
  return {
    edges: edges.subarray(0, EDGE_STRIDE * edge),
    firstOfEdge: firstOfEdge.subarray(0, edge + 1),
    edgeOf: edgeOf.subarray(0, wedgeCount),
    anglesRad: anglesRad.subarray(0, 2 * wedgeCount),
    facets: facets.subarray(0, 2 * wedgeCount),
    facetEdgeStart: shareInts(byFacet.start),
    facetEdges,
  };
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
  return (Math.atan2(sine, cosine) + TURN_RAD) % TURN_RAD;
}
