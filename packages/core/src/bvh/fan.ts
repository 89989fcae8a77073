import type { Surface } from "../geometry/crossings.ts";
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { Intervals } from "../math/intervals.ts";
import { height, type Plane } from "../math/plane.ts";
import type { Vec3 } from "../math/vector.ts";
import { STACK_SIZE, type Tree } from "./tree.ts";

/** An obstacle that stays this close to a limit of the fan is the surface at that limit. */
const CONTACT_M = 2 * TOLERANCE_M;
const TINY = 1e-200;

/** Offsets into `frame`: the fan's apex, the rows that turn a point into fan coordinates, and the two limits. */
enum At {
  Apex = 0,
  Alpha = 3,
  Beta = 6,
  Gamma = 9,
  Near = 12,
  Far = 15,
}

/**
 * Finds exactly which rays from an apex to a segment are blocked, with no sampling.
 *
 * A point is apex + α·(a − apex) + β·(b − apex) + γ·normal. A triangle that crosses γ = 0 leaves a cut in the
 * plane of the fan, and the cut hides the rays t = β/(α + β) between those of its ends.
 */
export class FanCaster {
  private readonly stack = new Int32Array(STACK_SIZE);
  private readonly frame = new Float64Array(18);
  /** Per axis, the reciprocals of the least and the greatest slope of the fan's rays. */
  private readonly slopes = new Float64Array(6);
  /** α and β of both ends of a cut. */
  private readonly cut = new Float64Array(4);
  /** Neighbouring edges tend to hide behind one triangle, so the last that ended a query is tried first. */
  private lastOccluder = -1;

  /** The segment of the last query, where its rays end on it. */
  private target: readonly [Vec3, Vec3] | null = null;
  private readonly tree: Tree;

  constructor(private readonly surface: Surface) {
    this.tree = surface.tree;
  }

  /**
   * Removes from `visible` each t whose ray from `apex` to a + t·(b − a) is blocked. Only the space above `near`
   * and above `far` counts; with no `near` the rays start at the apex, and with no `far` they end on the segment.
   */
  shade(apex: Vec3, a: Vec3, b: Vec3, near: Plane | null, far: Plane | null, visible: Intervals): void {
    if (!this.aim(apex, a, b, near, far)) {
      visible.count = 0;
      return;
    }
    this.target = far ? null : [a, b];
    if (this.lastOccluder >= 0) this.shadeBy(this.lastOccluder, visible);

    const { boxes, links } = this.tree;
    const { stack, frame, slopes } = this;
    const nearest = near ? Math.min(depthAt(frame, At.Near, 0), depthAt(frame, At.Near, 1)) : 0;
    const farthest = far ? Math.max(depthAt(frame, At.Far, 0), depthAt(frame, At.Far, 1)) : 1;
    const start = nearest >= 0 && nearest <= 1 ? nearest : 0;
    const stop = farthest >= 0 && farthest <= 1 ? farthest : 1;
    const x = frame[At.Apex];
    const y = frame[At.Apex + 1];
    const z = frame[At.Apex + 2];
    const backX = x - a[0];
    const backY = y - a[1];
    const backZ = z - a[2];
    let size = links.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (size > 0 && visible.count > 0) {
      // The depths at which the fan's extent on each axis overlaps the box's.
      const node = stack[--size];
      const lowX = boxes[6 * node] - x;
      const lowY = boxes[6 * node + 1] - y;
      const lowZ = boxes[6 * node + 2] - z;
      const highX = boxes[6 * node + 3] - x;
      const highY = boxes[6 * node + 4] - y;
      const highZ = boxes[6 * node + 5] - z;
      let enter = start;
      let leave = stop;
      let depth = highX * slopes[0];
      if (slopes[0] > 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      depth = highY * slopes[1];
      if (slopes[1] > 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      depth = highZ * slopes[2];
      if (slopes[2] > 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      depth = lowX * slopes[3];
      if (slopes[3] < 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      depth = lowY * slopes[4];
      if (slopes[4] < 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      depth = lowZ * slopes[5];
      if (slopes[5] < 0) {
        if (depth < leave) leave = depth;
      } else if (depth > enter) enter = depth;
      if (enter > leave) continue;
      const nx = frame[At.Gamma];
      const ny = frame[At.Gamma + 1];
      const nz = frame[At.Gamma + 2];
      const offPlane = nx * (lowX + highX) + ny * (lowY + highY) + nz * (lowZ + highZ);
      if (
        Math.abs(offPlane) >
        Math.abs(nx) * (highX - lowX) + Math.abs(ny) * (highY - lowY) + Math.abs(nz) * (highZ - lowZ)
      )
        continue;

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
      for (let triangle = ~first; triangle < second && visible.count > 0; triangle++) {
        this.shadeBy(triangle, visible);
        if (visible.count === 0) this.lastOccluder = triangle;
      }
    }
  }

  /** Sets up the fan's coordinates. False where the apex is in line with the segment. */
  private aim(apex: Vec3, a: Vec3, b: Vec3, near: Plane | null, far: Plane | null): boolean {
    const { frame, slopes } = this;
    let areaSquared = 0;
    let lengthSquared = 0;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      frame[At.Apex + i] = apex[i];
      frame[At.Gamma + i] = (a[j] - apex[j]) * (b[k] - a[k]) - (a[k] - apex[k]) * (b[j] - a[j]);
      areaSquared += frame[At.Gamma + i] ** 2;
      lengthSquared += (b[i] - a[i]) ** 2;
      slopes[i] = 1 / (Math.min(a[i], b[i]) - apex[i] || TINY);
      slopes[i + 3] = 1 / (Math.max(a[i], b[i]) - apex[i] || TINY);
    }
    const reachM = Math.sqrt(areaSquared / lengthSquared);
    if (!(reachM > TOLERANCE_M)) return false;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      frame[At.Alpha + i] =
        ((b[j] - apex[j]) * frame[At.Gamma + k] - (b[k] - apex[k]) * frame[At.Gamma + j]) / areaSquared;
      frame[At.Beta + i] =
        ((a[k] - apex[k]) * frame[At.Gamma + j] - (a[j] - apex[j]) * frame[At.Gamma + k]) / areaSquared;
    }

    // Each limit is a height in metres, linear in α and β.
    frame[At.Near] = near ? height(near, apex) : 1;
    frame[At.Near + 1] = near ? height(near, a) - frame[At.Near] : 0;
    frame[At.Near + 2] = near ? height(near, b) - frame[At.Near] : 0;
    frame[At.Far] = far ? height(far, apex) : reachM;
    frame[At.Far + 1] = far ? height(far, a) - frame[At.Far] : -reachM;
    frame[At.Far + 2] = far ? height(far, b) - frame[At.Far] : -reachM;
    return true;
  }

  private shadeBy(triangle: number, visible: Intervals): void {
    const p = this.tree.triangles;
    const { frame, cut } = this;
    const i = 9 * triangle;
    const gammaA = coordinate(frame, At.Gamma, p, i);
    const gammaB = coordinate(frame, At.Gamma, p, i + 3);
    const gammaC = coordinate(frame, At.Gamma, p, i + 6);
    const sideA = gammaA > 0;
    const sideB = gammaB > 0;
    const sideC = gammaC > 0;
    if (sideA === sideB && sideB === sideC) return;
    let end = 0;
    if (sideA !== sideB) this.cross(i, i + 3, gammaA / (gammaA - gammaB), end++);
    if (sideB !== sideC) this.cross(i + 3, i + 6, gammaB / (gammaB - gammaC), end++);
    if (sideC !== sideA) this.cross(i + 6, i, gammaC / (gammaC - gammaA), end);

    if (!this.keep(cut[0], cut[2], 0) || !this.keep(cut[1], cut[3], 0)) return;
    if (!this.keep(limitAt(frame, At.Near, cut, 0), limitAt(frame, At.Near, cut, 2), CONTACT_M)) return;
    if (!this.keep(limitAt(frame, At.Far, cut, 0), limitAt(frame, At.Far, cut, 2), CONTACT_M)) return;
    if (this.target && this.inPlaneOf(triangle, this.target[0]) && this.inPlaneOf(triangle, this.target[1])) return;
    const from = cut[1] / (cut[0] + cut[1]);
    const to = cut[3] / (cut[2] + cut[3]);
    if (from < to) visible.remove(from, to);
    else if (to < from) visible.remove(to, from);
  }

  /** A ray that ends in a face's plane cannot cross that face, however much a grazing angle magnifies rounding. */
  private inPlaneOf(triangle: number, point: Vec3): boolean {
    const { planes, ofTriangle } = this.surface.facets;
    const i = 4 * ofTriangle[triangle];
    const above = planes[i] * point[0] + planes[i + 1] * point[1] + planes[i + 2] * point[2] - planes[i + 3];
    return Math.abs(above) <= TOLERANCE_M;
  }

  /** Records, as one end of the cut, the point a fraction of the way from one corner to another. */
  private cross(from: number, to: number, fraction: number, end: number): void {
    const p = this.tree.triangles;
    const { frame, cut } = this;
    const x = p[from] - frame[At.Apex] + fraction * (p[to] - p[from]);
    const y = p[from + 1] - frame[At.Apex + 1] + fraction * (p[to + 1] - p[from + 1]);
    const z = p[from + 2] - frame[At.Apex + 2] + fraction * (p[to + 2] - p[from + 2]);
    cut[2 * end] = frame[At.Alpha] * x + frame[At.Alpha + 1] * y + frame[At.Alpha + 2] * z;
    cut[2 * end + 1] = frame[At.Beta] * x + frame[At.Beta + 1] * y + frame[At.Beta + 2] * z;
  }

  /** Trims the cut to where a linear function, given at its ends, is positive. False if it never exceeds `least`. */
  private keep(atStart: number, atEnd: number, least: number): boolean {
    if (atStart <= least && atEnd <= least) return false;
    if (atStart >= 0 && atEnd >= 0) return true;
    const { cut } = this;
    const fraction = atStart / (atStart - atEnd);
    const end = atStart < 0 ? 0 : 2;
    const alpha = cut[0] + fraction * (cut[2] - cut[0]);
    cut[end + 1] = cut[1] + fraction * (cut[3] - cut[1]);
    cut[end] = alpha;
    return true;
  }
}

const coordinate = (frame: Float64Array, row: number, p: Float64Array, i: number): number =>
  frame[row] * (p[i] - frame[At.Apex]) +
  frame[row + 1] * (p[i + 1] - frame[At.Apex + 1]) +
  frame[row + 2] * (p[i + 2] - frame[At.Apex + 2]);

const limitAt = (frame: Float64Array, limit: number, cut: Float64Array, end: number): number =>
  frame[limit] + frame[limit + 1] * cut[end] + frame[limit + 2] * cut[end + 1];

/** The depth α + β at which the fan's first (0) or last (1) ray meets a limit. */
const depthAt = (frame: Float64Array, limit: number, ray: number): number => -frame[limit] / frame[limit + 1 + ray];
