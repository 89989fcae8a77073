import type { Vec3 } from "../../math/vector.ts";
import { beamPattern, type Polarized, SMOOTH_RAD } from "./beam.ts";
import type { Pattern } from "./pattern.ts";

export interface Huygens extends Polarized {
  readonly type: "huygens";
  readonly boresight: Vec3;
}

const PEAK = Math.sqrt(3);

/** Crossed electric and magnetic dipoles: directivity 3, field ∝ 1 + cos θ. Linear unless stated. */
export const huygens = (antenna: Huygens): Pattern =>
  beamPattern(
    { ...antenna, polarization: antenna.polarization ?? "linear" },
    { peak: PEAK, resolutionRad: SMOOTH_RAD, amplitude: (cosTheta) => (PEAK * (1 + cosTheta)) / 2 },
  );
