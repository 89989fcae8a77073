import type { Vec3 } from "../../math/vector.ts";
import type { Pattern } from "./pattern.ts";
import { wirePattern } from "./wire.ts";

export interface Dipole {
  readonly type: "dipole";
  readonly axis: Vec3;
}

const PEAK = Math.sqrt(1.5);

/** The Hertzian dipole: gain 1.5·sin²θ. C. A. Balanis, "Antenna Theory: Analysis and Design", 2016. */
export const dipole = ({ axis }: Dipole): Pattern => wirePattern(axis, () => PEAK);
