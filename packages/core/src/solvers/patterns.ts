// An antenna's pattern at each frequency of a run.
import type { Placed } from "../em/direct.ts";
import { memoized } from "../math/memo.ts";
import { wavenumberPerM } from "../math/waves.ts";
import { type Antenna, antennaAt, type Pattern, patternOf } from "../model/antennas/index.ts";
import type { Station } from "../model/scene.ts";
import { type PathSums, sumInGroups } from "./sums.ts";

const patternOnce = memoized(patternOf);

/** The same object for frequencies that share a pattern. */
export const patternAt = (antenna: Antenna, frequencyHz: number): Pattern =>
  patternOnce(antennaAt(antenna, frequencyHz));

export const placedAt = ({ position, antenna }: Station, frequencyHz: number): Placed => ({
  position,
  pattern: patternAt(antenna, frequencyHz),
});

/** Calls `sum` once for each run of frequencies over which neither pattern changes. */
export function sumOverPatterns(
  tx: Antenna,
  rx: Antenna,
  frequenciesHz: readonly number[],
  sum: (tx: Pattern, rx: Pattern, wavenumbersPerM: readonly number[]) => PathSums,
): PathSums {
  const patternsAt = (frequencyHz: number) => [patternAt(tx, frequencyHz), patternAt(rx, frequencyHz)] as const;
  return sumInGroups(frequenciesHz, patternsAt, (group) => sum(...patternsAt(group[0]), group.map(wavenumberPerM)));
}
