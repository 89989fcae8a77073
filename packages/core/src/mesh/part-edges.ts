import type { Surface } from "../accel/surface.ts";
import { SHORTEST_SEGMENT_M } from "../math/tolerance.ts";
import { cross, distance, dot, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import { findCrossings } from "./crossings.ts";
import type { EdgeList } from "./edge-list.ts";
import { resolveEdges } from "./edges.ts";
import { mergeEdges } from "./merge.ts";
import { nextCorner } from "./sides.ts";

/**
 * The edges of one mesh. A crease between two triangles that nothing else touches is read off the mesh. The rest,
 * open edges and crossings among them, are resolved from the geometry.
 */
export function findPartEdges(surface: Surface, ring: Int32Array): EdgeList {
  const { tree, facets } = surface;
  const segments: number[] = [];
  const touched = new Uint8Array(ring.length);
  const joined = (side: number, t: number) => Math.floor(ring[side] / 3) === t;
  findCrossings(surface, surface, {
    near: (s, t) => !(joined(3 * s, t) || joined(3 * s + 1, t) || joined(3 * s + 2, t)),
    crossing(from, to, sides) {
      for (const side of sides) touched[side] = 1;
      if (sides.length === 0) segments.push(...from, ...to);
    },
  });

  const corner = (side: number) => vectorAt(tree.triangles, 3 * side);
  /** The face, coded as in `Contact`, that a side's triangle puts on the line through `start` along `span`. */
  const faceOf = (side: number, start: Vec3, span: Vec3): number => {
    const facet = facets.ofTriangle[Math.floor(side / 3)];
    const wing = subtract(corner(nextCorner(nextCorner(side))), start);
    return 2 * facet + (dot(cross(vectorAt(facets.planes, 4 * facet), span), wing) > 0 ? 0 : 1);
  };

  const creases: number[] = [];
  const done = new Uint8Array(ring.length);
  for (let side = 0; side < ring.length; side++) {
    if (done[side]) continue;
    for (let twin = ring[side]; twin !== side; twin = ring[twin]) done[twin] = 1;
    const twin = ring[side];
    if (twin !== side && ring[twin] === side && !touched[side] && !touched[twin]) creases.push(side);
    else segments.push(...corner(side), ...corner(nextCorner(side)));
  }

  const edges = resolveEdges(surface, segments);
  for (const side of creases) {
    const start = corner(side);
    const end = corner(nextCorner(side));
    const span = subtract(end, start);
    const first = faceOf(side, start, span);
    const second = faceOf(ring[side], start, span);
    // One facet on both sides is no edge at all.
    if ((first ^ second) === 1 || distance(start, end) <= SHORTEST_SEGMENT_M) continue;
    edges.add(start, end, first === second ? [first] : [Math.min(first, second), Math.max(first, second)]);
  }
  return mergeEdges(edges);
}
