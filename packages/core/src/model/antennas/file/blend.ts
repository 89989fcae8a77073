import type { PatternGrid } from "./grid.ts";
import { Sampler } from "./sampler.ts";

/**
 * A pattern between two frequencies' grids: `low` at an `upperWeight` of 0, and `high` at 1. The delay of a feed line
 * shifts the phase of the whole field between them, so a plain mean of the two could cancel. Each is therefore first
 * shifted to the interpolated phase, and the magnitude is interpolated on its own.
 */
export class Blend {
  readonly field = new Float64Array(4);
  size = 0;
  private readonly low: Sampler;
  private readonly high: Sampler;
  private readonly upperWeight: number;
  /** Re and Im of the weight of each. */
  private readonly weights: Float64Array;

  constructor(low: PatternGrid, high: PatternGrid, upperWeight: number) {
    this.low = new Sampler(low);
    this.high = new Sampler(high);
    this.upperWeight = upperWeight;
    this.low.moveTo(low.peakThetaRad, low.peakPhiRad);
    this.high.moveTo(low.peakThetaRad, low.peakPhiRad);
    const a = this.low.field;
    const b = this.high.field;
    const turnRad = Math.atan2(
      a[0] * b[1] - a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
      a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3],
    );
    this.weights = Float64Array.of(
      (1 - upperWeight) * Math.cos(upperWeight * turnRad),
      (1 - upperWeight) * Math.sin(upperWeight * turnRad),
      upperWeight * Math.cos((upperWeight - 1) * turnRad),
      upperWeight * Math.sin((upperWeight - 1) * turnRad),
    );
  }

  /** Sets `size`, and says whether both grids also give the `field` in this direction. */
  moveTo(thetaRad: number, phiRad: number): boolean {
    const { low, high, upperWeight, weights: w, field } = this;
    const lowFound = low.moveTo(thetaRad, phiRad);
    const highFound = high.moveTo(thetaRad, phiRad);
    this.size = (1 - upperWeight) * low.size + upperWeight * high.size;
    if (!(lowFound && highFound)) return false;
    const a = low.field;
    const b = high.field;
    for (let i = 0; i < 4; i += 2) {
      field[i] = w[0] * a[i] - w[1] * a[i + 1] + w[2] * b[i] - w[3] * b[i + 1];
      field[i + 1] = w[0] * a[i + 1] + w[1] * a[i] + w[2] * b[i + 1] + w[3] * b[i];
    }
    const size = Math.sqrt(field[0] ** 2 + field[1] ** 2 + field[2] ** 2 + field[3] ** 2);
    for (let i = 0; i < 4; i++) field[i] = size > 0 ? (field[i] * this.size) / size : a[i];
    return true;
  }
}
