import { buildTree } from "../accel/build.ts";
import type { Surface } from "../accel/surface.ts";
import type { TriangleMesh } from "../model/scene.ts";
import type { EdgeList } from "./edge-list.ts";
import { findFacets } from "./facets.ts";
import { findPartEdges } from "./part-edges.ts";
import { type Repairs, repair } from "./repair.ts";
import { linkSides } from "./sides.ts";

/** One object's geometry, prepared with no regard to the others. */
export interface Part extends Surface {
  /** Tells it from every other part, on any thread. */
  readonly id: number;
  readonly edges: EdgeList;
  readonly repairs: Repairs;
}

const prepared = new WeakMap<TriangleMesh, Part | null>();
let lastId = 0;

/** Null where the mesh has no surface. A mesh is prepared once, however many runs use it. */
export function partOf(mesh: TriangleMesh): Part | null {
  let part = prepared.get(mesh);
  if (part === undefined) {
    part = prepare(mesh);
    prepared.set(mesh, part);
  }
  return part;
}

function prepare(raw: TriangleMesh): Part | null {
  const { mesh, repairs } = repair(raw);
  if (mesh.indices.length === 0) return null;
  const { tree, indices } = buildTree(mesh);
  const ring = linkSides(indices, mesh.positions.length / 3);
  const surface = { tree, facets: findFacets(tree, ring) };
  return { id: ++lastId, tree, facets: surface.facets, edges: findPartEdges(surface, ring), repairs };
}
