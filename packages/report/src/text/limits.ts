// Every limit of an analysis in one list, as the tables and files show them.
import type { Warning } from "@baffletrace/core";
import type { Budget, RfcResult } from "@baffletrace/rfc";

export interface LimitEntry {
  readonly kind: "channel" | "blocking" | "field";
  /** The receiver, or the equipment that a field limit protects. */
  readonly victim: string;
  /** Null for a blocking limit and a field limit. */
  readonly channel: string | null;
  readonly budget: Budget;
}

export const entriesOf = ({ margins, blocking, fieldLimits }: RfcResult): LimitEntry[] => [
  ...margins.map(
    (budget): LimitEntry => ({ kind: "channel", victim: budget.receiver, channel: budget.channel, budget }),
  ),
  ...blocking.map((budget): LimitEntry => ({ kind: "blocking", victim: budget.receiver, channel: null, budget })),
  ...fieldLimits.map((budget): LimitEntry => ({ kind: "field", victim: budget.equipment, channel: null, budget })),
];

/** RECEIVER/CHANNEL, the name that `--ledger` takes. */
export const limitName = ({ kind, victim, channel }: LimitEntry): string => `${victim}/${channel ?? kind}`;

/** The channel's name, or else "(blocking)" or "(field)", in brackets since a channel could have those names. */
export const limitLabel = ({ kind, channel }: LimitEntry): string => channel ?? `(${kind})`;

/** The distinct codes, separated by spaces, as CSV files and stored sweeps list them. */
export const codesOf = (warnings: readonly Warning[]): string =>
  [...new Set(warnings.map(({ code }) => code))].join(" ");
