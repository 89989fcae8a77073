/**
 * An antenna's far field, in scene axes.
 *
 * Toward a unit direction the pattern is a complex vector f across that direction, with |f|² the gain. Fed with
 * P watts the antenna radiates E = −j·√(30·P)·f·e^{−jkd}/d. Two antennas that face each other couple by
 * s21 = (λ/4πd)·(f_rx · f_tx)·e^{−jkd}, with no conjugate, so one pattern serves to transmit and to receive.
 */
export interface Pattern {
  /** 1 for a stated polarisation. 2 for none: the two Ludwig-3 polarisations, each at full gain. 3 for a probe. */
  readonly ports: number;
  /** An angle over which a low-order polynomial follows the pattern. Integrals sample at least this finely. */
  readonly resolutionRad: number;
  /** The largest |f| of any port in any direction. */
  readonly peak: number;
  /** Writes [xRe, xIm, yRe, yIm, zRe, zIm] for each port to the start of `out`. It allocates nothing. */
  field(x: number, y: number, z: number, out: Float64Array): void;
}
