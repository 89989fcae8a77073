import type { GainedLink } from "@baffletrace/core";

/**
 * The lowest coupling that a design is credited with: `depthDb` under the power sum of its paths. Cancellation that is
 * also there without the baffles, as between an antenna and its image in the deck, does not depend on their exact
 * shape, so it lowers the floor further.
 */
export function nullFloorDb({ powerSumDb, withoutBaffles: bare }: GainedLink, depthDb: number): number | null {
  const standingDb = bare.powerSumDb === null || bare.couplingDb === null ? 0 : bare.powerSumDb - bare.couplingDb;
  return powerSumDb === null ? null : powerSumDb - depthDb - Math.max(0, standingDb);
}
