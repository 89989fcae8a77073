// Why a margin is what it is: a column for each emission, whose lines add up to its level.
import type { Budget, Contribution, Term } from "@baffletrace/rfc";
import { type Entry, nameOf, routeOf } from "../margins/entries.ts";
import { printable } from "../terminal/text.ts";
import { type Column, fixed, frequency, groupsOf, level, metres, tableOf } from "./layout.ts";
import { needed } from "./margins.ts";

const EMISSION_COLUMNS = 4;

interface Line {
  readonly label: string;
  readonly cell: (part: Contribution) => string;
}

/** Unless `whole`, only as many of the largest emissions as fit in one table. */
export function describeLedger(entry: Entry, whole: boolean): string {
  const { contributions, flags, modes } = entry.budget;
  const shown = whole ? contributions : contributions.slice(0, EMISSION_COLUMNS);
  const more = contributions.length - shown.length;
  const byMode = modes.map(({ mode, marginDb, status }) => `${mode} ${marginDb === null ? status : level(marginDb)}`);
  const remarks = [
    ...(more > 0 ? [`Emissions not shown: ${more}, which --ledger lists.`] : []),
    ...shown.flatMap(notesOf),
    ...dominantOf(entry.budget),
    ...(modes.length > 1 ? [`Margin in dB by mode: ${byMode.join(", ")}.`] : []),
    ...flags.map(({ code, message }) => `Flag: ${message} [${code}]`),
  ];
  return [
    printable(`${nameOf(entry)} in mode "${entry.budget.mode}": ${outcomeOf(entry.budget)}`),
    ...groupsOf(shown, EMISSION_COLUMNS).map((parts) => ledgerTable(entry, parts)),
    ...remarks.map((remark) => `  ${printable(remark)}`),
  ].join("\n");
}

export function outcomeOf(budget: Budget): string {
  if (budget.status === "clear") return "no stated emission falls in the band";
  if (budget.status === "unknown") return "the margin is unknown, and so is not met";
  const margin = `margin ${level(budget.marginDb)} dB, ${level(budget.requiredMarginDb)} dB required`;
  return budget.pass ? margin : `${margin}, ${needed(budget)} dB more needed`;
}

/** The rows of a ledger that has a column for each of `parts`. */
export function ledgerLines({ kind, budget }: Entry, parts: readonly Contribution[]): Line[] {
  const known = (db: number | null) => (db === null ? "unknown" : level(db));
  const terms = termsOf(parts).map(
    (term): Line => ({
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
    { label: "share", cell: ({ share }) => (share === null ? "-" : `${fixed(100 * share, 1)}%`) },
  ];
}

function ledgerTable(entry: Entry, parts: readonly Contribution[]): string {
  const columns = parts.map(
    (part): Column<Line> => ({
      head: `${printable(part.transmitter)}\n${printable(part.emission)}`,
      cell: (line) => line.cell(part),
    }),
  );
  return tableOf([{ head: "\ndB", cell: (line) => line.label, wrapAt: 24 }, ...columns], ledgerLines(entry, parts));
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

function dominantOf({ dominant, status }: Budget): string[] {
  if (!dominant || status === "unknown") return [];
  const { transmitter, emission, path } = dominant;
  const route = path ? `; its strongest path is ${routeOf(path)}, ${metres(path.lengthM)} m long` : "";
  return [`Dominant: ${transmitter} ${emission}${route}.`];
}
