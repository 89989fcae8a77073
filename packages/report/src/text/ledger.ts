// The rows of a ledger: the gains and losses that add up to the level of each emission.
import type { Contribution, Term } from "@baffletrace/rfc";
import type { LimitEntry } from "./limits.ts";
import { frequency, level, percentText } from "./numbers.ts";

export interface LedgerRow {
  readonly label: string;
  readonly cell: (part: Contribution) => string;
}

/** The rows of a ledger that has a column for each of `parts`. */
export function ledgerLines({ kind, budget }: LimitEntry, parts: readonly Contribution[]): LedgerRow[] {
  const known = (db: number | null) => (db === null ? "unknown" : level(db));
  const terms = termsOf(parts).map(
    (term): LedgerRow => ({
      label: term === "emission" ? `emission (${kind === "field" ? "dBm" : budget.unit})` : term,
      cell: ({ ledger }) => level(ledger.find((line) => line.term === term)?.db),
    }),
  );
  return [
    { label: "strongest at", cell: (part) => frequency(part.frequencyHz) },
    ...terms,
    { label: `= level (${budget.unit})`, cell: (part) => known(part.level) },
    { label: `limit (${budget.unit})`, cell: () => level(budget.limit) },
    { label: "margin alone", cell: (part) => known(part.marginDb) },
    { label: "share", cell: ({ share }) => (share === null ? "-" : percentText(share)) },
  ];
}

/** The terms of all the ledgers, each after the one that precedes it in its own. */
function termsOf(parts: readonly Contribution[]): Term[] {
  const terms: Term[] = [];
  for (const { ledger } of parts) {
    for (const [i, { term }] of ledger.entries()) {
      if (!terms.includes(term)) terms.splice(i === 0 ? 0 : terms.indexOf(ledger[i - 1].term) + 1, 0, term);
    }
  }
  return terms;
}

export const notesOf = ({ transmitter, emission, ledger }: Contribution): string[] =>
  ledger.flatMap(({ term, note }) => (note ? [`${transmitter} ${emission}, ${term}: ${note}`] : []));
