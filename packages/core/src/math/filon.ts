/** The inner nodes of the five-point Lobatto rule on [−1, 1]. */
const INNER = Math.sqrt(3 / 7);

/** Where a panel of 1, 3 or 5 nodes has them, from −1 to 1. The ends are nodes, so neighbouring panels join up. */
export const NODES: Readonly<Record<number, readonly number[]>> = {
  1: [0],
  3: [-1, 0, 1],
  5: [-1, -INNER, 0, INNER, 1],
};
export const LOBATTO_WEIGHTS: readonly number[] = [1 / 10, 49 / 90, 32 / 45, 49 / 90, 1 / 10];

/**
 * One path's response against path length, from which any frequency follows: ∫ A(L)·e^{−jkL} dL.
 *
 * A is a polynomial on each panel and the exponential is integrated exactly, so the number of panels does not depend
 * on k: L. N. G. Filon, "On a Quadrature Formula for Trigonometric Integrals", Proc. Roy. Soc. Edinburgh 49, 1928.
 * A panel of one node is an impulse. Each node holds a complex matrix of `size` numbers.
 */
export class Taps {
  amplitudes: Float64Array = new Float64Array(1024);
  /** Centre, half width and number of nodes of each panel. */
  private readonly panels: number[] = [0.5];
  private panelEnd = 0;
  private amplitudeEnd = 0;
  private readonly weights = new Float64Array(10);

  constructor(readonly size: number) {}

  clear(): void {
    this.panelEnd = 0;
    this.amplitudeEnd = 0;
  }

  /** Adds a panel, and returns where its nodes' matrices go in `amplitudes`. */
  open(centreM: number, halfWidthM: number, nodes: number): number {
    const offset = this.amplitudeEnd;
    this.amplitudeEnd += nodes * this.size;
    if (this.amplitudeEnd > this.amplitudes.length) {
      const grown = new Float64Array(2 * this.amplitudeEnd);
      grown.set(this.amplitudes);
      this.amplitudes = grown;
    }
    this.panels[this.panelEnd++] = centreM;
    this.panels[this.panelEnd++] = halfWidthM;
    this.panels[this.panelEnd++] = nodes;
    return offset;
  }

  evaluate(wavenumberPerM: number, out: Float64Array): void {
    const { panels, amplitudes, weights, size } = this;
    for (let i = 0; i < size; i++) out[i] = 0;
    let offset = 0;
    for (let p = 0; p < this.panelEnd; p += 3) {
      const nodes = panels[p + 2];
      const scale = nodes === 1 ? 1 : panels[p + 1];
      const delayRe = scale * Math.cos(wavenumberPerM * panels[p]);
      const delayIm = -scale * Math.sin(wavenumberPerM * panels[p]);
      filonWeights(wavenumberPerM * panels[p + 1], nodes, weights);
      for (let n = 0; n < 2 * nodes; n += 2) {
        const re = delayRe * weights[n] - delayIm * weights[n + 1];
        const im = delayRe * weights[n + 1] + delayIm * weights[n];
        for (let i = 0; i < size; i += 2, offset += 2) {
          out[i] += re * amplitudes[offset] - im * amplitudes[offset + 1];
          out[i + 1] += re * amplitudes[offset + 1] + im * amplitudes[offset];
        }
      }
    }
  }
}

/** Writes ∫ ℓ(x)·e^{−jωx} dx over [−1, 1] for the Lagrange polynomial ℓ of each node. */
function filonWeights(omega: number, nodes: number, out: Float64Array): void {
  if (nodes === 1) {
    out[0] = 1;
    out[1] = 0;
    return;
  }
  // The moments over [0, 1]: of cos ωx for even powers of x, and of sin ωx for odd ones.
  let c0: number;
  let s1: number;
  let c2: number;
  let s3: number;
  let c4: number;
  if (omega < 0.25) {
    // Integration by parts loses ω⁻⁵ in precision, so the series serves here.
    const q = omega * omega;
    c0 = 1 - q * (1 / 6 - q * (1 / 120 - q / 5040));
    c2 = 1 / 3 - q * (1 / 10 - q * (1 / 168 - q / 6480));
    c4 = 1 / 5 - q * (1 / 14 - q * (1 / 216 - q / 7920));
    s1 = omega * (1 / 3 - q * (1 / 30 - q * (1 / 840 - q / 45360)));
    s3 = omega * (1 / 5 - q * (1 / 42 - q * (1 / 1080 - q / 55440)));
  } else {
    const sine = Math.sin(omega);
    const cosine = Math.cos(omega);
    const per = 1 / omega;
    c0 = sine * per;
    s1 = (c0 - cosine) * per;
    c2 = (sine - 2 * s1) * per;
    s3 = (3 * c2 - cosine) * per;
    c4 = (sine - 4 * s3) * per;
  }

  const last = 2 * nodes - 2;
  if (nodes === 3) {
    out[0] = c2;
    out[1] = s1;
  } else {
    out[0] = (7 * c4 - 3 * c2) / 4;
    out[1] = (7 * s3 - 3 * s1) / 4;
    out[2] = out[6] = (49 / 12) * (c2 - c4);
    out[3] = (49 / 12) * INNER * (s1 - s3);
    out[7] = -out[3];
  }
  out[last] = out[0];
  out[last + 1] = -out[1];
  out[nodes - 1] = 2 * (c0 - out[0] - (nodes === 5 ? out[2] : 0));
  out[nodes] = 0;
}
