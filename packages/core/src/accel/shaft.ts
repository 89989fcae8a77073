import type { Plane } from "../math/plane.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import { CONTACT_M } from "./fan-frame.ts";
import type { Surface } from "./surface.ts";
import { liesInPlane, STACK_SIZE } from "./tree.ts";

/** A shaft that holds more triangles than this is given up, since each fan is then better off walking the tree. */
const MOST_TRIANGLES = 128;

/** A triangle may lie the tolerance away from its facet's plane. This leaves as much again for rounding. */
const MARGIN_M = 2 * TOLERANCE_M;

/** Stands for a step of zero, so that its reciprocal is finite. */
const TINY = 1e-200;

/**
 * Shaft culling: lists the triangles that may cut any ray between two segments. One walk of the tree then serves all
 * the fans between them.
 */
export class Shaft {
  /** The last query's triangles, up to `count`. */
  readonly triangles = new Int32Array(MOST_TRIANGLES);
  count = 0;
  /** The two ends of the first segment, and then those of the second. */
  private readonly corners = new Float64Array(12);
  /** For each axis: the first segment's low and high coordinates, and the reciprocal of the step to the second's. */
  private readonly extents = new Float64Array(12);
  /** For each segment: a direction across both it and the shaft, and the shaft's least and greatest reach that way. */
  private readonly slabs = new Float64Array(10);
  private readonly stack = new Int32Array(STACK_SIZE);

  constructor(private readonly surface: Surface) {}

  /** Triangles in the `ignored` planes are left out. Returns false if there are too many to list. */
  find(ends: readonly [Vec3, Vec3, Vec3, Vec3], ignored: readonly Plane[]): boolean {
    const { corners: c, extents } = this;
    for (let i = 0; i < 4; i++) for (let axis = 0; axis < 3; axis++) c[3 * i + axis] = ends[i][axis];
    for (let axis = 0; axis < 3; axis++) {
      const low = Math.min(c[axis], c[3 + axis]);
      const high = Math.max(c[axis], c[3 + axis]);
      extents[4 * axis] = low;
      extents[4 * axis + 1] = high;
      extents[4 * axis + 2] = 1 / (Math.min(c[6 + axis], c[9 + axis]) - low || TINY);
      extents[4 * axis + 3] = 1 / (Math.max(c[6 + axis], c[9 + axis]) - high || TINY);
    }
    this.fitSlab(0);
    this.fitSlab(1);
    return this.walk(ignored);
  }

  private fitSlab(segment: number): void {
    const { corners: c, slabs } = this;
    const s = 5 * segment;
    const own = 6 * segment;
    let squared = 0;
    for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
      slabs[s + i] =
        (c[own + 3 + j] - c[own + j]) * (c[6 + k] + c[9 + k] - c[k] - c[3 + k]) -
        (c[own + 3 + k] - c[own + k]) * (c[6 + j] + c[9 + j] - c[j] - c[3 + j]);
      squared += slabs[s + i] ** 2;
    }
    const per = squared > 0 ? 1 / Math.sqrt(squared) : 0;
    for (let i = s; i < s + 3; i++) slabs[i] *= per;
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < 12; i += 3) {
      const reachM = slabs[s] * c[i] + slabs[s + 1] * c[i + 1] + slabs[s + 2] * c[i + 2];
      if (reachM < least) least = reachM;
      if (reachM > most) most = reachM;
    }
    slabs[s + 3] = least - MARGIN_M;
    slabs[s + 4] = most + MARGIN_M;
  }

  private walk(ignored: readonly Plane[]): boolean {
    const { links } = this.surface.tree;
    const { stack, triangles } = this;
    let count = 0;
    stack[0] = 0;
    for (let size = links.length > 0 ? 1 : 0; size > 0; ) {
      const node = stack[--size];
      if (!this.meetsBox(6 * node)) continue;
      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        stack[size++] = second;
        stack[size++] = first;
        continue;
      }
      for (let triangle = ~first; triangle < second; triangle++) {
        if (!this.mayCut(triangle, ignored)) continue;
        if (count === MOST_TRIANGLES) return false;
        triangles[count++] = triangle;
      }
    }
    this.count = count;
    return true;
  }

  /** At a fraction t of their length, the rays lie in the same blend of the two segments' boxes. */
  private meetsBox(b: number): boolean {
    const { boxes } = this.surface.tree;
    const { extents, slabs } = this;
    let enter = 0;
    let leave = 1;
    for (let axis = 0, i = 0; axis < 3; axis++, i += 4) {
      const underTop = (boxes[b + 3 + axis] - extents[i]) * extents[i + 2];
      if (extents[i + 2] > 0) {
        if (underTop < leave) leave = underTop;
      } else if (underTop > enter) enter = underTop;
      const overFloor = (boxes[b + axis] - extents[i + 1]) * extents[i + 3];
      if (extents[i + 3] < 0) {
        if (overFloor < leave) leave = overFloor;
      } else if (overFloor > enter) enter = overFloor;
      if (enter > leave) return false;
    }
    for (let s = 0; s < 10; s += 5) {
      let middle = 0;
      let spread = 0;
      for (let axis = 0; axis < 3; axis++) {
        middle += slabs[s + axis] * (boxes[b + 3 + axis] + boxes[b + axis]);
        spread += Math.abs(slabs[s + axis]) * (boxes[b + 3 + axis] - boxes[b + axis]);
      }
      if (middle + spread < 2 * slabs[s + 3] || middle - spread > 2 * slabs[s + 4]) return false;
    }
    return true;
  }

  private mayCut(triangle: number, ignored: readonly Plane[]): boolean {
    const { tree, facets } = this.surface;
    const { corners: c, slabs } = this;
    const p = tree.triangles;
    const t = 9 * triangle;
    for (let s = 0; s < 10; s += 5) {
      const first = slabs[s] * p[t] + slabs[s + 1] * p[t + 1] + slabs[s + 2] * p[t + 2];
      const second = slabs[s] * p[t + 3] + slabs[s + 1] * p[t + 4] + slabs[s + 2] * p[t + 5];
      const third = slabs[s] * p[t + 6] + slabs[s + 1] * p[t + 7] + slabs[s + 2] * p[t + 8];
      if (first < slabs[s + 3] && second < slabs[s + 3] && third < slabs[s + 3]) return false;
      if (first > slabs[s + 4] && second > slabs[s + 4] && third > slabs[s + 4]) return false;
    }

    const { planes } = facets;
    const f = 4 * facets.ofTriangle[triangle];
    let sides = 0;
    for (let i = 0; i < 12; i += 3) {
      const aboveM = planes[f] * c[i] + planes[f + 1] * c[i + 1] + planes[f + 2] * c[i + 2] - planes[f + 3];
      sides += aboveM > MARGIN_M ? 1 : aboveM < -MARGIN_M ? -1 : 0;
    }
    if (sides === 4 || sides === -4) return false;
    for (let n = 0; n < ignored.length; n++) if (liesInPlane(tree, triangle, ignored[n], 0, CONTACT_M)) return false;
    return true;
  }
}
