// Makes the four-wide tree that the WebAssembly kernel walks.
import type { Tree } from "../tree.ts";
import type { Memory } from "../wasm.ts";
import { WideChildren } from "./children.ts";
import { CHILDREN, LEAF_ENDS, NODE_BYTES, ORIGIN, REACH, ROOT, TRIANGLES } from "./layout.ts";
import { sharedMemory } from "./runtime.ts";

/** Room for a wide tree, with the triangles that it shares with the binary one. Null where there is none to be had. */
export function allocateWide(
  triangleCount: number,
  nodeCount: number,
): { wide: Memory; triangles: Float64Array } | null {
  // At worst each branch of the binary tree makes a node. Pages that are never written cost nothing.
  const start = ROOT + NODE_BYTES * Math.ceil(nodeCount / 2);
  const wide = sharedMemory(start + 72 * triangleCount);
  if (!wide) return null;
  new Int32Array(wide.buffer, TRIANGLES)[0] = start;
  return { wide, triangles: new Float64Array(wide.buffer, start, 9 * triangleCount) };
}

/** Writes the nodes, and the point that their boxes are measured from. */
export function collapse(tree: Tree, { buffer }: Memory): void {
  const { boxes, links } = tree;
  const floats = new Float32Array(buffer);
  const ints = new Int32Array(buffer);
  const origin = new Float64Array(buffer, ORIGIN, 3);
  for (let axis = 0; axis < 3; axis++) origin[axis] = (boxes[axis] + boxes[3 + axis]) / 2;
  new Float64Array(buffer, REACH, 1)[0] = Math.max(...origin.map((middle, axis) => middle - boxes[axis]));

  const children = new WideChildren(tree);
  // Pairs of a binary node, and the place in `ints` that is to hold its address. The root's is of no use.
  const waiting = [0, -1];
  for (let address = ROOT; waiting.length > 0; address += NODE_BYTES) {
    const place = waiting.pop() as number;
    if (place >= 0) ints[place] = address;
    children.open(waiting.pop() as number);
    for (let i = 3; i >= 0; i--) {
      const column = address / 4 + i;
      if (i >= children.count) {
        // A box that is inside out, which no ray meets.
        for (let row = 0; row < 6; row++) floats[column + 4 * row] = row % 2 ? -Infinity : Infinity;
        continue;
      }
      const child = children.nodes[i];
      for (let axis = 0; axis < 3; axis++) {
        floats[column + 8 * axis] = boxes[6 * child + axis] - origin[axis];
        floats[column + 8 * axis + 4] = boxes[6 * child + 3 + axis] - origin[axis];
      }
      ints[column + CHILDREN / 4] = links[2 * child];
      ints[column + LEAF_ENDS / 4] = links[2 * child + 1];
      if (links[2 * child] >= 0) waiting.push(child, column + CHILDREN / 4);
    }
  }
}
