// The memory of a wide tree, in bytes: a header, a scratch area for each thread, the nodes, and the triangles.
// The AssemblyScript kernel imports this file too, so it holds only whole-number constants.

/** Four float64: the point that the boxes are measured from, and the farthest that they reach from it along an axis. */
export const ORIGIN = 0;
export const REACH = 24;
/** One int32: the address of the triangles. */
export const TRIANGLES = 32;

/** One int32 for each scratch area: zero, or one more than the number of the thread that has it. */
export const OWNERS = 1024;
export const SCRATCH_AREAS = 256;

/** An area starts with the last hit's fraction, as a float64. The rest is the stack, three entries for each level. */
export const SCRATCH = 4096;
export const SCRATCH_BYTES = 2048;
export const STACK = 8;

export const ROOT = SCRATCH + SCRATCH_AREAS * SCRATCH_BYTES;

/** A node starts with six rows of four float32, one for each child: low x, high x, low y, high y, low z, high z. */
export const ROW_BYTES = 16;
/** Then a row of int32: the child's address, or for a leaf ~(first triangle). */
export const CHILDREN = 96;
/** And another: the end of a leaf's triangles. */
export const LEAF_ENDS = 112;
export const NODE_BYTES = 128;

/** What the kernel answers in place of a triangle's number. */
export const NO_HIT = -1;
export const OUT_OF_RANGE = -2;
