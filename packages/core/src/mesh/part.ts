import { buildTree } from "../accel/build.ts";
import type { Surface } from "../accel/surface.ts";
import type { Tree } from "../accel/tree.ts";
import { idOf, memoized } from "../math/memo.ts";
import type { TriangleMesh } from "../model/scene.ts";
import type { EdgeList } from "./edge-list.ts";
import { findFacets } from "./facets.ts";
import { findPartEdges } from "./part-edges.ts";
import { type Repairs, repair } from "./repair.ts";
import { linkSides } from "./sides.ts";

/** One object's geometry, prepared with no regard to the others. */
export interface Part extends Surface {
  /** Identifies the part in cache keys, and on other threads. */
  readonly id: number;
  readonly edges: EdgeList;
  readonly repairs: Repairs;
}

interface RepairedTree {
  readonly tree: Tree;
  /** Three vertex numbers for each triangle, in the tree's order. */
  readonly indices: Uint32Array;
  readonly vertexCount: number;
  readonly repairs: Repairs;
}

const repairedTreeOf = memoized((raw: TriangleMesh): RepairedTree | null => {
  const { mesh, repairs } = repair(raw);
  return mesh.indices.length > 0 ? { ...buildTree(mesh), vertexCount: mesh.positions.length / 3, repairs } : null;
});

/** The tree of `partOf(mesh)`, without the cost of finding facets and edges. Null where the mesh has no surface. */
export const treeOf = (mesh: TriangleMesh): Tree | null => repairedTreeOf(mesh)?.tree ?? null;

/** Null where the mesh has no surface. A mesh is prepared once, however many runs use it. */
export const partOf = memoized((mesh: TriangleMesh): Part | null => {
  const repaired = repairedTreeOf(mesh);
  if (!repaired) return null;
  const { tree, indices, vertexCount, repairs } = repaired;
  const ring = linkSides(indices, vertexCount);
  const facets = findFacets(tree, ring);
  return { id: idOf(mesh), tree, facets, edges: findPartEdges({ tree, facets }, ring), repairs };
});
