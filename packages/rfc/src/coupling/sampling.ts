// How finely a band is traced. Two paths that differ by ΔL in length ripple the coupling once in every c/ΔL.
import { type Link, wavelengthM } from "@baffletrace/core";
import { type Band, widthHz } from "../band.ts";
import type { Measure } from "../plan/victims.ts";

/** The strongest paths of each link that are searched for the spread of lengths. */
export const PATHS_EXAMINED = 16;

const LEAST_SAMPLES = 5;
/** Relative to the frequency. The trapezium rule then follows 1/f² to 0.001 dB. */
const WIDEST_STEP = 0.01;

/** Paths within `withinDb` of the strongest, and the samples for each of their ripples. */
const STRONG = { withinDb: 20, samples: 16 };
const WEAK = { withinDb: 40, samples: 4 };

/** With fewer samples to a strong ripple, a peak could be missed by more than 0.17 dB, or an integral aliased. */
const FEWEST_PER_RIPPLE: Record<Measure, number> = { peak: 8, power: 4, mean: 4 };

/** The number of frequencies in the coarse round, before any path is known. */
export const firstCount = (band: Band, most: number): number =>
  Math.min(most, Math.max(LEAST_SAMPLES, 1 + Math.ceil(widthHz(band) / (WIDEST_STEP * band.fromHz))));

/** The count that the paths of a first round call for, and whether the most allowed is too few. */
export function finalCount(
  band: Band,
  measure: Measure,
  links: readonly Link[],
  most: number,
): { count: number; undersampled: boolean } {
  const ripples = (withinDb: number): number =>
    links.reduce((count, { paths }) => {
      const lengthsM = paths.filter(({ levelDb }) => levelDb >= paths[0].levelDb - withinDb).map((p) => p.lengthM);
      return Math.max(count, (Math.max(...lengthsM) - Math.min(...lengthsM)) / wavelengthM(widthHz(band)) || 0);
    }, 0);
  const steps = Math.max(...[STRONG, WEAK].map(({ withinDb, samples }) => Math.ceil(samples * ripples(withinDb))));
  return {
    count: Math.min(most, Math.max(firstCount(band, most), 1 + steps)),
    undersampled: FEWEST_PER_RIPPLE[measure] * ripples(STRONG.withinDb) > most - 1,
  };
}
