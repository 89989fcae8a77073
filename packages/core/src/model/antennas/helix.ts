import type { Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import { beamPattern, type Polarized, SMOOTH_RAD } from "./beam.ts";
import type { Pattern } from "./pattern.ts";

export interface Helix extends Polarized {
  readonly type: "helix";
  readonly boresight: Vec3;
  readonly turns: number;
  /** In wavelengths, so the pattern is the same at every frequency. Default 1. */
  readonly circumference?: number;
  /** Default 13. */
  readonly pitchDeg?: number;
}

/** One turn's field is taken as no less than this, 12 dB below its peak, where the model's cos θ has a null. */
const TURN_FLOOR = 0.25;

/**
 * Kraus's axial-mode helix with Hansen-Woodyard phasing. For n turns spaced S wavelengths apart,
 *
 *     field = cos θ · sin(π/2n) · sin(nψ/2) / sin(ψ/2)        ψ/2 = π·S·(1 − cos θ) + π/2n
 *
 * No real helix has that pattern's nulls, one of which is at 90°, where paths leave for a baffle. So the main lobe and
 * the directivity are the model's, and elsewhere the field is an upper bound: the envelope of the side lobes.
 * Right-handed unless stated.
 *
 * J. D. Kraus, "Antennas", 1950. W. W. Hansen and J. R. Woodyard, "A New Principle in Directional Antenna Design",
 * Proc. IRE 26(3), 1938.
 */
export function helix(antenna: Helix): Pattern {
  const { turns, circumference = 1, pitchDeg = 13, polarization = "rhcp" } = antenna;
  const spacing = circumference * Math.tan((pitchDeg * Math.PI) / 180);
  if (!(turns >= 3 && circumference > 0 && pitchDeg > 0 && pitchDeg < 90)) {
    throw new InputError("a helix needs 3 turns or more, a positive circumference, and a pitch between 0° and 90°");
  }
  const boresightRad = Math.PI / (2 * turns);
  const sinBoresight = Math.sin(boresightRad);
  const halfPsiRad = (cosTheta: number) => Math.PI * spacing * (1 - cosTheta) + boresightRad;
  // Past this a grating lobe would rival the main one.
  if (halfPsiRad(-1) > Math.PI - boresightRad) {
    throw new InputError("a helix with so wide a pitch or circumference is not in the axial mode");
  }
  const envelope = (rad: number) => Math.min(1, sinBoresight / Math.abs(Math.sin(rad)));
  const array = (rad: number) => (sinBoresight * Math.sin(turns * rad)) / Math.sin(rad);

  const firstLobeRad = 3 * boresightRad;
  const firstLobe = envelope(firstLobeRad);
  const peak = Math.sqrt(directivity((cosTheta) => cosTheta * array(halfPsiRad(cosTheta)), turns));
  return beamPattern(
    { ...antenna, polarization },
    {
      peak,
      // The first null is at about 1/√(nS).
      resolutionRad: Math.min(SMOOTH_RAD / 2, 0.25 / Math.sqrt(turns * spacing)),
      amplitude(cosTheta) {
        const rad = halfPsiRad(cosTheta);
        const bound = rad < firstLobeRad ? Math.max(Math.abs(array(rad)), firstLobe) : envelope(rad);
        return peak * bound * Math.max(Math.abs(cosTheta), TURN_FLOOR);
      },
    },
  );
}

/** 2 / ∫ field² d(cos θ) for a field of 1 on boresight with up to `lobes` lobes, by Simpson's rule. */
function directivity(field: (cosTheta: number) => number, lobes: number): number {
  const steps = 128 * Math.ceil(lobes);
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    const weight = i === 0 || i === steps ? 1 : 2 + 2 * (i % 2);
    sum += weight * field(1 - (2 * i) / steps) ** 2;
  }
  return (3 * steps) / sum;
}
