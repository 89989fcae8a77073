import type { Intervals } from "../math/intervals.ts";
import type { Plane } from "../math/plane.ts";
import type { Vec3 } from "../math/vector.ts";
import { FanFrame } from "./fan-frame.ts";
import { At } from "./frame-layout.ts";
import type { Shaft } from "./shaft.ts";
import type { Shortlist } from "./shortlist/shortlist.ts";
import type { Surface } from "./surface.ts";
import { STACK_SIZE, type Tree } from "./tree.ts";

const NO_PLANES: readonly Plane[] = [];

/** Finds exactly which rays from an apex to a segment are blocked, with no sampling. */
export class FanCaster {
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly fan: FanFrame;
  private readonly tree: Tree;
  /** Neighbouring edges tend to hide behind one triangle, so the last that ended a query is tried first. */
  private lastOccluder = -1;

  constructor(surface: Surface) {
    this.tree = surface.tree;
    this.fan = new FanFrame(surface);
  }

  /**
   * Removes from `visible` each t whose ray from `apex` to a + t·(b − a) is blocked. Only the space above `near`
   * and above `far` counts; with no `near` the rays start at the apex, and with no `far` they end on the segment.
   * A shortlist from the same apex stands in for the tree.
   */
  shade(
    apex: Vec3,
    a: Vec3,
    b: Vec3,
    near: Plane | null,
    far: Plane | null,
    visible: Intervals,
    among?: Shortlist,
  ): void {
    if (!this.fan.aim(apex, a, b, near, far)) {
      visible.count = 0;
      return;
    }
    if (among) {
      among.shade(this.fan, a, b, visible);
      return;
    }
    if (this.lastOccluder >= 0) this.fan.shadeBy(this.lastOccluder, visible);
    if (visible.count > 0 && this.tree.links.length > 0) this.walk(visible);
  }

  /** `shade` for rays between two edges, whose own faces, in the `ignored` planes, are no obstacles. */
  shadeBetween(apex: Vec3, a: Vec3, b: Vec3, ignored: readonly Plane[], visible: Intervals): void {
    this.fan.ignored = ignored;
    this.shade(apex, a, b, null, null, visible);
    this.fan.ignored = NO_PLANES;
  }

  /** `shadeBetween` for a fan that lies inside a shaft, whose triangles stand in for the tree. */
  shadeInShaft(apex: Vec3, a: Vec3, b: Vec3, { triangles, count }: Shaft, visible: Intervals): void {
    if (!this.fan.aim(apex, a, b, null, null)) visible.count = 0;
    for (let i = 0; i < count && visible.count > 0; i++) this.fan.shadeBy(triangles[i], visible);
  }

  private walk(visible: Intervals): void {
    const { boxes, links } = this.tree;
    const { stack, fan } = this;
    const { frame } = fan;
    const x = frame[At.Apex];
    const y = frame[At.Apex + 1];
    const z = frame[At.Apex + 2];
    const nx = frame[At.Gamma];
    const ny = frame[At.Gamma + 1];
    const nz = frame[At.Gamma + 2];
    const start = frame[At.Depths];
    const stop = frame[At.Depths + 1];
    const leastX = frame[At.Slopes];
    const leastY = frame[At.Slopes + 1];
    const leastZ = frame[At.Slopes + 2];
    const mostX = frame[At.Slopes + 3];
    const mostY = frame[At.Slopes + 4];
    const mostZ = frame[At.Slopes + 5];
    const backX = x - frame[At.Ends];
    const backY = y - frame[At.Ends + 1];
    const backZ = z - frame[At.Ends + 2];
    let size = 1;
    stack[0] = 0;
    while (size > 0) {
      // The depths at which the fan's extent on each axis overlaps the box's.
      const node = stack[--size];
      let enter = start;
      let leave = stop;
      const lowX = boxes[6 * node] - x;
      const highX = boxes[6 * node + 3] - x;
      if (leastX > 0) {
        if (highX * leastX < leave) leave = highX * leastX;
      } else if (highX * leastX > enter) enter = highX * leastX;
      if (mostX < 0) {
        if (lowX * mostX < leave) leave = lowX * mostX;
      } else if (lowX * mostX > enter) enter = lowX * mostX;
      if (enter > leave) continue;
      const lowY = boxes[6 * node + 1] - y;
      const highY = boxes[6 * node + 4] - y;
      if (leastY > 0) {
        if (highY * leastY < leave) leave = highY * leastY;
      } else if (highY * leastY > enter) enter = highY * leastY;
      if (mostY < 0) {
        if (lowY * mostY < leave) leave = lowY * mostY;
      } else if (lowY * mostY > enter) enter = lowY * mostY;
      if (enter > leave) continue;
      const lowZ = boxes[6 * node + 2] - z;
      const highZ = boxes[6 * node + 5] - z;
      if (leastZ > 0) {
        if (highZ * leastZ < leave) leave = highZ * leastZ;
      } else if (highZ * leastZ > enter) enter = highZ * leastZ;
      if (mostZ < 0) {
        if (lowZ * mostZ < leave) leave = lowZ * mostZ;
      } else if (lowZ * mostZ > enter) enter = lowZ * mostZ;
      if (enter > leave) continue;
      const offPlane = nx * (lowX + highX) + ny * (lowY + highY) + nz * (lowZ + highZ);
      const spread = Math.abs(nx) * (highX - lowX) + Math.abs(ny) * (highY - lowY) + Math.abs(nz) * (highZ - lowZ);
      if (Math.abs(offPlane) > spread) continue;

      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        // Obstacles near the apex hide most, so take the child on that side first.
        const f = 6 * first;
        const s = 6 * second;
        const lead =
          backX * (boxes[f] + boxes[f + 3] - boxes[s] - boxes[s + 3]) +
          backY * (boxes[f + 1] + boxes[f + 4] - boxes[s + 1] - boxes[s + 4]) +
          backZ * (boxes[f + 2] + boxes[f + 5] - boxes[s + 2] - boxes[s + 5]);
        stack[size++] = lead > 0 ? second : first;
        stack[size++] = lead > 0 ? first : second;
        continue;
      }
      for (let triangle = ~first; triangle < second; triangle++) {
        fan.shadeBy(triangle, visible);
        if (visible.count > 0) continue;
        this.lastOccluder = triangle;
        return;
      }
    }
  }
}
