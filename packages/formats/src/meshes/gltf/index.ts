import { InputError, type TriangleMesh, transformMesh } from "@baffletrace/core";
import type { Document, GLTF, Node } from "@gltf-transform/core";
import { mat4 } from "gl-matrix";
import { LIMITS, requireWithin } from "../../limits.ts";
import { joinMeshes } from "../join.ts";
import type { MeshContent, MeshPart } from "../mesh-file.ts";
import { requireRigidMesh, requireWholeBuffers, rootNodes } from "./check.ts";
import { openContainer } from "./container.ts";
import { decodeGeometry } from "./decode.ts";
import { instancesOf } from "./instances.ts";
import { trianglesOf } from "./primitive.ts";

/** One node's triangles, at their place in the scene. */
interface Piece {
  readonly meshes: readonly TriangleMesh[];
  readonly copiedTriangles: number;
}

/** The default scene of a .glb or .gltf file, in the file's own axes. Each named node is a part, with its children. */
export async function readGltf(bytes: Uint8Array<ArrayBuffer>, file: string): Promise<MeshContent> {
  try {
    const container = await openContainer(bytes, file);
    const roots = rootNodes(container.json);
    requireWholeBuffers(container);
    return placedScene(container.json, await decodeGeometry(container), roots);
  } catch (error) {
    // The JSON parser and the decoders report a damaged file with errors of every kind.
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`${file}: ${error instanceof InputError ? "" : "is damaged or not glTF: "}${cause}`);
  }
}

function placedScene(json: GLTF.IGLTF, document: Document, roots: readonly number[]): MeshContent {
  const nodes = document.getRoot().listNodes();
  const pieces: Piece[] = [];
  const parts: MeshPart[] = [];
  const tally = { triangles: 0, vertices: 0 };
  const visited = new Set<number>();
  const visit = (index: number, parent: mat4): void => {
    visited.add(index);
    requireRigidMesh(json, index);
    const { matrix, children = [] } = json.nodes?.[index] ?? {};
    // The library keeps a matrix as translation, rotation and scale, which loses any shear.
    const world = product(parent, matrix ?? nodes[index].getMatrix());
    const firstTriangle = tally.triangles;
    const piece = pieceOf(nodes[index], world, tally, `nodes.${index}`);
    if (piece) pieces.push(piece);
    for (const child of children) visit(child, world);
    const name = nodes[index].getName() || nodes[index].getMesh()?.getName();
    const triangleCount = tally.triangles - firstTriangle;
    if (name && triangleCount > 0) parts.push({ name: String(name), firstTriangle, triangleCount });
  };
  for (const root of roots) visit(root, mat4.create());
  const unused = nodes.filter((node, index) => node.getMesh() && !visited.has(index)).length;
  return {
    mesh: joinMeshes(pieces.flatMap((piece) => piece.meshes)),
    unit: "m",
    parts,
    copiedTriangles: pieces.reduce((sum, piece) => sum + piece.copiedTriangles, 0),
    assumptions: ["the axes are kept as in the file, where +y is usually up"],
    omissions:
      unused > 0 ? [`only the default scene is read, which leaves out ${unused} of the nodes that have a mesh`] : [],
  };
}

/** `tally` is the running count of triangles and vertices, which is checked against the limits before any is copied. */
function pieceOf(
  node: Node,
  world: mat4,
  tally: { triangles: number; vertices: number },
  place: string,
): Piece | undefined {
  const mesh = node.getMesh();
  if (!mesh) return undefined;
  const instances = instancesOf(node, place);
  let copiedTriangles = 0;
  const meshes = mesh.listPrimitives().flatMap((primitive) => {
    const unplaced = trianglesOf(primitive, place);
    const triangles = unplaced.indices.length / 3;
    if (triangles === 0) return [];
    copiedTriangles += (instances.count - 1) * triangles;
    tally.triangles += instances.count * triangles;
    tally.vertices += (instances.count * unplaced.positions.length) / 3;
    requireWithin(tally.triangles, LIMITS.triangles, "triangles", place);
    requireWithin(tally.vertices, 3 * LIMITS.triangles, "vertices", place);
    return Array.from({ length: instances.count }, (_, i) =>
      transformMesh(unplaced, product(world, instances.matrix(i))),
    );
  });
  if (!meshes.every(({ positions }) => positions.every(Number.isFinite))) {
    throw new InputError(`${place}: a vertex of its mesh is not a finite number`);
  }
  return { meshes, copiedTriangles };
}

const product = (a: mat4, b: mat4): mat4 => mat4.multiply(new Float64Array(16), a, b);
