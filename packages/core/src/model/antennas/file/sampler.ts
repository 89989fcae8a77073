import type { PatternGrid } from "./grid.ts";
import { Stencil } from "./stencil.ts";

/** A direction outside the coverage by less than this fraction of a cell counts as covered. */
const ON_EDGE = 1e-5;
/** A sample more than 40 dB below its neighbour is a null, toward which the field falls linearly, not in decibels. */
const NULL = 0.0099;

/**
 * Interpolates a grid. Along any meridian the θ and φ parts of a field are smooth right up to the pole, so a cubic in
 * each needs no special case there. The pole's row holds one vector, resolved afresh for each φ.
 */
export class Sampler {
  /** Re and Im of the θ and φ parts, if the last `moveTo` found them. */
  readonly field = new Float64Array(4);
  /** The square root of the gain. */
  size = 0;
  private readonly grid: PatternGrid;
  private readonly rows: Stencil;
  private readonly columns: Stencil;

  constructor(grid: PatternGrid) {
    this.grid = grid;
    this.rows = new Stencil(grid.thetaRad);
    this.columns = new Stencil(grid.phiRad, 2 * Math.PI);
  }

  /** Sets `size`, and says whether the grid also gives the `field` in this direction. */
  moveTo(thetaRad: number, phiRad: number): boolean {
    const { grid, rows, columns, field } = this;
    rows.moveTo(thetaRad);
    columns.moveTo(phiRad);
    const cubic = grid.parts === 4 && this.gather(rows.cubic, columns.cubic);
    const found = cubic || (grid.parts === 4 && this.gather(rows.linear, columns.linear));
    if (!found) {
      if (grid.parts === 4 || !this.gatherSize()) this.takeOutside();
      return false;
    }
    const size = Math.sqrt(field[0] ** 2 + field[1] ** 2 + field[2] ** 2 + field[3] ** 2);
    this.size = size;
    // Fields that differ much in phase or direction partly cancel when interpolated, so restore the gain.
    if ((grid.coarse || !cubic) && size > 0 && this.gatherSize()) {
      this.size = Math.max(this.size, size);
      for (let i = 0; i < 4; i++) field[i] *= this.size / size;
    }
    return true;
  }

  /** The weighted sum of the fields at the nodes. It fails if one that counts is missing. */
  private gather(rowWeights: Float64Array, columnWeights: Float64Array): boolean {
    const { values, phiRad } = this.grid;
    const { field, rows, columns } = this;
    let thetaRe = 0;
    let thetaIm = 0;
    let phiRe = 0;
    let phiIm = 0;
    for (let i = 0; i < 4; i++) {
      const first = rows.indices[i] * phiRad.length;
      for (let j = 0; j < 4; j++) {
        const weight = rowWeights[i] * columnWeights[j];
        const at = 4 * (first + columns.indices[j]);
        if (Number.isNaN(values[at])) {
          if (Math.abs(weight) > ON_EDGE) return false;
          continue;
        }
        thetaRe += weight * values[at];
        thetaIm += weight * values[at + 1];
        phiRe += weight * values[at + 2];
        phiIm += weight * values[at + 3];
      }
    }
    field[0] = thetaRe;
    field[1] = thetaIm;
    field[2] = phiRe;
    field[3] = phiIm;
    return true;
  }

  /** Interpolates the gain alone between the corners of the cell, in decibels unless one of them is a null. */
  private gatherSize(): boolean {
    const { values, phiRad, parts } = this.grid;
    let sum = 0;
    let nepers = 0;
    let least = Number.POSITIVE_INFINITY;
    let most = 0;
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        const weight = this.rows.linear[i] * this.columns.linear[j];
        if (weight <= 0) continue;
        const at = parts * (this.rows.indices[i] * phiRad.length + this.columns.indices[j]);
        let gain = 0;
        for (let part = 0; part < parts; part++) gain += values[at + part] ** 2;
        if (Number.isNaN(gain)) {
          if (weight > ON_EDGE) return false;
          continue;
        }
        const size = Math.sqrt(gain);
        sum += weight * size;
        nepers += weight * Math.log(size);
        least = Math.min(least, size);
        most = Math.max(most, size);
      }
    }
    this.size = least > NULL * most ? Math.exp(nepers) : sum;
    return true;
  }

  private takeOutside(): void {
    const { outside } = this.grid;
    if (!outside) throw new Error("a pattern grid with missing nodes needs a gain for them");
    this.size = 0;
    for (let i = 0; i < 4; i++) this.size += this.rows.linear[i] * outside[this.rows.indices[i]];
  }
}
