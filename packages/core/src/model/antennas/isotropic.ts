import type { Vec3 } from "../../math/vector.ts";
import { beamPattern, type Polarized, SMOOTH_RAD } from "./beam.ts";
import type { Pattern } from "./pattern.ts";

export interface Isotropic extends Polarized {
  readonly type: "isotropic";
  /** The pole of the polarisation basis. Default +z. */
  readonly boresight?: Vec3;
}

/** 0 dBi in every direction. */
export const isotropic = (antenna: Isotropic): Pattern =>
  beamPattern(antenna, { peak: 1, resolutionRad: SMOOTH_RAD, amplitude: () => 1 });
