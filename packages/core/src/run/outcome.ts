import type { Sums } from "../fields/tally.ts";
import type { KnifeEdgeGeometry } from "../knife-edge/index.ts";
import type { Pruning, Warning } from "../result.ts";
import type { Station } from "../scene.ts";
import type { RimAmplitudes } from "./rims.ts";

/** What a method finds between one transmitter and one receiver or point. */
export interface Pair {
  readonly withBaffles: Sums;
  readonly withoutBaffles: Sums;
  /** The part of `withBaffles` with at most one diffraction. */
  readonly firstOrder: Sums;
}

export interface LinkPair extends Pair {
  readonly pruned: Pruning;
  readonly rims?: readonly RimAmplitudes[];
}

/** Two stations to join. `tx` and `rx` stand where the scene's stations `t` and `r` do, with any antennas. */
export interface Join {
  readonly t: number;
  readonly r: number;
  readonly tx: Station;
  readonly rx: Station;
  readonly frequenciesHz: readonly number[];
  readonly edge: KnifeEdgeGeometry | null;
}

/** A method that is ready to join stations. */
export interface Joiner {
  join(joins: readonly Join[]): Promise<LinkPair[]>;
  /** `bands` has the frequencies of each transmitter and then of each receiver. */
  warnings(bands: readonly (readonly number[])[]): Warning[];
}

/** What a method finds in a scene, before polarisations are chosen and units applied. */
export interface Outcome {
  /** By transmitter, then receiver. */
  readonly links: readonly (readonly LinkPair[])[];
  /** By transmitter, then point, the probes' points following each other. Null at the transmitter itself. */
  readonly points: readonly (readonly (Pair | null)[])[];
  readonly warnings: readonly Warning[];
}

/** The knife edge of each link, by transmitter and then receiver. */
export type KnifeEdges = readonly (readonly (KnifeEdgeGeometry | null)[])[];
