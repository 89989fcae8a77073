import type { Vec3 } from "@baffletrace/core";

export const CIRCULAR_BASES = ["theta-phi", "ludwig-3"] as const;

/** What a pattern file cannot say for itself. */
export interface PatternOptions {
  /** For a file that states none: one for each of its patterns, in order, or one for the pattern that is used. */
  readonly frequenciesHz?: readonly number[];
  /** Which of several patterns for the same frequency to use, counted from 1. */
  readonly set?: number;
  /** The power that was fed, for a file of volts. */
  readonly inputPowerW?: number;
  /** Scales the pattern at each frequency to this peak. */
  readonly peakGainDbi?: number;
  /** The point to which the phases are to refer, in the file's axes and from the point to which they refer now. */
  readonly phaseCenterM?: Vec3;
  /** `bor1` builds the sphere from the cuts at φ = 0° and 90°, as for a round horn. */
  readonly symmetry?: "bor1";
  /** The linear components that left- and right-hand components are made of. */
  readonly circularBasis?: (typeof CIRCULAR_BASES)[number];
  /** The gain in directions that the file does not cover. */
  readonly gainOutsideDbi?: number;
}
