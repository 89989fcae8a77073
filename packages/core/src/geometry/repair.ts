import { groupBy } from "../math/groups.ts";
import { cross, distance, norm, subtract, vectorAt } from "../math/vector.ts";
import type { TriangleMesh } from "../scene.ts";
import { TOLERANCE_M } from "./tolerance.ts";
import { weld } from "./weld.ts";

export interface Repairs {
  readonly weldedVertices: number;
  readonly zeroAreaTriangles: number;
  readonly duplicateTriangles: number;
}

/** A triangle thinner than this has no plane that rounding has not chosen. */
const THINNEST_M = TOLERANCE_M / 100;

/** Welds vertices and drops triangles that add no surface. Winding is left alone: every face is two-sided. */
export function repair(mesh: TriangleMesh): { mesh: TriangleMesh; repairs: Repairs } {
  const { positions, numbers } = weld(mesh.positions);

  const sound: number[] = [];
  const lowestCorners: number[] = [];
  for (let i = 0; i < mesh.indices.length; i += 3) {
    const a = numbers[mesh.indices[i]];
    const b = numbers[mesh.indices[i + 1]];
    const c = numbers[mesh.indices[i + 2]];
    if (!hasArea(positions, a, b, c)) continue;
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    sound.push(low, a + b + c - low - high, high);
    lowestCorners.push(low);
  }

  // Duplicates share their lowest corner, and are neighbours once sorted by the other two.
  const { start, items } = groupBy(lowestCorners, positions.length / 3);
  const compare = (s: number, t: number) => sound[3 * s + 1] - sound[3 * t + 1] || sound[3 * s + 2] - sound[3 * t + 2];
  const indices: number[] = [];
  for (let vertex = 0; vertex + 1 < start.length; vertex++) {
    const group = items.subarray(start[vertex], start[vertex + 1]).sort(compare);
    group.forEach((t, i) => {
      if (i === 0 || compare(group[i - 1], t) !== 0) indices.push(sound[3 * t], sound[3 * t + 1], sound[3 * t + 2]);
    });
  }

  return {
    mesh: { positions, indices: Uint32Array.from(indices) },
    repairs: {
      weldedVertices: (mesh.positions.length - positions.length) / 3,
      zeroAreaTriangles: (mesh.indices.length - sound.length) / 3,
      duplicateTriangles: (sound.length - indices.length) / 3,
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
