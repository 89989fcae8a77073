import type { Surface } from "../geometry/crossings.ts";
import { planeAt } from "../math/plane.ts";
import type { Polygon } from "../math/polygon.ts";
import type { Vec3 } from "../math/vector.ts";
import { Occluder } from "./occluder.ts";
import { ShadowMap } from "./shadows.ts";
import { reachesAbove, STACK_SIZE } from "./tree.ts";

/** The room for a map of shadows. The most takes 24 MB when full. */
const NODES_PER_TRIANGLE = 16;
const MOST_NODES = 1 << 17;

/**
 * Lists the triangles that a beam may light. It walks the tree from the apex outward, records the shadows of the
 * triangles that it passes, and skips every box that lies in those shadows.
 */
export class SightFinder {
  /** The shadows of the last query. */
  readonly shadows: ShadowMap;
  /** The last query's triangles, up to the count that it returned. */
  readonly found: Int32Array;
  private readonly occluder: Occluder;
  /** Pairs of a node of the tree and a node of the shadows that holds it. */
  private readonly stack = new Int32Array(2 * STACK_SIZE);

  constructor(private readonly surface: Surface) {
    this.found = new Int32Array(surface.facets.ofTriangle.length);
    this.shadows = new ShadowMap(Math.min(MOST_NODES, NODES_PER_TRIANGLE * (1 + this.found.length)));
    this.occluder = new Occluder(surface);
  }

  /** The beam passes through `window` and lies above `bounds`, the window's plane first. Both may be empty. */
  find(apex: Vec3, window: Polygon, bounds: Float64Array): number {
    const { boxes, links } = this.surface.tree;
    const { stack, shadows, occluder, found } = this;
    const near = bounds.length > 0 ? planeAt(bounds, 0) : null;
    shadows.reset(apex, window);
    let count = 0;
    let size = links.length > 0 ? 2 : 0;
    stack[0] = stack[1] = 0;
    while (size > 0) {
      const holder = stack[--size];
      const node = stack[--size];
      if (!reachesAbove(boxes, node, bounds, bounds.length) || shadows.hidesBox(boxes, node, holder)) continue;
      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        const firstIsNearer = awaySquared(boxes, first, apex) < awaySquared(boxes, second, apex);
        stack[size++] = firstIsNearer ? second : first;
        stack[size++] = shadows.holder;
        stack[size++] = firstIsNearer ? first : second;
        stack[size++] = shadows.holder;
        continue;
      }
      for (let triangle = ~first; triangle < second; triangle++) {
        found[count++] = triangle;
        if (occluder.cast(triangle, apex, near)) shadows.add(occluder);
      }
    }
    return count;
  }
}

function awaySquared(boxes: Float64Array, box: number, point: Vec3): number {
  let sum = 0;
  for (let axis = 0, i = 6 * box; axis < 3; axis++, i++) {
    const gap =
      boxes[i] > point[axis] ? boxes[i] - point[axis] : boxes[i + 3] < point[axis] ? point[axis] - boxes[i + 3] : 0;
    sum += gap * gap;
  }
  return sum;
}
