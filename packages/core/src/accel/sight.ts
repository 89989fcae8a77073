import { planeAt } from "../math/plane.ts";
import type { Polygon } from "../math/polygon.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import { type Branches, endUnder, firstUnder } from "./branches.ts";
import { Occluder } from "./occluder.ts";
import { ShadowMap } from "./shadows.ts";
import type { Surface } from "./surface.ts";
import { reachesAbove, risesAbove, STACK_SIZE } from "./tree.ts";

/** The size of the shadow map. The largest takes 24 MB when full. */
const NODES_PER_TRIANGLE = 16;
const MOST_NODES = 1 << 17;

/**
 * Lists the triangles that a beam may illuminate, by occlusion culling. It walks the tree from the apex (the source or
 * its image) outward, records the shadows of the triangles that it passes, and skips every box that lies in them.
 */
export class SightFinder {
  /** The shadows of the last query. */
  readonly shadows: ShadowMap;
  /** The last query's triangles, up to `end`: where each run of them, all of one facet, starts and stops. */
  readonly runs: number[] = [];
  end = 0;
  triangleCount = 0;
  private readonly occluder: Occluder;
  /** Pairs of a node of the tree and a node of the shadows that holds it. */
  private readonly stack = new Int32Array(2 * STACK_SIZE);

  constructor(
    private readonly surface: Surface,
    private readonly branches: Branches,
  ) {
    this.shadows = new ShadowMap(Math.min(MOST_NODES, NODES_PER_TRIANGLE * (1 + surface.facets.ofTriangle.length)));
    this.occluder = new Occluder(surface);
  }

  /** The beam passes through `window` and lies above `bounds`, the window's plane first. Both may be empty. */
  find(apex: Vec3, window: Polygon, bounds: Float64Array): void {
    const { tree } = this.surface;
    const { boxes, links } = tree;
    const { stack, shadows, occluder, branches } = this;
    const near = bounds.length > 0 ? planeAt(bounds, 0) : null;
    // An edge may lie the tolerance away from its triangles. One that stays in the reflecting plane is never lit.
    const limits = bounds.slice();
    for (let i = 3; i < limits.length; i += 4) limits[i] += i === 3 ? TOLERANCE_M / 2 : -2 * TOLERANCE_M;
    shadows.reset(apex, window);
    this.end = this.triangleCount = 0;
    let size = links.length > 0 ? 2 : 0;
    stack[0] = stack[1] = 0;
    while (size > 0) {
      const holder = stack[--size];
      const node = stack[--size];
      if (!reachesAbove(boxes, node, bounds, bounds.length) || shadows.hidesBox(boxes, node, holder)) continue;
      const facet = branches.facets[node];
      if (facet >= 0 && occluder.isTooSmall(facet, branches.largestM2[node], awaySquared(boxes, node, apex), apex)) {
        this.take(firstUnder(links, node), endUnder(links, node));
        continue;
      }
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
        if (!risesAbove(tree, triangle, limits)) continue;
        this.take(triangle, triangle + 1);
        if (occluder.cast(triangle, apex, near)) shadows.add(occluder);
      }
    }
  }

  /** Writes the last query's triangles, and counts them. */
  list(out: Int32Array): number {
    const { runs } = this;
    let count = 0;
    for (let i = 0; i < this.end; i += 2) {
      for (let triangle = runs[i]; triangle < runs[i + 1]; triangle++) out[count++] = triangle;
    }
    return count;
  }

  private take(from: number, to: number): void {
    this.runs[this.end++] = from;
    this.runs[this.end++] = to;
    this.triangleCount += to - from;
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
