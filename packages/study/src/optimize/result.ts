// What a search returns. A margin is null where a level is unknown, and null never meets a target.
import type { Clearance, Path, Warning } from "@baffletrace/core";
import type { VariableValues } from "../vary/index.ts";

/** The link or the RFC limit that has the least margin. */
export interface Limit {
  /** Null where an RFC limit has no emission to name. */
  readonly transmitter: string | null;
  /** The receiver, or the equipment that a field limit protects. */
  readonly receiver: string;
  /** A channel's name, `blocking` or `field`. Null for an attenuation. */
  readonly channel: string | null;
  readonly frequencyHz: number | null;
  /** The attenuation or the RFC margin that is credited. */
  readonly achievedDb: number | null;
  readonly requiredDb: number;
  /** The strongest path. */
  readonly path: Path | null;
}

/** One design that was tried. */
export interface Evaluation {
  readonly values: VariableValues;
  /** Of that point alone, with no tolerance. `keep-out`: it enters a cone. `invalid`: it cannot be built. */
  readonly status: "met" | "short" | "unknown" | "keep-out" | "invalid";
  readonly areaM2: number | null;
  /** How far it is above the target. Also null where it was not traced. */
  readonly marginDb: number | null;
  /** The least to any keep-out cone. */
  readonly clearanceDeg: number | null;
}

export interface OptimizeResult {
  readonly version: 1;
  /** Whether the target is met and the cones are clear, throughout the tolerance. */
  readonly met: boolean;
  /** The answer, or else the best design that was found. */
  readonly values: VariableValues;
  readonly variables: readonly {
    readonly path: string;
    readonly unit: string;
    readonly from: number;
    readonly to: number;
    /** To each side, in `unit`. */
    readonly tolerance: number;
  }[];
  /** The attenuation that was asked for. Null where the target is the RFC margins. */
  readonly attenuationDb: number | null;
  /** The surface of all the baffles. */
  readonly areaM2: number;
  /** How far the design is above the target, at the worst point of the tolerance. */
  readonly marginDb: number | null;
  /** The same at `values` themselves. */
  readonly nominalMarginDb: number | null;
  /** What sets `marginDb`, and the point of the tolerance where it does. */
  readonly limit: Limit & { readonly values: VariableValues };
  /** The nearest approach to a cone within the tolerance. Null with no cones. */
  readonly keepOut: Clearance | null;
  /** Where the target is not met: a better design that a cone rules out, if one was found. */
  readonly blocked: { readonly values: VariableValues; readonly marginDb: number; readonly keepOut: Clearance } | null;
  /** In the order in which they were tried. */
  readonly history: readonly Evaluation[];
  /** The search's own, then the engine's at the answer and at the worst point of its tolerance. */
  readonly warnings: readonly Warning[];
}
