// Where a gain is used at a frequency for which it was not given.
import { type Antenna, isGainAssumed, type Station } from "@baffletrace/core";
import { type Band, describeBand } from "../band.ts";
import type { Flag } from "../result.ts";

/** Further than this ratio from an antenna's own frequencies, its lobes have moved. */
const WIDEST_RATIO = 1.25;

/** Whether it describes a real antenna at one frequency, without saying which. */
const isUntuned = (antenna: Antenna): boolean =>
  antenna.type === "file"
    ? !antenna.bandHz && antenna.grids.every(({ frequencyHz }) => frequencyHz === undefined)
    : ["table", "cosine", "helix"].includes(antenna.type);

/** `ownBands` are those that the station works in: its carrier or its channels. */
export function gainFlags(
  { name, antenna }: Station,
  ownBands: readonly Band[],
  band: Band,
  frequenciesHz: readonly number[],
): Flag[] {
  if (frequenciesHz.some((frequencyHz) => isGainAssumed(antenna, frequencyHz))) {
    const message = `The gain of "${name}" at ${describeBand(band)} is assumed: its pattern file says nothing of that band.`;
    return [{ code: "gain-assumed", message }];
  }
  const isNear = (hz: number) =>
    ownBands.some((own) => hz * WIDEST_RATIO >= own.fromHz && hz <= own.toHz * WIDEST_RATIO);
  if (!isUntuned(antenna) || ownBands.length === 0 || frequenciesHz.every(isNear)) return [];
  const message = `The pattern of "${name}" states no frequency, and is assumed to hold far outside its own band.`;
  return [{ code: "gain-reused", message }];
}
