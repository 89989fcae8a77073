import type { Surface } from "../geometry/crossings.ts";
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { Intervals } from "../math/intervals.ts";
import { height, type Plane } from "../math/plane.ts";
import type { Vec3 } from "../math/vector.ts";
import { STACK_SIZE, type Tree } from "./tree.ts";

/** An obstacle that stays this close to a limit of the fan is the surface at that limit. */
const CONTACT_M = 2 * TOLERANCE_M;
const TINY = 1e-200;

// Offsets into `frame`, which holds the fan's apex and the rows that turn a point into fan coordinates.
const [APEX, ALPHA, BETA, GAMMA, NEAR, FAR] = [0, 3, 6, 9, 12, 15];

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
    const nearest = near ? Math.min(depthAt(frame, NEAR, 0), depthAt(frame, NEAR, 1)) : 0;
    const farthest = far ? Math.max(depthAt(frame, FAR, 0), depthAt(frame, FAR, 1)) : 1;
    const backX = apex[0] - a[0];
    const backY = apex[1] - a[1];
    const backZ = apex[2] - a[2];
    let size = links.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (size > 0 && visible.count > 0) {
      const node = stack[--size];
      let enter = nearest >= 0 && nearest <= 1 ? nearest : 0;
      let leave = farthest >= 0 && farthest <= 1 ? farthest : 1;
      let lowGamma = 0;
      let highGamma = 0;
      for (let axis = 0; axis < 3; axis++) {
        const low = boxes[6 * node + axis] - frame[APEX + axis];
        const high = boxes[6 * node + 3 + axis] - frame[APEX + axis];
        const pastHigh = high * slopes[axis];
        const pastLow = low * slopes[axis + 3];
        if (slopes[axis] > 0) {
          if (pastHigh < leave) leave = pastHigh;
        } else if (pastHigh > enter) enter = pastHigh;
        if (slopes[axis + 3] < 0) {
          if (pastLow < leave) leave = pastLow;
        } else if (pastLow > enter) enter = pastLow;
        const normal = frame[GAMMA + axis];
        lowGamma += normal * (normal > 0 ? low : high);
        highGamma += normal * (normal > 0 ? high : low);
      }
      if (enter > leave || lowGamma > 0 || highGamma < 0) continue;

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
      frame[APEX + i] = apex[i];
      frame[GAMMA + i] = (a[j] - apex[j]) * (b[k] - a[k]) - (a[k] - apex[k]) * (b[j] - a[j]);
      areaSquared += frame[GAMMA + i] ** 2;
      lengthSquared += (b[i] - a[i]) ** 2;
      slopes[i] = 1 / (Math.min(a[i], b[i]) - apex[i] || TINY);
      slopes[i + 3] = 1 / (Math.max(a[i], b[i]) - apex[i] || TINY);
    }
    const reachM = Math.sqrt(areaSquared / lengthSquared);
    if (!(reachM > TOLERANCE_M)) return false;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      frame[ALPHA + i] = ((b[j] - apex[j]) * frame[GAMMA + k] - (b[k] - apex[k]) * frame[GAMMA + j]) / areaSquared;
      frame[BETA + i] = ((a[k] - apex[k]) * frame[GAMMA + j] - (a[j] - apex[j]) * frame[GAMMA + k]) / areaSquared;
    }

    // Each limit is a height in metres, linear in α and β.
    frame[NEAR] = near ? height(near, apex) : 1;
    frame[NEAR + 1] = near ? height(near, a) - frame[NEAR] : 0;
    frame[NEAR + 2] = near ? height(near, b) - frame[NEAR] : 0;
    frame[FAR] = far ? height(far, apex) : reachM;
    frame[FAR + 1] = far ? height(far, a) - frame[FAR] : -reachM;
    frame[FAR + 2] = far ? height(far, b) - frame[FAR] : -reachM;
    return true;
  }

  private shadeBy(triangle: number, visible: Intervals): void {
    const p = this.tree.triangles;
    const { frame, cut } = this;
    const i = 9 * triangle;
    const gammaA = coordinate(frame, GAMMA, p, i);
    const gammaB = coordinate(frame, GAMMA, p, i + 3);
    const gammaC = coordinate(frame, GAMMA, p, i + 6);
    const sideA = gammaA > 0;
    const sideB = gammaB > 0;
    const sideC = gammaC > 0;
    if (sideA === sideB && sideB === sideC) return;
    let end = 0;
    if (sideA !== sideB) this.cross(i, i + 3, gammaA / (gammaA - gammaB), end++);
    if (sideB !== sideC) this.cross(i + 3, i + 6, gammaB / (gammaB - gammaC), end++);
    if (sideC !== sideA) this.cross(i + 6, i, gammaC / (gammaC - gammaA), end);

    if (!this.keep(cut[0], cut[2], 0) || !this.keep(cut[1], cut[3], 0)) return;
    if (!this.keep(limitAt(frame, NEAR, cut, 0), limitAt(frame, NEAR, cut, 2), CONTACT_M)) return;
    if (!this.keep(limitAt(frame, FAR, cut, 0), limitAt(frame, FAR, cut, 2), CONTACT_M)) return;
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
    const x = p[from] - frame[APEX] + fraction * (p[to] - p[from]);
    const y = p[from + 1] - frame[APEX + 1] + fraction * (p[to + 1] - p[from + 1]);
    const z = p[from + 2] - frame[APEX + 2] + fraction * (p[to + 2] - p[from + 2]);
    cut[2 * end] = frame[ALPHA] * x + frame[ALPHA + 1] * y + frame[ALPHA + 2] * z;
    cut[2 * end + 1] = frame[BETA] * x + frame[BETA + 1] * y + frame[BETA + 2] * z;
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
  frame[row] * (p[i] - frame[APEX]) +
  frame[row + 1] * (p[i + 1] - frame[APEX + 1]) +
  frame[row + 2] * (p[i + 2] - frame[APEX + 2]);

const limitAt = (frame: Float64Array, limit: number, cut: Float64Array, end: number): number =>
  frame[limit] + frame[limit + 1] * cut[end] + frame[limit + 2] * cut[end + 1];

/** The depth α + β at which the fan's first (0) or last (1) ray meets a limit. */
const depthAt = (frame: Float64Array, limit: number, ray: number): number => -frame[limit] / frame[limit + 1 + ray];
