import type { Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import { beamPattern, type Polarized, SMOOTH_RAD } from "./beam.ts";
import type { Pattern } from "./pattern.ts";

export interface Cosine extends Polarized {
  readonly type: "cosine";
  readonly boresight: Vec3;
  /** n, in power ∝ cosⁿθ. */
  readonly exponent: number;
  /** The least gain relative to the peak, zero or negative. Default −40. */
  readonly backLobeDb?: number;
}

/**
 * The cosⁿθ feed model, whose directivity is 2(n + 1), on a floor that keeps its ideal null from hiding a path.
 * The floor is a bound on side and back lobes, so it takes no power from the beam.
 */
export function cosine(antenna: Cosine): Pattern {
  const { exponent, backLobeDb = -40 } = antenna;
  if (!(exponent >= 0)) throw new InputError("a cosine antenna's exponent must not be negative");
  if (!(backLobeDb <= 0)) throw new InputError("a cosine antenna's back lobe must be below its peak, such as -40 dB");
  const peak = Math.sqrt(2 * (exponent + 1));
  const floor = 10 ** (backLobeDb / 20);
  const cosAtFloor = floor < 1 ? floor ** (2 / exponent) : 1;
  return beamPattern(antenna, {
    peak,
    // Near boresight the field is the Gaussian e^{−nθ²/4}.
    resolutionRad: Math.min(SMOOTH_RAD / 2, 1 / Math.sqrt(exponent)),
    amplitude: (cosTheta) => peak * (cosTheta > cosAtFloor ? cosTheta ** (exponent / 2) : floor),
  });
}
