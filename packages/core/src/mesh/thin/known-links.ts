// A facet's links depend only on its edges, so they are found once for all worlds that leave those unaltered.
import type { Facets } from "../../accel/surface.ts";
import { memoized } from "../../math/memo.ts";
import type { Part } from "../part.ts";
import type { Wedges } from "../wedges.ts";
import { BondFinder, type EdgeBond } from "./links.ts";

interface Known {
  /** For each facet of a part, where its record starts, or −1. */
  readonly starts: Int32Array;
  /** A count of links, and for each its width and the `placeOf` both faces. The first serves all that have none. */
  readonly records: number[];
}

const knownOf = memoized(
  (part: Part): Known => ({ starts: new Int32Array(part.facets.planes.length / 4).fill(-1), records: [0] }),
);

/** The links of a world in order of facet, given its parts in order. */
export function linksOfParts(parts: readonly Part[], wedges: Wedges, facets: Facets, altered: Uint8Array): EdgeBond[] {
  const finder = new BondFinder(wedges, facets);
  const links: EdgeBond[] = [];
  let facet = 0;
  for (const part of parts) {
    const { starts, records } = knownOf(part);
    for (let own = 0; own < starts.length; own++, facet++) {
      if (altered[facet] || starts[own] < 0) {
        const found = finder.find(facet);
        for (const link of found) links.push(link);
        if (!altered[facet]) starts[own] = record(wedges, facet, found, records);
        continue;
      }
      for (let i = starts[own] + 1, left = records[starts[own]]; left > 0; left--, i += 5) {
        const first = faceAt(wedges, facet, records[i + 1], records[i + 2]);
        links.push({ faces: [first, faceAt(wedges, facet, records[i + 3], records[i + 4])], widthM: records[i] });
      }
    }
  }
  return links;
}

function record(wedges: Wedges, facet: number, links: readonly EdgeBond[], records: number[]): number {
  if (links.length === 0) return 0;
  const start = records.push(links.length) - 1;
  for (const { faces, widthM } of links) {
    records.push(widthM, ...placeOf(wedges, facet, faces[0]), ...placeOf(wedges, facet, faces[1]));
  }
  return start;
}

/** What names a face in any world: its edge's position among the facet's, and its own among that edge's. */
function placeOf(wedges: Wedges, facet: number, face: number): [number, number] {
  const edge = wedges.edgeOf[face >> 1];
  const start = wedges.facetEdgeStart[facet];
  return [wedges.facetEdges.indexOf(edge, start) - start, face - 2 * wedges.firstOfEdge[edge]];
}

const faceAt = (wedges: Wedges, facet: number, edgePlace: number, facePlace: number): number =>
  (2 * wedges.firstOfEdge[wedges.facetEdges[wedges.facetEdgeStart[facet] + (edgePlace | 0)]] + facePlace) | 0;
