import { InputError, triangulatePolygon, type Vec3 } from "@baffletrace/core";
import { LIMITS, overLimit } from "../limits.ts";
import { missingTriangles } from "./face-gaps.ts";

/** Call it before reading a face's corners. */
export function requireCorners(count: number): void {
  if (count < 3) throw new InputError(`a face needs at least 3 vertices, but this has ${count}`);
  if (count > LIMITS.corners) throw new InputError(overLimit(count, LIMITS.corners, "corners"));
}

/** Adds the triangles of a convex, concave or twisted face to `indices`. */
export function addFace(indices: number[], vertices: readonly number[], positions: ArrayLike<number>): void {
  const triangles = indices.length / 3 + vertices.length - 2;
  if (triangles > LIMITS.triangles) throw new InputError(overLimit(triangles, LIMITS.triangles, "triangles"));
  if (vertices.length === 3) {
    indices.push(...vertices);
    return;
  }
  const points = vertices.map((i): Vec3 => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]]);
  const corners = triangulatePolygon(points);
  for (const corner of [...corners, ...missingTriangles(points, corners)]) indices.push(vertices[corner]);
}
