import type { GainedLink } from "@baffletrace/core";

/**
 * The lowest coupling that a design is credited with: `depthDb` under the power sum of its paths. Cancellation that is
 * there without the baffles too, as between an antenna and its image in the deck, is not their luck and counts besides.
 */
export function nullFloorDb({ powerSumDb, withoutBaffles: bare }: GainedLink, depthDb: number): number | null {
  const standingDb = bare.powerSumDb === null || bare.couplingDb === null ? 0 : bare.powerSumDb - bare.couplingDb;
  return powerSumDb === null ? null : powerSumDb - depthDb - Math.max(0, standingDb);
}
