// What an analysis returns. A level is null where there is none to give, and never NaN or infinite.
import type { Method, Path, Vec3, Warning } from "@baffletrace/core";

export type Unit = "dBm" | "dBm/Hz" | "dBµV/m";

/**
 * `met` and `short` compare the margin with the one required. `clear`: no stated emission falls in the band, which
 * passes. `unknown`: some coupling is not known, which never passes. The last two have a null level and margin.
 */
export type Status = "met" | "short" | "clear" | "unknown";

/** Something that a reader of a margin must know. Its `code` is listed in docs/rfc-keys.md. */
export type Flag = Warning;

export type Term =
  | "emission"
  | "transmit filter"
  | "transmit harness"
  | "transmit gain"
  | "receive gain"
  | "polarisation"
  | "free space"
  | "structure"
  | "baffle"
  | "in-phase bound"
  | "power sum"
  | "stated coupling"
  | "receive harness"
  | "receive filter"
  | "pulse credit";

export interface LedgerLine {
  readonly term: Term;
  /** The emission is in the margin's unit, or in dBm for a field. The others are changes: a loss is negative. */
  readonly db: number;
  /** Such as that a floor acts here. */
  readonly note?: string;
}

export type EmissionKind = "carrier" | "harmonic" | "spur" | "noise" | "mask" | "intermodulation";

/** A level against a limit. */
export interface Verdict {
  readonly level: number | null;
  /** The limit less the level. */
  readonly marginDb: number | null;
  readonly status: Status;
  readonly pass: boolean;
}

/** One emission of one transmitter, as if it were alone. */
export interface Contribution {
  /** For an intermodulation product, the names of its transmitters joined by " + ". */
  readonly transmitter: string;
  readonly kind: EmissionKind;
  /** Such as "carrier" or "harmonic 2". */
  readonly emission: string;
  /** The part of the emission that is inside the band. */
  readonly fromHz: number;
  readonly toHz: number;
  /** Where the density that arrives is highest. */
  readonly frequencyHz: number;
  /** The sum of `ledger`. Null where the coupling is unknown; the ledger then stops short of it. */
  readonly level: number | null;
  readonly marginDb: number | null;
  /** Its part of the margin's level, 0 to 1. Against a peak density, its part at the frequency of that peak. */
  readonly share: number | null;
  /** The lines from the transmit harness to the receive harness. Null if unknown, and for intermodulation. */
  readonly couplingDb: number | null;
  readonly ledger: readonly LedgerLine[];
  /** The strongest path at `frequencyHz`. Null where nothing was traced or found. */
  readonly path: Path | null;
  readonly flags: readonly Flag[];
}

/** What a channel, a blocking limit and a field limit have in common. The verdict is that of the worst mode. */
export interface Budget extends Verdict {
  readonly limit: number;
  readonly unit: Unit;
  readonly requiredMarginDb: number;
  /** How many dB more are needed: 0 where it passes, null where it is unknown. */
  readonly shortfallDb: number | null;
  /** The margin in the same mode with the baffles taken away. */
  readonly marginWithoutBafflesDb: number | null;
  /** The worst mode. */
  readonly mode: string;
  /** Each mode in which the victim is on. */
  readonly modes: readonly (Verdict & { readonly mode: string })[];
  /** The cells of the matrix: each of the scene's transmitters alone, in its order. `clear` if never on together. */
  readonly transmitters: readonly (Verdict & { readonly transmitter: string })[];
  /** The first of `contributions`. */
  readonly dominant: Pick<Contribution, "transmitter" | "emission" | "frequencyHz" | "path"> | null;
  /** Those of the worst mode: the unknown first, then by share, largest first. */
  readonly contributions: readonly Contribution[];
  /** Its own, and those of the contributions in every mode. */
  readonly flags: readonly Flag[];
}

export interface Margin extends Budget {
  readonly receiver: string;
  readonly channel: string;
  readonly centerHz: number;
  readonly bandwidthHz: number;
}

/** The total peak power at a receiver's input, in dBm. */
export interface Blocking extends Budget {
  readonly receiver: string;
}

/** The RMS field during a pulse at a piece of equipment, in dBµV/m. */
export interface FieldMargin extends Budget {
  readonly equipment: string;
  readonly position: Vec3;
  readonly fieldVm: number | null;
  readonly powerDensityWm2: number | null;
  readonly limitVm: number;
}

/** An intermodulation product that falls in a channel. */
export interface Product {
  readonly receiver: string;
  readonly channel: string;
  /** Such as "2×s-band − x-band". */
  readonly formula: string;
  readonly terms: readonly { readonly transmitter: string; readonly multiple: number }[];
  readonly order: number;
  readonly frequencyHz: number;
  readonly bandwidthHz: number;
  /** The modes in which its transmitters and the receiver are all on. */
  readonly modes: readonly string[];
  /** Its stated power at the receiver's input. Null where it is listed but not budgeted. */
  readonly levelDbm: number | null;
}

export interface Mode {
  readonly name: string;
  readonly transmitters: readonly string[];
  readonly receivers: readonly string[];
}

export interface Settings {
  readonly method: Method;
  readonly coupling: "coherent" | "in-phase";
  /** Null where it is switched off. */
  readonly gainFloorDbi: number | null;
  readonly crossPolarIsolationDb: number | null;
  readonly intermodulationOrder: number;
}

export interface RfcResult {
  readonly version: 1;
  /** Whether every margin, blocking limit and field limit passes. */
  readonly pass: boolean;
  readonly settings: Settings;
  /** The columns of the matrix. */
  readonly transmitters: readonly string[];
  /** The scene's, or one named "all on". */
  readonly modes: readonly Mode[];
  /** By receiver, then channel. */
  readonly margins: readonly Margin[];
  readonly blocking: readonly Blocking[];
  readonly fieldLimits: readonly FieldMargin[];
  readonly intermodulation: readonly Product[];
  readonly warnings: readonly Warning[];
}
