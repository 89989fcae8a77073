import { diffractionPointM } from "../../../em/keller.ts";
import type { QueryContext } from "../visibility/context.ts";
import { Column } from "./layout.ts";
import { scatterFrom } from "./row.ts";

/** A segment whose half length is under this fraction of the leg is tested at its middle alone. */
const SHORT = 0.05;
/** Test rays keep within this fraction of a segment, since its very ends lie on the borders of shadows. */
const INSIDE = 0.98;
/** How many of the latest obstacles are tried before the tree. */
const REMEMBERED = 4;

/**
 * Tests for a clear leg between a row of one `SegmentTable` and a row of another: between their middles or, if either
 * segment is long, on the shortest path.
 */
export class LineOfSight {
  private readonly from: [number, number, number] = [0.5, 0.5, 0.5];
  private readonly to: [number, number, number] = [0.5, 0.5, 0.5];
  /**
   * The triangles that blocked the latest legs, newest first. Neighbouring pairs mostly hide behind the same triangle.
   */
  private readonly obstacles = new Int32Array(REMEMBERED).fill(-1);
  /**
   * Two entries for each row of `b`: the triangle that last blocked a leg to its middle, and the one that last blocked
   * a shortest path to it.
   */
  private readonly lastBlockers: Int32Array;

  constructor(
    private readonly context: QueryContext,
    private readonly a: Float64Array,
    private readonly b: Float64Array,
    private readonly k: number,
  ) {
    this.lastBlockers = new Int32Array((2 * b.length) / Column.Stride).fill(-1);
  }

  /**
   * `i` and `j` are the offsets of the rows. If a segment is long, one of the two paths must also be able to give an
   * amplitude of `floor`.
   */
  joins(i: number, j: number, floor: number): boolean {
    const { a, b, from, to } = this;
    const slot = (2 * j) / Column.Stride;
    locate(a, i, 0, from);
    locate(b, j, 0, to);
    const legSquared = (to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2 + (to[2] - from[2]) ** 2;
    if (Math.max(a[i + Column.HalfM], b[j + Column.HalfM]) ** 2 < SHORT * SHORT * legSquared)
      return this.isClear(i, j, slot);

    const strongInMiddle = this.mayReach(i, 0, j, 0, floor);
    let firstM = 0;
    let secondM = 0;
    for (let step = 0; step < 2; step++) {
      secondM = diffractionPointOn(b, j, from);
      locate(b, j, secondM, to);
      firstM = diffractionPointOn(a, i, to);
      locate(a, i, firstM, from);
    }
    if (!strongInMiddle && !this.mayReach(i, firstM, j, secondM, floor)) return false;
    if (this.isClear(i, j, slot + 1)) return true;
    locate(a, i, 0, from);
    locate(b, j, 0, to);
    return this.isClear(i, j, slot);
  }

  /**
   * Whether the path by two diffraction points may give an amplitude of `floor`. `from` and `to` must hold those
   * points.
   */
  private mayReach(i: number, firstM: number, j: number, secondM: number, floor: number): boolean {
    const { from, to, k } = this;
    const legM = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2 + (to[2] - from[2]) ** 2) + 1e-9;
    const x = (to[0] - from[0]) / legM;
    const y = (to[1] - from[1]) / legM;
    const z = (to[2] - from[2]) / legM;
    return scatterFrom(this.a, i, firstM, x, y, z, k) * scatterFrom(this.b, j, secondM, -x, -y, -z, k) > floor * legM;
  }

  /**
   * Whether the leg from `from` to `to` is clear. `slot` is the entry of `lastBlockers` to try first, and to update.
   */
  private isClear(i: number, j: number, slot: number): boolean {
    const { from, to, obstacles, lastBlockers } = this;
    const { triangles } = this.context.world.tree;
    stepAside(this.a, i, from, to);
    stepAside(this.b, j, to, from);
    if (lastBlockers[slot] >= 0 && pierces(triangles, 9 * lastBlockers[slot], from, to)) return false;
    let place = 0;
    while (place < REMEMBERED && !(obstacles[place] >= 0 && pierces(triangles, 9 * obstacles[place], from, to)))
      place++;

    const obstacle = place < REMEMBERED ? obstacles[place] : this.context.rays.nearest(from, to);
    if (obstacle < 0) return true;
    for (let n = Math.min(place, REMEMBERED - 1); n > 0; n--) obstacles[n] = obstacles[n - 1];
    obstacles[0] = lastBlockers[slot] = obstacle;
    return false;
  }
}

/** Writes the point `zM` from a segment's middle, lifted just clear of the wedge's faces. */
function locate(a: Float64Array, i: number, zM: number, out: number[]): void {
  for (let axis = 0; axis < 3; axis++)
    out[axis] = a[i + Column.Middle + axis] + zM * a[i + Column.Along + axis] + a[i + Column.Lift + axis];
}

/**
 * An equivalent edge lies inside its sheet, so this moves a point on one to the side of the sheet that faces `toward`.
 */
function stepAside(a: Float64Array, i: number, point: number[], toward: readonly number[]): void {
  if (a[i + Column.WidthM] === 0) return;
  const n = i + Column.FirstNormal;
  let side = 0;
  for (let axis = 0; axis < 3; axis++) side += (toward[axis] - point[axis]) * (a[n + axis] - a[n + 3 + axis]);
  const stepM = (Math.sign(side) * a[i + Column.WidthM]) / 2;
  for (let axis = 0; axis < 3; axis++) point[axis] += stepM * (a[n + axis] - a[n + 3 + axis]);
}

/**
 * The diffraction point for the path from a segment's antenna to `point`, measured from the segment's middle and kept
 * inside it.
 */
function diffractionPointOn(a: Float64Array, i: number, point: readonly number[]): number {
  const x = point[0] - a[i];
  const y = point[1] - a[i + 1];
  const z = point[2] - a[i + 2];
  const alongM = x * a[i + Column.Along] + y * a[i + Column.Along + 1] + z * a[i + Column.Along + 2];
  const rhoM = Math.sqrt(Math.abs(x * x + y * y + z * z - alongM * alongM));
  const pointM = diffractionPointM(rhoM, alongM, a[i + Column.RhoM], a[i + Column.FootM]);
  const limitM = INSIDE * a[i + Column.HalfM];
  return Math.min(limitM, Math.max(-limitM, pointM));
}

/** Whether a segment plainly passes through the triangle that starts at `p[t]`. Close calls are left to the tree. */
function pierces(p: Float64Array, t: number, from: readonly number[], to: readonly number[]): boolean {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const dz = to[2] - from[2];
  const ux = p[t + 3] - p[t];
  const uy = p[t + 4] - p[t + 1];
  const uz = p[t + 5] - p[t + 2];
  const vx = p[t + 6] - p[t];
  const vy = p[t + 7] - p[t + 1];
  const vz = p[t + 8] - p[t + 2];
  const sx = from[0] - p[t];
  const sy = from[1] - p[t + 1];
  const sz = from[2] - p[t + 2];
  const qx = sy * dz - sz * dy;
  const qy = sz * dx - sx * dz;
  const qz = sx * dy - sy * dx;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const rise = nx * dx + ny * dy + nz * dz;
  const per = 1 / rise;
  const u = -per * (qx * vx + qy * vy + qz * vz);
  const v = per * (qx * ux + qy * uy + qz * uz);
  const along = -per * (nx * sx + ny * sy + nz * sz);
  return Math.abs(rise) > 1e-12 && u > 1e-6 && v > 1e-6 && u + v < 1 - 1e-6 && along > 1e-6 && along < 1 - 1e-6;
}
