import type { Reflection } from "./reflection.ts";

/** Complex field vectors across one ray, as their components along two unit vectors β and φ: re, im, re, im... */
export interface Transverse {
  readonly beta: Float64Array;
  readonly phi: Float64Array;
}

/**
 * Multiplies the first `count` vectors, in place, by the dyadic reflection coefficient relative to a perfect
 * conductor's: J = Γhard·ppᵀ − Γsoft·(1 − ppᵀ), materials.md (6), with p across the ray in the plane of incidence.
 *
 * `normalBeta` and `normalPhi` are the components of the reflecting facet's normal along β and φ. `cross` is their
 * product in the off-diagonal of ppᵀ, which a wedge's faces replace to stay reciprocal.
 */
export function bounce(
  { beta, phi }: Transverse,
  count: number,
  { soft, hard }: Reflection,
  normalBeta: number,
  normalPhi: number,
  cross = normalBeta * normalPhi,
): void {
  // At normal incidence there is no plane of incidence, and soft = −hard needs none.
  const sineSquared = normalBeta * normalBeta + normalPhi * normalPhi;
  const per = sineSquared > 0 ? 1 / sineSquared : 0;
  const betaBeta = normalBeta * normalBeta * per;
  const betaPhi = cross * per;
  const phiPhi = normalPhi * normalPhi * per;
  const extraRe = hard[0] + soft[0];
  const extraIm = hard[1] + soft[1];
  for (let i = 0; i < 2 * count; i += 2) {
    const betaRe = beta[i];
    const betaIm = beta[i + 1];
    const phiRe = phi[i];
    const phiIm = phi[i + 1];
    // The part in the plane of incidence.
    const alongBetaRe = betaBeta * betaRe + betaPhi * phiRe;
    const alongBetaIm = betaBeta * betaIm + betaPhi * phiIm;
    const alongPhiRe = betaPhi * betaRe + phiPhi * phiRe;
    const alongPhiIm = betaPhi * betaIm + phiPhi * phiIm;
    beta[i] = extraRe * alongBetaRe - extraIm * alongBetaIm - soft[0] * betaRe + soft[1] * betaIm;
    beta[i + 1] = extraRe * alongBetaIm + extraIm * alongBetaRe - soft[0] * betaIm - soft[1] * betaRe;
    phi[i] = extraRe * alongPhiRe - extraIm * alongPhiIm - soft[0] * phiRe + soft[1] * phiIm;
    phi[i + 1] = extraRe * alongPhiIm + extraIm * alongPhiRe - soft[0] * phiIm - soft[1] * phiRe;
  }
}

/** A complex 2×2 matrix from (β, φ) to (β, φ), held as its two columns, so that `bounce` multiplies it from the left. */
export class Jones implements Transverse {
  /** The rows: what β gets from β and from φ, and what φ gets from each. */
  readonly beta = new Float64Array(4);
  readonly phi = new Float64Array(4);

  /** Makes it `size` times the identity. */
  reset(size: number): void {
    for (let i = 0; i < 4; i++) this.beta[i] = this.phi[i] = 0;
    this.beta[0] = this.phi[2] = size;
  }

  /** Adds `other` times a complex factor, with its φ row also times `phiSign`. */
  add(other: Jones, re: number, im: number, phiSign: number): void {
    for (let i = 0; i < 4; i += 2) {
      this.beta[i] += re * other.beta[i] - im * other.beta[i + 1];
      this.beta[i + 1] += re * other.beta[i + 1] + im * other.beta[i];
      this.phi[i] += phiSign * (re * other.phi[i] - im * other.phi[i + 1]);
      this.phi[i + 1] += phiSign * (re * other.phi[i + 1] + im * other.phi[i]);
    }
  }

  /** Adds `factor` times its product with each vector in the first `length` numbers of `vectors` to `out`. */
  addProduct({ beta, phi }: Transverse, length: number, factor: number, out: Transverse): void {
    const { beta: b, phi: p } = this;
    for (let i = 0; i < length; i += 2) {
      const betaRe = factor * beta[i];
      const betaIm = factor * beta[i + 1];
      const phiRe = factor * phi[i];
      const phiIm = factor * phi[i + 1];
      out.beta[i] += b[0] * betaRe - b[1] * betaIm + b[2] * phiRe - b[3] * phiIm;
      out.beta[i + 1] += b[0] * betaIm + b[1] * betaRe + b[2] * phiIm + b[3] * phiRe;
      out.phi[i] += p[0] * betaRe - p[1] * betaIm + p[2] * phiRe - p[3] * phiIm;
      out.phi[i + 1] += p[0] * betaIm + p[1] * betaRe + p[2] * phiIm + p[3] * phiRe;
    }
  }

  /** Writes receiveᵀ·matrix·transmit for each pair of vectors from `out[offset]` on, with `receive` running slowest. */
  couple(
    transmit: Transverse,
    transmitCount: number,
    receive: Transverse,
    receiveCount: number,
    out: Float64Array,
    offset: number,
  ): void {
    const { beta: b, phi: p } = this;
    let i = offset;
    for (let r = 0; r < 2 * receiveCount; r += 2) {
      const betaRe = receive.beta[r];
      const betaIm = receive.beta[r + 1];
      const phiRe = receive.phi[r];
      const phiIm = receive.phi[r + 1];
      const firstRe = betaRe * b[0] - betaIm * b[1] + phiRe * p[0] - phiIm * p[1];
      const firstIm = betaRe * b[1] + betaIm * b[0] + phiRe * p[1] + phiIm * p[0];
      const secondRe = betaRe * b[2] - betaIm * b[3] + phiRe * p[2] - phiIm * p[3];
      const secondIm = betaRe * b[3] + betaIm * b[2] + phiRe * p[3] + phiIm * p[2];
      const { beta, phi } = transmit;
      for (let t = 0; t < 2 * transmitCount; t += 2) {
        out[i++] = firstRe * beta[t] - firstIm * beta[t + 1] + secondRe * phi[t] - secondIm * phi[t + 1];
        out[i++] = firstRe * beta[t + 1] + firstIm * beta[t] + secondRe * phi[t + 1] + secondIm * phi[t];
      }
    }
  }
}
