// What all antennas share whose gain depends only on the angle from boresight.
import type { Vec3 } from "../../math/vector.ts";
import { frameOf } from "./frame.ts";
import type { Pattern } from "./pattern.ts";

export type Polarization = "linear" | "rhcp" | "lhcp";

/** With neither key the polarisation is unstated. An axis alone means linear. */
export interface Polarized {
  /** The direction of E on boresight when linear, and the phase reference when circular. */
  readonly axis?: Vec3;
  readonly polarization?: Polarization;
}

export interface Beam extends Pick<Pattern, "peak" | "resolutionRad"> {
  /** The square root of the gain. Rounding may put `cosTheta` just outside ±1. */
  amplitude(cosTheta: number): number;
}

/** The resolution of a pattern that has no detail finer than a dipole's. */
export const SMOOTH_RAD = 0.4;

/** Within a nanoradian of the back pole the azimuth is rounding noise. */
const POLE_SIN_SQUARED = 1e-18;

/** The weights of x̂ and of jŷ. With e^{+jωt} the IEEE right hand is (x̂ − jŷ)/√2 for a wave along +z. */
const WEIGHTS: Record<Polarization, readonly [number, number]> = {
  linear: [1, 0],
  rhcp: [Math.SQRT1_2, -Math.SQRT1_2],
  lhcp: [Math.SQRT1_2, Math.SQRT1_2],
};

/**
 * A beam in the third definition of polarisation of A. C. Ludwig, "The Definition of Cross Polarization", IEEE Trans.
 * Antennas Propag. 21(1), 1973. Toward (u, v, w) in the antenna's axes its two vectors are
 * (1 − u²/(1+w), −uv/(1+w), −u) and (−uv/(1+w), 1 − v²/(1+w), −v).
 */
export function beamPattern(antenna: Polarized & { readonly boresight?: Vec3 }, beam: Beam): Pattern {
  const { x: ex, y: ey, z: ez } = frameOf(antenna.boresight, antenna.axis);
  const polarization = antenna.polarization ?? (antenna.axis && "linear");
  const [firstWeight, secondWeight] = polarization ? WEIGHTS[polarization] : [1, 1];
  const { amplitude, peak, resolutionRad } = beam;
  return {
    ports: polarization ? 1 : 2,
    peak,
    resolutionRad,
    field(x, y, z, out) {
      const u = x * ex[0] + y * ex[1] + z * ex[2];
      const v = x * ey[0] + y * ey[1] + z * ey[2];
      const w = x * ez[0] + y * ez[1] + z * ez[2];

      // Behind the antenna 1 + w cancels, so use 1/(1+w) = (1−w)/sin²θ. At the pole take the limit along `axis`.
      const sinSquared = u * u + v * v;
      const atPole = w < 0 && sinSquared < POLE_SIN_SQUARED;
      const inverse = atPole ? 0 : w < 0 ? (1 - w) / sinSquared : 1 / (1 + w);
      const xx = atPole ? -1 : 1 - u * u * inverse;
      const xy = -u * v * inverse;
      const yy = 1 - v * v * inverse;

      const size = amplitude(w);
      for (let i = 0; i < 3; i++) {
        const second = size * secondWeight * (xy * ex[i] + yy * ey[i] - v * ez[i]);
        out[2 * i] = size * firstWeight * (xx * ex[i] + xy * ey[i] - u * ez[i]);
        if (polarization) {
          out[2 * i + 1] = second;
        } else {
          out[2 * i + 1] = 0;
          out[2 * i + 6] = second;
          out[2 * i + 7] = 0;
        }
      }
    },
  };
}
