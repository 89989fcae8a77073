import type { Plane } from "../math/plane.ts";
import type { Vec3 } from "../math/vector.ts";
import { reachesAbove, STACK_SIZE, type Tree } from "./tree.ts";

/** Lists the triangles of every leaf that may reach into a convex region: a box, above some planes. */
export class RegionFinder {
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly bounds = new Float64Array(6);
  private planes = new Float64Array(64);
  /** For each node, a number past all of its triangles. */
  private readonly ends: Int32Array;
  /** The last query's triangles, up to the count that it returned. */
  readonly found: Int32Array;

  constructor(private readonly tree: Tree) {
    this.found = new Int32Array(tree.triangles.length / 9);
    const { links } = tree;
    const ends = new Int32Array(links.length / 2);
    for (let node = ends.length - 1; node >= 0; node--) {
      const first = links[2 * node];
      const second = links[2 * node + 1];
      ends[node] = first < 0 ? second : Math.max(ends[first], ends[second]);
    }
    this.ends = ends;
  }

  /** The box is that of `points`, or everywhere if there are none. */
  find(points: readonly Vec3[], planes: readonly Plane[]): number {
    const { bounds } = this;
    for (let axis = 0; axis < 3; axis++) {
      bounds[axis] = points.length > 0 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
      bounds[axis + 3] = -bounds[axis];
      for (let i = 0; i < points.length; i++) {
        bounds[axis] = Math.min(bounds[axis], points[i][axis]);
        bounds[axis + 3] = Math.max(bounds[axis + 3], points[i][axis]);
      }
    }
    if (4 * planes.length > this.planes.length) this.planes = new Float64Array(8 * planes.length);
    for (let i = 0; i < 4 * planes.length; i++) this.planes[i] = planes[i >> 2][i & 3];
    return this.walk(4 * planes.length, 0);
  }

  /** The same for a single point. */
  findAt(point: Vec3): number {
    for (let axis = 0; axis < 3; axis++) this.bounds[axis] = this.bounds[axis + 3] = point[axis];
    return this.walk(0, 0);
  }

  /**
   * Lists what may touch a segment. `frame` holds two unit vectors across it, its direction, and its start. With
   * `narrowed`, boxes must also meet both planes through the segment, which repays its cost for a long one.
   */
  findAlong(frame: Float64Array, lengthM: number, narrowed: boolean): number {
    const { bounds, planes } = this;
    for (let axis = 0; axis < 3; axis++) {
      const end = frame[9 + axis] + lengthM * frame[6 + axis];
      bounds[axis] = Math.min(frame[9 + axis], end);
      bounds[axis + 3] = Math.max(frame[9 + axis], end);
    }
    for (let f = 0, p = 0; f < 6; f += 3, p += 8) {
      for (let axis = 0; axis < 3; axis++) planes[p + axis] = frame[f + axis];
      planes[p + 3] = frame[f] * frame[9] + frame[f + 1] * frame[10] + frame[f + 2] * frame[11];
      for (let i = p; i < p + 4; i++) planes[i + 4] = -planes[i];
    }
    return this.walk(narrowed ? 16 : 0, 0);
  }

  /** Lists what may touch a triangle of any tree, given its facet's plane. Triangles numbered below `from` are skipped. */
  findAbout({ triangles: p }: Tree, triangle: number, planes: Float64Array, facet: number, from: number): number {
    for (let axis = 0, i = 9 * triangle; axis < 3; axis++, i++) {
      this.bounds[axis] = Math.min(p[i], p[i + 3], p[i + 6]);
      this.bounds[axis + 3] = Math.max(p[i], p[i + 3], p[i + 6]);
    }
    for (let i = 0; i < 4; i++) {
      this.planes[i] = planes[4 * facet + i];
      this.planes[i + 4] = -planes[4 * facet + i];
    }
    return this.walk(8, from);
  }

  private walk(end: number, from: number): number {
    const { boxes, links } = this.tree;
    const { stack, found, planes, bounds, ends } = this;
    const lowX = bounds[0];
    const lowY = bounds[1];
    const lowZ = bounds[2];
    const highX = bounds[3];
    const highY = bounds[4];
    const highZ = bounds[5];
    let count = 0;
    let size = links.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (size > 0) {
      const node = stack[--size];
      if (ends[node] <= from) continue;
      const b = 6 * node;
      if (boxes[b] > highX || boxes[b + 1] > highY || boxes[b + 2] > highZ) continue;
      if (boxes[b + 3] < lowX || boxes[b + 4] < lowY || boxes[b + 5] < lowZ) continue;
      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (!reachesAbove(boxes, node, planes, end)) continue;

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
