// Every limit of an analysis in one list, as the tables and files show them.
import type { Warning } from "@baffletrace/core";
import type { Budget, RfcResult } from "@baffletrace/rfc";

export interface Entry {
  readonly kind: "channel" | "blocking" | "field";
  /** The receiver, or the equipment that a field limit protects. */
  readonly victim: string;
  /** Null for a blocking limit and a field limit. */
  readonly channel: string | null;
  readonly budget: Budget;
}

export const entriesOf = ({ margins, blocking, fieldLimits }: RfcResult): Entry[] => [
  ...margins.map((budget): Entry => ({ kind: "channel", victim: budget.receiver, channel: budget.channel, budget })),
  ...blocking.map((budget): Entry => ({ kind: "blocking", victim: budget.receiver, channel: null, budget })),
  ...fieldLimits.map((budget): Entry => ({ kind: "field", victim: budget.equipment, channel: null, budget })),
];

/** What `--ledger` calls it. */
export const nameOf = ({ kind, victim, channel }: Entry): string => `${victim}/${channel ?? kind}`;

/** Brackets tell the other limits from a channel that is named after them. */
export const limitLabel = ({ kind, channel }: Entry): string => channel ?? `(${kind})`;

/** As every file of rows lists them. */
export const codesOf = (warnings: readonly Warning[]): string =>
  [...new Set(warnings.map(({ code }) => code))].join(" ");
