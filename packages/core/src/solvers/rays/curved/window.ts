// The window that confines the surface integral to a few Fresnel zones round each specular point, curved-surfaces.md (4).
import type { SurfacePoint } from "../../../mesh/smooth/surface-point.ts";

/** The phase, counted from the specular point's, at which the window ends. */
export const WINDOW_RAD = 20;
/** The wavefronts' curvature is taken this many times over, since a window that is too narrow leaves a ripple. */
const MARGIN = 1.25;

/**
 * Falls from 1 at no phase to 0 at `WINDOW_RAD`. Its slope is Blackman's window, 0.42 − 0.5·cos x + 0.08·cos 2x,
 * whose spectrum is so narrow that the taper itself radiates about a thousandth of the reflected field.
 */
export function windowAt(phaseRad: number): number {
  if (phaseRad >= WINDOW_RAD) return 0;
  const turnRad = (2 * Math.PI * phaseRad) / WINDOW_RAD;
  return 1 - (turnRad - (Math.sin(turnRad) * (0.5 - 0.08 * Math.cos(turnRad))) / 0.42) / (2 * Math.PI);
}

/**
 * An upper bound M on the second derivatives of the path's length over the surface. Where the gradient of that length
 * is g, the phase is about k·gᵀM⁻¹g/2 from that of the specular point. It is scratch space: `set` renews it.
 */
export class PathCurvature {
  private xx = 0;
  private xy = 0;
  private yy = 0;

  /** `cosines` is the sum of the two cosines of incidence, and `wavesPerM` that of the two wavefronts' curvatures. */
  set({ curveXX, curveXY, curveYY }: SurfacePoint, cosines: number, wavesPerM: number): void {
    // The tensor S with its eigenvalues made positive is (S² + |det S|)/√(tr S² + 2·|det S|).
    const determinant = Math.abs(curveXX * curveYY - curveXY * curveXY);
    const xx = curveXX * curveXX + curveXY * curveXY + determinant;
    const yy = curveYY * curveYY + curveXY * curveXY + determinant;
    const factor = xx + yy > 0 ? Math.abs(cosines) / Math.sqrt(xx + yy) : 0;
    this.xx = factor * xx + MARGIN * wavesPerM;
    this.xy = factor * curveXY * (curveXX + curveYY);
    this.yy = factor * yy + MARGIN * wavesPerM;
  }

  /** Writes the gradient as a vector whose squared length is the phase. */
  scale(gradientX: number, gradientY: number, k: number, out: Float64Array, offset: number): void {
    const { xx, xy, yy } = this;
    out[offset] = gradientX * Math.sqrt(k / (2 * xx));
    out[offset + 1] = (gradientY - (gradientX * xy) / xx) * Math.sqrt(k / (2 * (yy - (xy * xy) / xx)));
  }

  /** The phase at the point of a line where the length is stationary along it, given the gradient across the line. */
  phaseAcross(acrossX: number, acrossY: number, gradient: number, k: number): number {
    const { xx, xy, yy } = this;
    const inverse =
      (yy * acrossX * acrossX - 2 * xy * acrossX * acrossY + xx * acrossY * acrossY) / (xx * yy - xy * xy);
    return (k * gradient * gradient * inverse) / 2;
  }
}
