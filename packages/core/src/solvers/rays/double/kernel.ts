import { legAngle, type Side } from "../paths/leg.ts";
import type { LitSegment } from "./lit-segment.ts";

/**
 * The width δ over which a pole is smoothed, in cells. At this width a sum over a pole has about 0.5 % each of aliasing
 * and of bias.
 */
const DELTA_PER_CELL = 2.75;
const WIDEST_DELTA_RAD = 0.8;

/**
 * One wedge's kernel toward the leg between two edges, at the complex angle θ + jη: theory.md (8).
 * Its real part is the kernel of a single edge. Its imaginary part, odd in η, carries the slope of the wave.
 */
export class Kernel {
  /** The real and imaginary parts of I − R, then of I + R. */
  readonly parts = new Float64Array(4);
  /** Sine and cosine of νx/2 for the four terms, in the order of `WedgePassage.offsetsRad`. */
  private readonly halves = new Float64Array(8);
  /** The leg's direction across the edge when `halves` was found. Between coplanar edges it never changes. */
  private readonly last = new Float64Array(2);
  /** The four terms, each a real and an imaginary part. */
  readonly terms = new Float64Array(8);
  /** After `turn`: the leg's angle from the first face. */
  angleRad = 0;
  private inside = false;
  segment!: LitSegment;
  private side: Side = null;

  start(segment: LitSegment, side: Side): void {
    this.segment = segment;
    this.side = side;
    this.last[0] = Number.NaN;
  }

  /**
   * Sets the leg's direction to (x, y) in the wedge's u and v, where `rhoM` is the length of (x, y). Returns false if
   * that is outside the wedge.
   */
  turn(x: number, y: number, rhoM: number): boolean {
    const { last, halves, segment } = this;
    if (Math.abs(x - last[0] * rhoM) + Math.abs(y - last[1] * rhoM) < 1e-12 * rhoM) return this.inside;
    last[0] = x / rhoM;
    last[1] = y / rhoM;
    const angle = legAngle(segment, x, y, this.side);
    this.inside = angle >= 0;
    if (!this.inside) return false;

    this.angleRad = angle;
    const cosine = Math.cos((segment.nu * angle) / 2);
    const sine = Math.sin((segment.nu * angle) / 2);
    const h = segment.halfAngles;
    for (let term = 0; term < 4; term++) {
      const i = term === 0 || term === 3 ? 0 : 2;
      const signed = term % 2 === 0 ? sine : -sine;
      halves[2 * term] = h[i + 1] * cosine + h[i] * signed;
      halves[2 * term + 1] = h[i] * cosine - h[i + 1] * signed;
    }
    return true;
  }

  /** The leg's angle from the nearest shadow boundary. */
  get clearanceRad(): number {
    const h = this.halves;
    return (2 * Math.min(Math.abs(h[0]), Math.abs(h[2]), Math.abs(h[4]), Math.abs(h[6]))) / this.segment.nu;
  }

  /**
   * Sets `parts` at e^η. Poles are smoothed so that cells of `blurRad` can follow them: 1/p becomes
   * (1 − (δ/(δ + p))⁸)/p, which a factor that is smooth over a few cells cannot tell from it.
   */
  evaluate(expEta: number, blurRad: number): void {
    const { halves, terms, parts } = this;
    const { nu } = this.segment;
    const root = nu === 0.5 ? Math.sqrt(Math.sqrt(expEta)) : Math.exp((nu / 2) * Math.log(expEta));
    const sinh = (root - 1 / root) / 2;
    const sinhCosh = (sinh * (root + 1 / root)) / 2;
    const gain = (Math.min(WIDEST_DELTA_RAD, DELTA_PER_CELL * blurRad) * nu) / 2;
    for (let i = 0; i < 8; i += 2) {
      // cot(ν(x ± jη)/2), with the sign that the leg's angle has in x.
      const per = 1 / (sinh * sinh + halves[i] * halves[i] + 1e-200);
      let re = halves[i] * halves[i + 1] * per;
      let im = (i & 2 ? sinhCosh : -sinhCosh) * per;
      if (gain * gain * per > 0.05) {
        // With g = ±gain·cot and q = g/(1 + g), cot·(1 − q⁸) = ±q(1 + q)(1 + q²)(1 + q⁴)/gain.
        const side = re < 0 ? -gain : gain;
        const size = 1 / ((1 + side * re) ** 2 + (side * im) ** 2);
        let qRe = 1 - (1 + side * re) * size;
        let qIm = side * im * size;
        re = qRe / side;
        im = qIm / side;
        for (let factor = 0; factor < 3; factor++) {
          const product = re * (1 + qRe) - im * qIm;
          im = re * qIm + im * (1 + qRe);
          re = product;
          const square = qRe * qRe - qIm * qIm;
          qIm *= 2 * qRe;
          qRe = square;
        }
      }
      terms[i] = re;
      terms[i + 1] = im;
    }
    for (let i = 0; i < 2; i++) {
      parts[i] = terms[i] + terms[2 + i] - terms[4 + i] - terms[6 + i];
      parts[2 + i] = terms[i] + terms[2 + i] + terms[4 + i] + terms[6 + i];
    }
  }
}
