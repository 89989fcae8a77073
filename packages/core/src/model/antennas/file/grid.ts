import { shareFloats } from "../../../math/shared.ts";
import { type Detail, detailOf } from "./detail.ts";
import type { GridSamples } from "./samples.ts";

export interface PatternGrid extends GridSamples, Detail {
  readonly frequencyHz?: number;
  /** For each θ, the square root of the gain in uncovered directions. Absent if there are none. */
  readonly outside?: Float64Array;
}

/** Measures the samples, and moves them to memory that threads share. */
export function patternGrid(samples: GridSamples, frequencyHz?: number, outside?: ArrayLike<number>): PatternGrid {
  return {
    thetaRad: shareFloats(samples.thetaRad),
    phiRad: shareFloats(samples.phiRad),
    parts: samples.parts,
    values: shareFloats(samples.values),
    frequencyHz,
    outside: outside && shareFloats(outside),
    ...detailOf(samples),
  };
}
