// three-mesh-bvh chooses the hierarchy. Its boxes are single precision and can miss a double-precision vertex,
// so they are fitted again here.
import { BufferAttribute, BufferGeometry } from "three";
import { MeshBVH, SAH } from "three-mesh-bvh";
import { sharedFloats, sharedInts } from "../math/shared.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { TriangleMesh } from "../model/scene.ts";
import type { Tree } from "./tree.ts";
import { allocateWide, collapse } from "./wide/collapse.ts";

const PADDING_M = 2 * TOLERANCE_M;
const TRIANGLES_PER_LEAF = 4;

/** A smaller tree is walked too quickly to repay starting the WebAssembly kernel. */
const FEWEST_FOR_WIDE = 2000;

/** Builds the tree of a mesh. `indices` comes back in the order of the tree's triangles. */
export function buildTree(mesh: TriangleMesh): { tree: Tree; indices: Uint32Array } {
  const { links, indices } = hierarchy(mesh, TRIANGLES_PER_LEAF);
  const triangles = new Float64Array(3 * indices.length);
  for (let i = 0; i < triangles.length; i++) triangles[i] = mesh.positions[3 * indices[Math.floor(i / 3)] + (i % 3)];
  const tree = { triangles, links: Int32Array.from(links), boxes: new Float64Array(3 * links.length), wide: undefined };
  fitBoxes(tree, links.length / 2);
  return { tree, indices };
}

/** Puts trees under one root, in shared memory. Triangles keep their order, tree after tree. */
export function joinTrees(trees: readonly Tree[]): Tree {
  const topCount = Math.max(0, trees.length - 1);
  const nodeCount = trees.reduce((sum, tree) => sum + tree.links.length / 2, topCount);
  const triangleCount = trees.reduce((sum, tree) => sum + tree.triangles.length / 9, 0);
  const room = triangleCount >= FEWEST_FOR_WIDE ? allocateWide(triangleCount, nodeCount) : null;
  const joined: Tree = {
    triangles: room?.triangles ?? sharedFloats(9 * triangleCount),
    links: sharedInts(2 * nodeCount),
    boxes: sharedFloats(6 * nodeCount),
    wide: room?.wide,
  };

  // Copy each tree behind the nodes of the top levels.
  const roots: number[] = [];
  let firstNode = topCount;
  let firstTriangle = 0;
  for (const { triangles, boxes, links } of trees) {
    joined.triangles.set(triangles, 9 * firstTriangle);
    joined.boxes.set(boxes, 6 * firstNode);
    for (let i = 0; i < links.length; i += 2) {
      const leaf = links[i] < 0;
      joined.links[2 * firstNode + i] = links[i] + (leaf ? -firstTriangle : firstNode);
      joined.links[2 * firstNode + i + 1] = links[i + 1] + (leaf ? firstTriangle : firstNode);
    }
    roots.push(firstNode);
    firstNode += links.length / 2;
    firstTriangle += triangles.length / 9;
  }

  // Halve the set of roots along the axis on which they spread most, down to single roots.
  let nextNode = 0;
  const middle = (node: number, axis: number) => joined.boxes[6 * node + axis] + joined.boxes[6 * node + 3 + axis];
  const split = (nodes: number[]): number => {
    if (nodes.length === 1) return nodes[0];
    const orders = [0, 1, 2].map((axis) => nodes.toSorted((a, b) => middle(a, axis) - middle(b, axis)));
    const spreads = orders.map((order, axis) => middle(order[order.length - 1], axis) - middle(order[0], axis));
    const order = orders[spreads.indexOf(Math.max(...spreads))];
    const node = nextNode++;
    joined.links[2 * node] = split(order.slice(0, order.length >> 1));
    joined.links[2 * node + 1] = split(order.slice(order.length >> 1));
    return node;
  };
  if (roots.length > 0) split(roots);
  fitBoxes(joined, topCount);
  if (joined.wide) collapse(joined, joined.wide);
  return joined;
}

function hierarchy({ positions, indices }: TriangleMesh, leafSize: number): { links: number[]; indices: Uint32Array } {
  // Measured from a vertex, so that single precision still tells triangles apart far from the origin.
  const local = new Float32Array(positions.length);
  for (let i = 0; i < local.length; i++) local[i] = positions[i] - positions[i % 3];
  const geometry = new BufferGeometry();
  const ordered = indices.slice();
  geometry.setAttribute("position", new BufferAttribute(local, 3));
  geometry.setIndex(new BufferAttribute(ordered, 1));

  // The walk is depth first, so a node's first child follows it, and its second is the next at that depth.
  const links: number[] = [];
  const parents: number[] = [];
  new MeshBVH(geometry, { strategy: SAH, targetLeafSize: leafSize, verbose: false }).traverse(
    (depth, leaf, _box, first, count) => {
      const node = links.length / 2;
      if (depth > 0) links[2 * parents[depth - 1] + 1] = node;
      parents[depth] = node;
      links.push(leaf ? ~first : node + 1, leaf ? first + count : 0);
    },
  );
  return { links, indices: ordered };
}

/** Fits the first `count` boxes, children before parents. */
function fitBoxes({ triangles, boxes, links }: Tree, count: number): void {
  for (let node = count - 1; node >= 0; node--) {
    const first = links[2 * node];
    const second = links[2 * node + 1];
    for (let axis = 0; axis < 3; axis++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      if (first >= 0) {
        low = Math.min(boxes[6 * first + axis], boxes[6 * second + axis]);
        high = Math.max(boxes[6 * first + 3 + axis], boxes[6 * second + 3 + axis]);
      } else {
        for (let i = 9 * ~first + axis; i < 9 * second; i += 3) {
          low = Math.min(low, triangles[i] - PADDING_M);
          high = Math.max(high, triangles[i] + PADDING_M);
        }
      }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }
}
