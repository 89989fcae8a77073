// The scene's meshes, small enough to mail and to turn smoothly.
import { deflateRawSync } from "node:zlib";
import type { SceneObject, Vec3 } from "@baffletrace/core";
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import type { Model, Part } from "./types.ts";

const MOST_TRIANGLES = 150_000;
const ROUGH_TRIANGLES = 12_000;
/** An object with no more than this is drawn as it is, however large the others are. */
const SMALL_TRIANGLES = 500;
/** How far a simplified surface may stray, over the size of its object. */
const MOST_ERROR = 0.002;

export async function partsOf(
  objects: readonly SceneObject[],
  origin: Vec3,
): Promise<Pick<Model, "parts" | "triangles">> {
  await MeshoptSimplifier.ready;
  const traced = objects.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
  let drawn = 0;
  const parts = objects.map(({ name, baffle, mesh }): Part => {
    const positions = Float32Array.from(mesh.positions, (coordinate, i) => coordinate - origin[i % 3]);
    const welded = MeshoptSimplifier.generatePositionRemap(positions, 3);
    const indices = thinned(
      mesh.indices.map((vertex) => welded[vertex]),
      positions,
      MOST_TRIANGLES / traced,
    );
    drawn += indices.length / 3;
    const both = Uint32Array.from([
      ...indices,
      ...roughCopy(indices, positions, ROUGH_TRIANGLES / Math.min(traced, MOST_TRIANGLES)),
    ]);
    return { name, baffle, triangles: indices.length / 3, ...packed(both, positions) };
  });
  return { parts, triangles: [traced, drawn] };
}

/** How many indices a fraction of a mesh has. */
const targetOf = (indices: Uint32Array, fraction: number): number =>
  3 * Math.max(SMALL_TRIANGLES, Math.floor((fraction * indices.length) / 3));

function thinned(indices: Uint32Array, positions: Float32Array, fraction: number): Uint32Array {
  const target = targetOf(indices, fraction);
  if (indices.length <= target) return indices;
  // "Sparse" passes over the vertices that welding left unused, which would otherwise count as seams.
  const [careful] = MeshoptSimplifier.simplify(indices, positions, 3, target, MOST_ERROR, ["Sparse"]);
  if (careful.length <= 2 * target) return careful;
  // A mesh of many separate pieces has too few edges that may collapse.
  return MeshoptSimplifier.simplifySloppy(careful, positions, 3, null, target, MOST_ERROR)[0];
}

/** Empty where the mesh is light enough as it is. */
function roughCopy(indices: Uint32Array, positions: Float32Array, fraction: number): Uint32Array {
  const target = targetOf(indices, fraction);
  if (indices.length <= 2 * target) return new Uint32Array();
  return MeshoptSimplifier.simplifySloppy(indices, positions, 3, null, target, 1)[0];
}

/** Drops the vertices that no triangle uses. `indices` is renumbered in place. */
function packed(indices: Uint32Array, positions: Float32Array): Pick<Part, "vertices" | "base64"> {
  const [places, vertices] = MeshoptSimplifier.compactMesh(indices);
  const used = new Float32Array(3 * vertices);
  for (const [old, place] of places.entries()) {
    if (place < vertices) used.set(positions.subarray(3 * old, 3 * old + 3), 3 * place);
  }
  const bytes = [used, indices].map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return { vertices, base64: deflateRawSync(Buffer.concat(bytes)).toString("base64") };
}
