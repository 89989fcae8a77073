import { lastAtMost } from "../../math/search.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import { beamPattern, type Polarized, SMOOTH_RAD } from "./beam.ts";
import type { Pattern } from "./pattern.ts";

export interface Table extends Polarized {
  readonly type: "table";
  readonly boresight: Vec3;
  /** Angles from boresight, rising. */
  readonly thetaDeg: readonly number[];
  readonly gainDbi: readonly number[];
}

const NEPERS_PER_DB = Math.LN10 / 20;

/** A step or a measured null in a table would otherwise ask for endless samples. */
const FINEST_RAD = (0.25 * Math.PI) / 180;

/** Gain against angle from boresight, interpolated in decibels. The end values hold beyond the table. */
export function table(antenna: Table): Pattern {
  const thetaRad = Float64Array.from(antenna.thetaDeg, (deg) => (deg * Math.PI) / 180);
  const nepers = Float64Array.from(antenna.gainDbi, (dbi) => dbi * NEPERS_PER_DB);
  const last = thetaRad.length - 1;
  if (last < 0 || nepers.length !== thetaRad.length || thetaRad.some((rad, i) => i > 0 && rad <= thetaRad[i - 1])) {
    throw new InputError("an antenna table needs rising angles, and one gain for each");
  }
  const slopes = nepers.map((value, i) => (i < last ? (nepers[i + 1] - value) / (thetaRad[i + 1] - thetaRad[i]) : 0));
  const steepest = slopes.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0);

  return beamPattern(antenna, {
    peak: Math.exp(nepers.reduce((most, value) => Math.max(most, value))),
    // The angle in which the gain can change by 3 dB.
    resolutionRad: Math.min(SMOOTH_RAD, Math.max(FINEST_RAD, (3 * NEPERS_PER_DB) / steepest)),
    amplitude(cosTheta) {
      const angleRad = Math.max(thetaRad[0], Math.acos(Math.max(-1, Math.min(1, cosTheta))));
      const row = lastAtMost(thetaRad, angleRad, last);
      return Math.exp(nepers[row] + slopes[row] * (angleRad - thetaRad[row]));
    },
  });
}
