import type { Vec3 } from "../../math/vector.ts";
import type { Patch } from "./patch.ts";

/** At a cone's apex the quadric has no slope. Its gradient is held to this fraction of that at the facet's centre. */
const LEAST_GRADIENT = 0.02;

/** A point of a patch, with its slope and curvature in the patch's frame. It is scratch space: `place` moves it. */
export class SurfacePoint {
  readonly position: [number, number, number] = [0.5, 0.5, 0.5];
  heightM = 0;
  /** ∂h/∂x and ∂h/∂y. */
  slopeX = 0;
  slopeY = 0;
  /** The second derivatives of h, but for small terms. */
  curveXX = 0;
  curveXY = 0;
  curveYY = 0;

  constructor(public patch: Patch) {}

  place(x: number, y: number): void {
    const { quadric: c, origin, xAxis, yAxis, normal } = this.patch;
    // The root of c₈h² − bh + q = 0 that lies by the facet.
    const xx = c[3] + c[9] * x + c[10] * y + c[13] * y * y;
    const yy = c[5] + c[11] * x + c[12] * y;
    const q = c[0] + x * (c[1] + xx * x + c[4] * y) + y * (c[2] + yy * y);
    const b = Math.max(LEAST_GRADIENT, 1 - c[6] * x - c[7] * y);
    const gradient = Math.sqrt(Math.max(LEAST_GRADIENT ** 2, b * b - 4 * c[8] * q));
    const h = (2 * q) / (b + gradient);
    this.heightM = h;
    this.slopeX = (c[1] + x * (2 * xx + c[9] * x) + y * (c[4] + c[11] * y) + c[6] * h) / gradient;
    this.slopeY = (c[2] + x * (c[4] + x * (c[10] + 2 * c[13] * y)) + y * (2 * yy + c[12] * y) + c[7] * h) / gradient;
    this.curveXX = (2 * c[3]) / gradient;
    this.curveXY = c[4] / gradient;
    this.curveYY = (2 * c[5]) / gradient;
    for (let i = 0; i < 3; i++) this.position[i] = origin[i] + x * xAxis[i] + y * yAxis[i] + h * normal[i];
  }

  /** The normal on the side of the facet's own. Its length is the patch's area over the facet's. */
  get normal(): Vec3 {
    const { xAxis: x, yAxis: y, normal: n } = this.patch;
    const { slopeX: a, slopeY: b } = this;
    return [n[0] - a * x[0] - b * y[0], n[1] - a * x[1] - b * y[1], n[2] - a * x[2] - b * y[2]];
  }
}
