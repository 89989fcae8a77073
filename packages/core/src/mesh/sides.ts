import { groupBy } from "../math/groups.ts";

/** Side 3t + i of triangle t runs from its corner i to the corner that this gives. */
export const nextCorner = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/**
 * Links the triangle sides that join the same two vertices into rings: following `ring[side]` visits them all and
 * comes back. An open side is a ring of one.
 */
export function linkSides(indices: Uint32Array, vertexCount: number): Int32Array {
  const lows = indices.map((vertex, side) => Math.min(vertex, indices[nextCorner(side)]));
  const { start, items } = groupBy(lows, vertexCount);
  const ring = new Int32Array(indices.length);
  // For each far vertex, the last side that reached it.
  const latest = new Int32Array(vertexCount).fill(-1);
  for (let low = 0; low < vertexCount; low++) {
    for (let i = start[low]; i < start[low + 1]; i++) {
      const side = items[i];
      const high = Math.max(indices[side], indices[nextCorner(side)]);
      const twin = latest[high];
      if (twin >= 0 && lows[twin] === low) {
        ring[side] = ring[twin];
        ring[twin] = side;
      } else ring[side] = side;
      latest[high] = side;
    }
  }
  return ring;
}
