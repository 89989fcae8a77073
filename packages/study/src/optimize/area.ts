import { cross, norm, subtract, type TriangleMesh, vectorAt } from "@baffletrace/core";

/** One side of a sheet, and all the faces of a solid. */
export function surfaceM2({ positions, indices }: TriangleMesh): number {
  let areaM2 = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, 3 * indices[i + corner]));
    areaM2 += norm(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  return areaM2;
}
