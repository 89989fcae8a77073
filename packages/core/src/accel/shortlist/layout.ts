// The memory of a thread's shortlists, in bytes: the fan, a stack, each list's leaves and branches, and results.
// The AssemblyScript kernel imports this file too, so it holds only whole numbers.

/** A leaf holds up to this many triangles, and a branch as many nodes. */
export const MEMBERS = 8;

/** Float64: the geometric tolerance, the shortest interval worth keeping, and a copy of `FanFrame.frame`. */
export const TOLERANCE = 0;
export const SHORTEST = 8;
export const FRAME = 16;
export const STACK = 1024;
export const LISTS = 2048;

/** A node starts with two rows of eight int16 for each of four ranges: where each member's starts, and then ends. */
export const ROW_BYTES = 16;
export const ENDS = 64;
/** Then eight int32: the numbers of a leaf's triangles, or the addresses of a branch's nodes. */
export const MEMBER_IDS = 128;
export const BRANCH_BYTES = 160;

/** A leaf goes on with rows of eight float32: the normals of each shadow's three sides, and the triangle's plane. */
export const PLANES = 160;
export const PLANE_ROW_BYTES = 32;
/** It ends with float64 for each triangle: its corners, measured from the apex, and its facet's `Plane`. */
export const TRIANGLES = 576;
export const FACET_PLANE = 72;
export const TRIANGLE_BYTES = 104;
export const LEAF_BYTES = TRIANGLES + MEMBERS * TRIANGLE_BYTES;

/** What the kernel does with the triangles that may cut a fan. */
export enum Query {
  /** List the triangles' numbers, as int32, even of those beyond the segment. */
  List = 0,
  /** Cut their shadows out of the interval, two float64, that the results start as. */
  ShadeToSegment = 1,
  /** The same for rays that end on a reflecting plane and not on the segment. */
  ShadeToPlane = 2,
}
