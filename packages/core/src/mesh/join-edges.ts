// Which edges of the parts stand as they are, and what takes the place of the others where parts touch.

import type { Surface } from "../accel/surface.ts";
import { findCrossings } from "./crossings.ts";
import type { EdgeList } from "./edge-list.ts";
import { resolveEdges } from "./edges.ts";
import { mergeEdges } from "./merge.ts";
import type { Part } from "./part.ts";

/** The edges `from` up to `to` of a list, whose facets are numbered from `firstFacet` in the world. */
export interface EdgeRun {
  readonly list: EdgeList;
  readonly from: number;
  readonly to: number;
  readonly firstFacet: number;
}

export interface JoinedEdges {
  readonly runs: readonly EdgeRun[];
  /** For each facet, 0 if it has just the edges that it has in its part alone. */
  readonly altered: Uint8Array;
}

export function joinEdges(parts: readonly Part[], firstFacets: readonly number[], surface: Surface): JoinedEdges {
  const { touched, segments } = findContacts(parts, firstFacets);
  const altered = new Uint8Array(touched.length);
  const alter = ({ faces, faceStart }: EdgeList, edge: number, firstFacet: number): void => {
    for (let face = faceStart[edge]; face < faceStart[edge + 1]; face++) altered[firstFacet + (faces[face] >> 1)] = 1;
  };

  const runs: EdgeRun[] = [];
  for (const [i, { edges: list }] of parts.entries()) {
    const firstFacet = firstFacets[i];
    let from = 0;
    for (const edge of edgesOn(list, touched.subarray(firstFacet))) {
      if (edge > from) runs.push({ list, from, to: edge, firstFacet });
      from = edge + 1;
      segments.push(...list.endOf(edge, 0), ...list.endOf(edge, 1));
      alter(list, edge, firstFacet);
    }
    runs.push({ list, from, to: list.count, firstFacet });
  }
  const fresh = mergeEdges(resolveEdges(surface, segments));
  for (let edge = 0; edge < fresh.count; edge++) alter(fresh, edge, 0);
  return { runs: [...runs, { list: fresh, from: 0, to: fresh.count, firstFacet: 0 }], altered };
}

/** The facets that may touch another part, and the segments along which parts meet. */
function findContacts(
  parts: readonly Part[],
  firstFacets: readonly number[],
): { touched: Uint8Array; segments: number[] } {
  const touched = new Uint8Array(firstFacets[parts.length]);
  const segments: number[] = [];
  for (let i = 0; i < parts.length; i++) {
    for (let j = 0; j < i; j++) {
      if (!overlap(parts[i].tree.boxes, parts[j].tree.boxes)) continue;
      const [small, large] = parts[i].tree.triangles.length < parts[j].tree.triangles.length ? [i, j] : [j, i];
      findCrossings(parts[small], parts[large], {
        near(s, t) {
          touched[firstFacets[small] + parts[small].facets.ofTriangle[s]] = 1;
          touched[firstFacets[large] + parts[large].facets.ofTriangle[t]] = 1;
          return true;
        },
        crossing: (from, to) => segments.push(...from, ...to),
      });
    }
  }
  return { touched, segments };
}

const overlap = (a: Float64Array, b: Float64Array): boolean =>
  a[0] <= b[3] && b[0] <= a[3] && a[1] <= b[4] && b[1] <= a[4] && a[2] <= b[5] && b[2] <= a[5];

/** The edges that have a face on a marked facet. */
function edgesOn({ count, faces, faceStart }: EdgeList, marks: Uint8Array): number[] {
  const edges: number[] = [];
  for (let edge = 0; edge < count; edge++) {
    let face = faceStart[edge];
    while (face < faceStart[edge + 1] && !marks[faces[face] >> 1]) face++;
    if (face < faceStart[edge + 1]) edges.push(edge);
  }
  return edges;
}
