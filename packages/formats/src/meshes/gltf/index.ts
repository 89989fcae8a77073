import { InputError, type TriangleMesh, transformMesh } from "@baffletrace/core";
import type { Document, GLTF } from "@gltf-transform/core";
import { mat4 } from "gl-matrix";
import { LIMITS, requireWithin } from "../../limits.ts";
import { type MeshFile, type PartStart, partsFrom } from "../mesh-file.ts";
import { requireRigidMesh, requireWholeBuffers, rootNodes } from "./check.ts";
import { openContainer } from "./container.ts";
import { decodeGeometry } from "./decode.ts";
import { trianglesOf } from "./primitive.ts";

/** One node's triangles, at their place in the scene. */
interface Piece {
  readonly name: string;
  readonly meshes: readonly TriangleMesh[];
}

/** The default scene of a .glb or .gltf file, in the file's own axes. Each node with a mesh is a part. */
export async function readGltf(bytes: Uint8Array<ArrayBuffer>, file: string): Promise<MeshFile> {
  try {
    const container = await openContainer(bytes, file);
    const roots = rootNodes(container.json);
    requireWholeBuffers(container);
    return joined(placedPieces(container.json, await decodeGeometry(container), roots));
  } catch (error) {
    // The JSON parser and the decoders report a damaged file with errors of every kind.
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`${file}: ${error instanceof InputError ? "" : "is damaged or not glTF: "}${cause}`);
  }
}

function placedPieces(json: GLTF.IGLTF, document: Document, roots: readonly number[]): Piece[] {
  const nodes = document.getRoot().listNodes();
  const pieces: Piece[] = [];
  let triangles = 0;
  let vertices = 0;

  const visit = (index: number, parent: mat4): void => {
    requireRigidMesh(json, index);
    const { matrix, children = [] } = json.nodes?.[index] ?? {};
    // The library keeps a matrix as translation, rotation and scale, which loses any shear.
    const world = mat4.multiply(new Float64Array(16), parent, matrix ?? nodes[index].getMatrix());
    const mesh = nodes[index].getMesh();
    const meshes = (mesh?.listPrimitives() ?? []).map((primitive) => {
      const unplaced = trianglesOf(primitive, `nodes.${index}`);
      triangles += unplaced.indices.length / 3;
      vertices += unplaced.positions.length / 3;
      requireWithin(triangles, LIMITS.triangles, "triangles", `nodes.${index}`);
      requireWithin(vertices, 3 * LIMITS.triangles, "vertices", `nodes.${index}`);
      return transformMesh(unplaced, world);
    });
    if (!meshes.every(({ positions }) => positions.every(Number.isFinite))) {
      throw new InputError(`nodes.${index}: a vertex of its mesh is not a finite number`);
    }
    if (mesh) pieces.push({ name: nodes[index].getName() || mesh.getName(), meshes });
    for (const child of children) visit(child, world);
  };
  for (const root of roots) visit(root, mat4.create());
  return pieces;
}

function joined(pieces: readonly Piece[]): MeshFile {
  const all = pieces.flatMap((piece) => piece.meshes);
  const positions = new Float64Array(all.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const indices = new Uint32Array(all.reduce((sum, mesh) => sum + mesh.indices.length, 0));
  const starts: PartStart[] = [];
  let vertices = 0;
  let triangles = 0;
  for (const { name, meshes } of pieces) {
    starts.push({ name, firstTriangle: triangles });
    for (const mesh of meshes) {
      const renumbered = mesh.indices.map((vertex) => vertex + vertices);
      positions.set(mesh.positions, 3 * vertices);
      indices.set(renumbered, 3 * triangles);
      vertices += mesh.positions.length / 3;
      triangles += mesh.indices.length / 3;
    }
  }
  return { mesh: { positions, indices }, unit: "m", parts: partsFrom(starts, triangles) };
}
