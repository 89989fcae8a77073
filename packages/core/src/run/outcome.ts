import type { Sums } from "../fields/tally.ts";
import type { KnifeEdgeGeometry } from "../knife-edge/index.ts";
import type { Pruning, Warning } from "../result.ts";

/** What a method finds between one transmitter and one receiver or point. */
export interface Pair {
  readonly withBaffles: Sums;
  readonly withoutBaffles: Sums;
  /** The part of `withBaffles` with at most one diffraction. */
  readonly firstOrder: Sums;
}

/** What a method finds in a scene, before polarisations are chosen and units applied. */
export interface Outcome {
  /** By transmitter, then receiver. */
  readonly links: readonly (readonly (Pair & { readonly pruned: Pruning })[])[];
  /** By transmitter, then point, the probes' points following each other. Null at the transmitter itself. */
  readonly points: readonly (readonly (Pair | null)[])[];
  readonly warnings: readonly Warning[];
}

/** The knife edge of each link, by transmitter and then receiver. */
export type KnifeEdges = readonly (readonly (KnifeEdgeGeometry | null)[])[];
