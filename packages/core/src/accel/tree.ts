import type { Vec3 } from "../math/vector.ts";
import type { Memory } from "./wasm.ts";

/** A bounding volume hierarchy over triangles, in flat arrays. Node 0 is the root; an empty tree has no node. */
export interface Tree {
  /** Nine coordinates for each triangle, in the order of the leaves. */
  readonly triangles: Float64Array;
  /** Low x, y, z and high x, y, z of each node, padded by more than the geometric tolerance. */
  readonly boxes: Float64Array;
  /** Two numbers for each node: its children, or for a leaf ~(first triangle) and the end of its triangles. */
  readonly links: Int32Array;
  /** Holds `triangles`, and the same hierarchy with four children to a node. Only a large joined tree has it. */
  readonly wide?: Memory;
}

/** Enough for a walk of two stacked trees, each at most 40 deep. */
export const STACK_SIZE = 128;

export function cornersOf(tree: Tree, triangle: number): [Vec3, Vec3, Vec3] {
  const p = tree.triangles;
  const i = 9 * triangle;
  return [
    [p[i], p[i + 1], p[i + 2]],
    [p[i + 3], p[i + 4], p[i + 5]],
    [p[i + 6], p[i + 7], p[i + 8]],
  ];
}

export function areaOf({ triangles: p }: Tree, triangle: number): number {
  const i = 9 * triangle;
  const x = (p[i + 4] - p[i + 1]) * (p[i + 8] - p[i + 2]) - (p[i + 5] - p[i + 2]) * (p[i + 7] - p[i + 1]);
  const y = (p[i + 5] - p[i + 2]) * (p[i + 6] - p[i]) - (p[i + 3] - p[i]) * (p[i + 8] - p[i + 2]);
  const z = (p[i + 3] - p[i]) * (p[i + 7] - p[i + 1]) - (p[i + 4] - p[i + 1]) * (p[i + 6] - p[i]);
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

/** Whether all of a triangle is within `reachM` of the plane that starts at `planes[offset]`. */
export function liesInPlane(
  tree: Tree,
  triangle: number,
  planes: ArrayLike<number>,
  offset: number,
  reachM: number,
): boolean {
  const p = tree.triangles;
  for (let i = 9 * triangle; i < 9 * triangle + 9; i += 3) {
    const along = planes[offset] * p[i] + planes[offset + 1] * p[i + 1] + planes[offset + 2] * p[i + 2];
    if (Math.abs(along - planes[offset + 3]) > reachM) return false;
  }
  return true;
}

/** Whether a node's box reaches above each of the planes in `planes`, up to the position `end`. */
export function reachesAbove(boxes: Float64Array, node: number, planes: Float64Array, end: number): boolean {
  const b = 6 * node;
  for (let i = 0; i < end; i += 4) {
    // The corner of the box that stands highest above this plane.
    const x = planes[i] * boxes[planes[i] > 0 ? b + 3 : b];
    const y = planes[i + 1] * boxes[planes[i + 1] > 0 ? b + 4 : b + 1];
    const z = planes[i + 2] * boxes[planes[i + 2] > 0 ? b + 5 : b + 2];
    if (x + y + z < planes[i + 3]) return false;
  }
  return true;
}

/** Whether a triangle has a corner above each of some planes. */
export function risesAbove({ triangles: p }: Tree, triangle: number, planes: Float64Array): boolean {
  const t = 9 * triangle;
  for (let i = 0; i < planes.length; i += 4) {
    const x = planes[i];
    const y = planes[i + 1];
    const z = planes[i + 2];
    if (x * p[t] + y * p[t + 1] + z * p[t + 2] > planes[i + 3]) continue;
    if (x * p[t + 3] + y * p[t + 4] + z * p[t + 5] > planes[i + 3]) continue;
    if (x * p[t + 6] + y * p[t + 7] + z * p[t + 8] <= planes[i + 3]) return false;
  }
  return true;
}
