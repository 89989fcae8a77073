import type { Intervals } from "../../math/intervals.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FanFrame } from "../fan-frame.ts";
import { FRAME, Query, SHORTEST } from "./layout.ts";
import type { Kernel } from "./runtime.ts";

/** The kernel and its memory. Results start at `end`, and last until the store is next used. */
export interface Store {
  readonly kernel: Kernel;
  readonly ints: Int32Array;
  readonly floats: Float64Array;
  readonly end: number;
}

/**
 * Some triangles, indexed by direction and distance from one apex, for the many fans that share it. Seen from the apex a fan
 * is only a short line, so it meets far fewer of their groups than it does boxes of the tree.
 */
export class Shortlist {
  constructor(
    private readonly store: Store,
    private readonly apex: Vec3,
    /** Addresses in the store. The root of an empty list is 0. */
    private readonly root: number,
    private readonly branches: number,
  ) {}

  /** Visits each triangle that may cut the fan from the apex to a segment, or its rays beyond the segment. */
  forEachNear(a: Vec3, b: Vec3, visit: (triangle: number) => void): void {
    if (this.root === 0) return;
    const { ints, end } = this.store;
    for (let i = end >> 2, stop = this.seek(Query.List, a, b) >> 2; i < stop; i++) visit(ints[i]);
  }

  /** Removes from `visible` the rays that these triangles block, of a fan that is aimed at the segment. */
  shade(fan: FanFrame, a: Vec3, b: Vec3, visible: Intervals): void {
    if (this.root === 0 || visible.count === 0) return;
    const { floats, end } = this.store;
    const first = end >> 3;
    floats.set(fan.frame, FRAME >> 3);
    floats[SHORTEST >> 3] = visible.shortest;
    floats[first] = visible.ends[0];
    floats[first + 1] = visible.ends[2 * visible.count - 1];
    const stop = this.seek(fan.endsOnSegment ? Query.ShadeToSegment : Query.ShadeToPlane, a, b) >> 3;
    if (stop === first) {
      visible.count = 0;
      return;
    }
    // The kernel started from one interval round them all, so what it left out goes from each.
    visible.remove(Number.NEGATIVE_INFINITY, floats[first]);
    for (let i = first + 1; i < stop - 1; i += 2) visible.remove(floats[i], floats[i + 1]);
    visible.remove(floats[stop - 1], Number.POSITIVE_INFINITY);
  }

  private seek(query: Query, a: Vec3, b: Vec3): number {
    const { root, branches, apex } = this;
    const { kernel, end } = this.store;
    const x = apex[0];
    const y = apex[1];
    const z = apex[2];
    return kernel.seek(query, root, branches, end, a[0] - x, a[1] - y, a[2] - z, b[0] - x, b[1] - y, b[2] - z);
  }
}
