import { dot, subtract } from "../../../math/vector.ts";
import { edgeDirection, edgeLengthM, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";

/**
 * The lit segments of equivalent edges, in rows like those of `LitSegments.segments`. A beam lights one wherever it
 * lights any of its members.
 */
export function equivalentSegments({ wedges, thinRims }: World, slices: readonly Float64Array[]): Float64Array {
  const pieces: number[][] = [];
  for (const rows of slices) {
    for (let i = 0; i < rows.length; i += 4) {
      for (let rim = thinRims.parents[rows[i]]; rim >= 0; rim = thinRims.parents[rim]) {
        const edge = wedges.edgeOf[rim];
        const lengthM = edgeLengthM(wedges, edge);
        const ends = [rows[i + 2], rows[i + 3]].map((zM) => {
          const offset = subtract(pointOnEdge(wedges, wedges.edgeOf[rows[i]], zM), pointOnEdge(wedges, edge, 0));
          return Math.min(lengthM, Math.max(0, dot(offset, edgeDirection(wedges, edge))));
        });
        pieces.push([rim, rows[i + 1], Math.min(...ends), Math.max(...ends)]);
      }
    }
  }
  pieces.sort((p, q) => p[0] - q[0] || p[1] - q[1] || p[2] - q[2]);

  const merged: number[][] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (last?.[0] === piece[0] && last[1] === piece[1] && piece[2] <= last[3]) last[3] = Math.max(last[3], piece[3]);
    else if (piece[3] > piece[2]) merged.push(piece);
  }
  return Float64Array.from(merged.flat());
}
