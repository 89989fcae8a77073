import type { TriangleMesh } from "@baffletrace/core";

/** One mesh with the triangles of all, in order. */
export function joinMeshes(meshes: readonly TriangleMesh[]): TriangleMesh {
  const positions = new Float64Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  let vertices = 0;
  let corners = 0;
  for (const mesh of meshes) {
    const renumbered = mesh.indices.map((vertex) => vertex + vertices);
    positions.set(mesh.positions, 3 * vertices);
    indices.set(renumbered, corners);
    vertices += mesh.positions.length / 3;
    corners += mesh.indices.length;
  }
  return { positions, indices };
}
