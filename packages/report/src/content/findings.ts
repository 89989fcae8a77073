// The results that the report of a scene is made from.
import type { Field, Link, Scene, Warning } from "@baffletrace/core";
import type { Contribution, RfcResult } from "@baffletrace/rfc";
import type { LimitEntry } from "../text/limits.ts";

export interface MatrixRow extends LimitEntry {
  /** The emissions of each transmitter, in the order of the matrix's columns. */
  readonly cells: readonly (readonly Contribution[])[];
}

export interface FullBudget {
  readonly result: RfcResult;
  readonly rows: readonly MatrixRow[];
}

export interface Findings {
  readonly scene: Scene;
  readonly links: readonly Link[];
  readonly fields: readonly Field[];
  /** The counts along u and v of each probe that is a plane, by its name. */
  readonly planes: ReadonlyMap<string, readonly [number, number]>;
  /** The other probes by the knife-edge method, where that is not the method already. */
  readonly knifeEdgeFields: readonly Field[];
  readonly budget?: FullBudget;
  readonly warnings: readonly Warning[];
}
