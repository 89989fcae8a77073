import { type Antenna, antennaAt, type Pattern, patternOf } from "../antennas/index.ts";
import { PROBE } from "../antennas/probe.ts";
import type { Placed } from "../fields/closed-form.ts";
import { sumInGroups } from "../fields/sums.ts";
import type { Sums } from "../fields/tally.ts";
import { wavenumberPerM } from "../math/waves.ts";
import type { Station } from "../scene.ts";

const known = new WeakMap<Antenna, Pattern>();

/** The same object for frequencies that share a pattern. No antenna is a probe. */
export function patternAt(antenna: Antenna | undefined, frequencyHz: number): Pattern {
  if (!antenna) return PROBE;
  const single = antennaAt(antenna, frequencyHz);
  const pattern = known.get(single) ?? patternOf(single);
  known.set(single, pattern);
  return pattern;
}

export const placedAt = ({ position, antenna }: Station, frequencyHz: number): Placed => ({
  position,
  pattern: patternAt(antenna, frequencyHz),
});

/** Calls `sum` once for each run of frequencies over which neither pattern changes. */
export function sumOverPatterns(
  tx: Antenna,
  rx: Antenna | undefined,
  frequenciesHz: readonly number[],
  sum: (tx: Pattern, rx: Pattern, wavenumbersPerM: readonly number[]) => Sums,
): Sums {
  const patternsAt = (frequencyHz: number) => [patternAt(tx, frequencyHz), patternAt(rx, frequencyHz)] as const;
  return sumInGroups(frequenciesHz, patternsAt, (group) => sum(...patternsAt(group[0]), group.map(wavenumberPerM)));
}
