import type { Tree } from "./tree.ts";

/** The flat faces of a surface, each made of connected triangles in one plane. */
export interface Facets {
  /** The facet of each triangle. */
  readonly ofTriangle: Int32Array;
  /** A `Plane` for each facet. */
  readonly planes: Float64Array;
  /** The centre and radius of a sphere round each facet, and the facet's area: `SIZE_STRIDE` numbers. */
  readonly sizes: Float64Array;
  /** The corners of facet f's convex hull are the points `hullStart[f]` up to `hullStart[f + 1]` of `hulls`. */
  readonly hullStart: Int32Array;
  readonly hulls: Float64Array;
}

export const SIZE_STRIDE = 5;

/** Triangles in a tree, with the flat faces that they make up. */
export interface Surface {
  readonly tree: Tree;
  readonly facets: Facets;
}
