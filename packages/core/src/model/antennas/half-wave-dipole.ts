import type { Vec3 } from "../../math/vector.ts";
import type { Pattern } from "./pattern.ts";
import { wirePattern } from "./wire.ts";

export interface HalfWaveDipole {
  readonly type: "half-wave-dipole";
  readonly axis: Vec3;
}

/** The directivity is 4/Cin(2π), or 2.15 dBi. */
const PEAK = Math.sqrt(4 / 2.437653393057224);

/**
 * A thin wire with a sinusoidal current, half a wave long at every frequency: field ∝ cos(½π·cos θ)/sin θ.
 * C. A. Balanis, "Antenna Theory: Analysis and Design", 2016.
 */
export const halfWaveDipole = ({ axis }: HalfWaveDipole): Pattern =>
  wirePattern(axis, (cosTheta) => {
    // cos(½π·cos θ)/sin²θ, written in 1 − |cos θ| so that it stays finite along the wire.
    const gap = Math.max(1 - Math.abs(cosTheta), Number.EPSILON);
    return (PEAK * Math.sin((Math.PI / 2) * gap)) / (gap * (2 - gap));
  });
