import { groupBy } from "../math/groups.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import { cross, distance, norm, subtract, vectorAt } from "../math/vector.ts";
import type { TriangleMesh } from "../model/scene.ts";
import { weld } from "./weld.ts";

export interface Repairs {
  readonly weldedVertices: number;
  readonly zeroAreaTriangles: number;
  readonly duplicateTriangles: number;
}

/** A triangle thinner than this has a normal that is only rounding error. */
export const THINNEST_M = TOLERANCE_M / 100;

/** Welds vertices and drops triangles that add no surface. Winding is left alone: every face is two-sided. */
export function repair(mesh: TriangleMesh): { mesh: TriangleMesh; repairs: Repairs } {
  const { positions, numbers } = weld(mesh.positions);

  const sound = new Uint32Array(mesh.indices.length);
  let soundCount = 0;
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const a = numbers[mesh.indices[i]];
    const b = numbers[mesh.indices[i + 1]];
    const c = numbers[mesh.indices[i + 2]];
    if (!hasArea(positions, a, b, c)) continue;
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    sound[3 * soundCount] = low;
    sound[3 * soundCount + 1] = a + b + c - low - high;
    sound[3 * soundCount + 2] = high;
    soundCount++;
  }

  // Duplicates are neighbours once sorted by all three corners.
  const vertexCount = positions.length / 3;
  let order: Int32Array = new Int32Array(soundCount).map((_, t) => t);
  for (const corner of [2, 1, 0]) {
    const before = order;
    const keys = before.map((t) => sound[3 * t + corner]);
    order = groupBy(keys, vertexCount).items.map((i) => before[i]);
  }
  const indices = new Uint32Array(3 * soundCount);
  let end = 0;
  for (let i = 0; i < soundCount; i++) {
    const t = 3 * order[i];
    if (
      i > 0 &&
      sound[t] === indices[end - 3] &&
      sound[t + 1] === indices[end - 2] &&
      sound[t + 2] === indices[end - 1]
    )
      continue;
    for (let corner = 0; corner < 3; corner++) indices[end++] = sound[t + corner];
  }

  return {
    mesh: { positions, indices: indices.subarray(0, end) },
    repairs: {
      weldedVertices: mesh.positions.length / 3 - vertexCount,
      zeroAreaTriangles: mesh.indices.length / 3 - soundCount,
      duplicateTriangles: soundCount - end / 3,
    },
  };
}

function hasArea(positions: Float64Array, i: number, j: number, k: number): boolean {
  const a = vectorAt(positions, 3 * i);
  const b = vectorAt(positions, 3 * j);
  const c = vectorAt(positions, 3 * k);
  const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
  return norm(cross(subtract(b, a), subtract(c, a))) > THINNEST_M * longest;
}
