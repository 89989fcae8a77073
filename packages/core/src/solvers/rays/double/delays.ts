import type { Response } from "../../../em/response.ts";

/** The spacing of the delay grid, as a phase at the band's centre. At the band's edge it errs by 0.2 %. */
const SPACING_RAD = 3;

/**
 * Samples of one path, gathered for the centre of a band onto a coarse grid of delays. Any frequency in the band
 * then costs a few terms, however many samples there were.
 */
export class Delays implements Response {
  private readonly slots = new Map<number, number>();
  private cells = new Float64Array(1024);
  private centrePerM = 1;
  private originM = 0;
  /** The grid point of the last sample, and the slots of it and its two neighbours. */
  private readonly recent = new Float64Array(4);

  constructor(private readonly size: number) {}

  get isEmpty(): boolean {
    return this.slots.size === 0;
  }

  start(centrePerM: number, originM: number): void {
    this.cells.fill(0, 0, this.slots.size * this.size);
    this.slots.clear();
    this.centrePerM = centrePerM;
    this.originM = originM;
    this.recent[3] = Number.NaN;
  }

  add(lengthM: number, weight: number, lateRad: number, matrix: Float64Array): void {
    const { recent, size } = this;
    const phaseRad = this.centrePerM * (lengthM - this.originM);
    const nearest = Math.round(phaseRad / SPACING_RAD);
    if (nearest !== recent[3]) {
      for (let n = 0; n < 3; n++) recent[n] = this.slotOf(nearest + n - 1);
      recent[3] = nearest;
    }
    const { cells } = this;
    const re = weight * Math.cos(phaseRad + lateRad);
    const im = -weight * Math.sin(phaseRad + lateRad);
    // Lagrange's parabola through the three grid points.
    const x = phaseRad / SPACING_RAD - nearest;
    const before = (x * (x - 1)) / 2;
    const after = (x * (x + 1)) / 2;
    const at = 1 - x * x;
    const first = recent[0] | 0;
    const second = recent[1] | 0;
    const third = recent[2] | 0;
    for (let i = 0; i < size; i += 2) {
      const valueRe = re * matrix[i] - im * matrix[i + 1];
      const valueIm = re * matrix[i + 1] + im * matrix[i];
      cells[first + i] += before * valueRe;
      cells[first + i + 1] += before * valueIm;
      cells[second + i] += at * valueRe;
      cells[second + i + 1] += at * valueIm;
      cells[third + i] += after * valueRe;
      cells[third + i + 1] += after * valueIm;
    }
  }

  /** The state as plain numbers, for `restore`: the origin, and then each grid point followed by its cells. */
  save(): number[] {
    const samples = [this.originM];
    for (const [point, slot] of this.slots) {
      samples.push(point);
      for (let i = 0; i < this.size; i++) samples.push(this.cells[slot + i]);
    }
    return samples;
  }

  /** Returns to a saved state. No `start` is needed first. */
  restore(centrePerM: number, samples: readonly number[]): void {
    this.start(centrePerM, samples[0]);
    for (let n = 1; n < samples.length; n += 1 + this.size) {
      const slot = this.slotOf(samples[n]);
      for (let i = 0; i < this.size; i++) this.cells[slot + i] = samples[n + 1 + i];
    }
  }

  evaluate(wavenumberPerM: number, out: Float64Array): void {
    const { cells, size } = this;
    const stepRad = SPACING_RAD * (wavenumberPerM / this.centrePerM - 1);
    out.fill(0);
    for (const [point, slot] of this.slots) {
      const phaseRad = wavenumberPerM * this.originM + stepRad * point;
      const re = Math.cos(phaseRad);
      const im = -Math.sin(phaseRad);
      for (let i = 0; i < size; i += 2) {
        out[i] += re * cells[slot + i] - im * cells[slot + i + 1];
        out[i + 1] += re * cells[slot + i + 1] + im * cells[slot + i];
      }
    }
  }

  private slotOf(point: number): number {
    const known = this.slots.get(point);
    if (known !== undefined) return known;
    const slot = this.slots.size * this.size;
    this.slots.set(point, slot);
    if (slot + this.size > this.cells.length) {
      const grown = new Float64Array(2 * this.cells.length);
      grown.set(this.cells);
      this.cells = grown;
    }
    return slot;
  }
}
