// Why a margin is what it is: a column for each emission, whose lines add up to its level.
import { printable } from "@baffletrace/report/printable";
import {
  type Column,
  chunksOf,
  describeTouches,
  type LedgerRow,
  type LimitEntry,
  ledgerLines,
  limitName,
  marginsByMode,
  metres,
  notesOf,
  outcomeOf,
} from "@baffletrace/report/text";
import type { Budget, Contribution } from "@baffletrace/rfc";
import { tableOf } from "./layout.ts";

const EMISSION_COLUMNS = 4;

/** Unless `whole`, only as many of the largest emissions as fit in one table. */
export function describeLedger(entry: LimitEntry, whole: boolean): string {
  const { contributions, flags } = entry.budget;
  const shown = whole ? contributions : contributions.slice(0, EMISSION_COLUMNS);
  const more = contributions.length - shown.length;
  const remarks = [
    ...(more > 0 ? [`Emissions not shown: ${more}, which --ledger lists.`] : []),
    ...shown.flatMap(notesOf),
    ...dominantOf(entry.budget),
    ...marginsByMode(entry.budget),
    ...flags.map(({ code, message }) => `Flag: ${message} [${code}]`),
  ];
  return [
    printable(`${limitName(entry)} in mode "${entry.budget.mode}": ${outcomeOf(entry.budget)}`),
    ...chunksOf(shown, EMISSION_COLUMNS).map((parts) => ledgerTable(entry, parts)),
    ...remarks.map((remark) => `  ${printable(remark)}`),
  ].join("\n");
}

function ledgerTable(entry: LimitEntry, parts: readonly Contribution[]): string {
  const columns = parts.map(
    (part): Column<LedgerRow> => ({
      head: `${printable(part.transmitter)}\n${printable(part.emission)}`,
      cell: (line) => line.cell(part),
    }),
  );
  return tableOf([{ head: "\ndB", cell: (line) => line.label, wrapAt: 24 }, ...columns], ledgerLines(entry, parts));
}

function dominantOf({ dominant, status }: Budget): string[] {
  if (!dominant || status === "unknown") return [];
  const { transmitter, emission, path } = dominant;
  const strongest = path ? `; its strongest path is ${describeTouches(path)}, ${metres(path.lengthM)} m long` : "";
  return [`Dominant: ${transmitter} ${emission}${strongest}.`];
}
