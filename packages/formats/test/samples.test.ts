// Real spacecraft models, which belong to others and are kept outside the repository.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readMeshFile } from "../src/index.ts";
import { boundsOf } from "./support.ts";

interface Expected {
  readonly file: string;
  readonly format: string;
  readonly triangles: number;
  readonly size: readonly number[];
}

const folder = process.env.BAFFLETRACE_SAMPLES ?? "";

test.skipIf(!folder)("each STL, OBJ and GLB sample has its expected triangles and size", async () => {
  const meshes: Expected[] = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")).meshes;
  const samples = meshes.filter(({ format }) => ["stl", "obj", "glb"].includes(format));
  expect(samples.length).toBeGreaterThan(0);
  for (const { file, triangles, size } of samples) {
    const { mesh, copiedTriangles = 0 } = await readMeshFile(join(folder, file));
    const bounds = boundsOf(mesh);
    // The expected counts take a mesh with GPU instances once.
    expect.soft(mesh.indices.length / 3 - copiedTriangles, file).toBe(triangles);
    // The expected sizes have six digits.
    for (const [axis, side] of size.entries())
      expect.soft((bounds[axis + 3] - bounds[axis]) / side, file).toBeCloseTo(1, 5);
  }
});
