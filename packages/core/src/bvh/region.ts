import type { Plane } from "../math/plane.ts";
import type { Vec3 } from "../math/vector.ts";
import { STACK_SIZE, type Tree } from "./tree.ts";

/** Lists the triangles of every leaf that may reach into a convex region. */
export class RegionFinder {
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly bounds = new Float64Array(6);
  private readonly planes: number[] = [];
  /** The last query's triangles, up to the count that it returned. */
  readonly found: Int32Array;

  constructor(private readonly tree: Tree) {
    this.found = new Int32Array(tree.triangles.length / 9);
  }

  /**
   * The region is the bounding box of `points` (everywhere, if there are none) above all of `planes`.
   * Leaves that end before the triangle `from` are passed over.
   */
  find(points: readonly Vec3[], planes: readonly Plane[], from = 0): number {
    const { boxes, links } = this.tree;
    const { stack, bounds, found, planes: flat } = this;
    for (let axis = 0; axis < 3; axis++) {
      let low = points.length > 0 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
      let high = -low;
      for (let i = 0; i < points.length; i++) {
        low = Math.min(low, points[i][axis]);
        high = Math.max(high, points[i][axis]);
      }
      bounds[axis] = low;
      bounds[axis + 3] = high;
    }
    const end = 4 * planes.length;
    for (let i = 0; i < end; i++) flat[i] = planes[i >> 2][i & 3];

    let count = 0;
    let size = links.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (size > 0) {
      const node = stack[--size];
      const b = 6 * node;
      if (boxes[b] > bounds[3] || boxes[b + 1] > bounds[4] || boxes[b + 2] > bounds[5]) continue;
      if (boxes[b + 3] < bounds[0] || boxes[b + 4] < bounds[1] || boxes[b + 5] < bounds[2]) continue;
      let i = 0;
      for (; i < end; i += 4) {
        // The corner of the box that stands highest above this plane.
        const x = flat[i] * boxes[flat[i] > 0 ? b + 3 : b];
        const y = flat[i + 1] * boxes[flat[i + 1] > 0 ? b + 4 : b + 1];
        const z = flat[i + 2] * boxes[flat[i + 2] > 0 ? b + 5 : b + 2];
        if (x + y + z < flat[i + 3]) break;
      }
      if (i < end) continue;

      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        stack[size++] = second;
        stack[size++] = first;
      } else {
        for (let triangle = Math.max(~first, from); triangle < second; triangle++) found[count++] = triangle;
      }
    }
    return count;
  }
}
