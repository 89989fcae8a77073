import type { Surface } from "./surface.ts";
import { areaOf } from "./tree.ts";

/**
 * What lies under each node of a tree. A branch whose triangles are all of one facet can often be taken whole, and
 * then a face costs little more for being finely meshed.
 */
export interface Branches {
  /** The facet of all of a node's triangles, or −1. */
  readonly facets: Int32Array;
  /** Where it has one: the area of the largest triangle. */
  readonly largestM2: Float32Array;
}

export function branchesOf({ tree, facets: { ofTriangle } }: Surface): Branches {
  const { links } = tree;
  const facets = new Int32Array(links.length / 2);
  const largestM2 = new Float32Array(links.length / 2);
  for (let node = facets.length - 1; node >= 0; node--) {
    const first = links[2 * node];
    const second = links[2 * node + 1];
    if (first >= 0) {
      facets[node] = facets[first] === facets[second] ? facets[first] : -1;
      largestM2[node] = Math.max(largestM2[first], largestM2[second]);
      continue;
    }
    let same = ~first + 1;
    while (same < second && ofTriangle[same] === ofTriangle[~first]) same++;
    facets[node] = same < second ? -1 : ofTriangle[~first];
    if (same < second) continue;
    for (let i = ~first; i < second; i++) largestM2[node] = Math.max(largestM2[node], areaOf(tree, i));
  }
  return { facets, largestM2 };
}

/** The first triangle under a node of one part's tree, and the end of its triangles. */
export function firstUnder(links: Int32Array, node: number): number {
  let link = links[2 * node];
  while (link >= 0) link = links[2 * link];
  return ~link;
}

export function endUnder(links: Int32Array, node: number): number {
  let last = node;
  while (links[2 * last] >= 0) last = links[2 * last + 1];
  return links[2 * last + 1];
}
