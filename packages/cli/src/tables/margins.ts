// The matrix of an analysis, and the verdict on each limit.
import { printable } from "@baffletrace/report/printable";
import {
  type Column,
  chunksOf,
  FIELD_COLUMNS,
  type LimitEntry,
  level,
  limitLabel,
  NAME_WIDTH,
  PRODUCT_COLUMNS,
  verdictText,
} from "@baffletrace/report/text";
import type { FieldMargin, Product, Verdict } from "@baffletrace/rfc";
import { tableOf } from "./layout.ts";

const MATRIX_COLUMNS = 6;
const PRODUCT_ROWS = 20;

const WHICH: readonly Column<LimitEntry>[] = [
  { head: "Receiver", cell: (entry) => entry.victim, wrapAt: NAME_WIDTH },
  { head: "Channel", cell: limitLabel, wrapAt: NAME_WIDTH },
];

function marginCell({ status, marginDb }: Verdict): string {
  if (status === "unknown") return "unknown";
  return status === "short" ? `* ${level(marginDb)}` : level(marginDb);
}

export function describeMatrix(entries: readonly LimitEntry[], transmitters: readonly string[]): string {
  const columns = transmitters.map(
    (name, t): Column<LimitEntry> => ({
      head: printable(name),
      cell: ({ budget }) => marginCell(budget.transmitters[t]),
    }),
  );
  const together: Column<LimitEntry> = { head: "Together", cell: ({ budget }) => marginCell(budget) };
  const mixed = entries.some(({ budget }) => budget.contributions.some(({ kind }) => kind === "intermodulation"));
  return [
    "Margins in dB against each transmitter. A star is short of the required margin; a dash, nothing in the band",
    chunksOf(columns, MATRIX_COLUMNS)
      .map((group) => tableOf([...WHICH, ...group, together], entries))
      .join("\n\n"),
    ...(mixed ? ["  Together also counts intermodulation, which is in no transmitter's column."] : []),
  ].join("\n");
}

export function describeVerdicts(entries: readonly LimitEntry[]): string {
  const columns: Column<LimitEntry>[] = [
    ...WHICH.map((column) => ({ ...column, head: `\n${column.head}` })),
    { head: "\nLevel", cell: ({ budget }) => level(budget.level) },
    { head: "\nLimit", cell: ({ budget }) => level(budget.limit) },
    { head: "\nUnit", cell: ({ budget }) => budget.unit, wrapAt: NAME_WIDTH },
    { head: "\nMargin", cell: ({ budget }) => level(budget.marginDb) },
    { head: "Without\nbaffles", cell: ({ budget }) => level(budget.marginWithoutBafflesDb) },
    { head: "\nRequired", cell: ({ budget }) => level(budget.requiredMarginDb) },
    { head: "\nVerdict", cell: ({ budget }) => verdictText(budget), wrapAt: 2 * NAME_WIDTH },
  ];
  return `Each limit in its worst mode, with margins in dB\n${tableOf(columns, entries)}`;
}

export const describeFieldLimits = (fields: readonly FieldMargin[]): string[] =>
  fields.length > 0 ? [`Fields at equipment, RMS\n${tableOf(FIELD_COLUMNS, fields)}`] : [];

/** The lowest orders come first, as they are the strongest. */
export function describeProducts(products: readonly Product[], order: number): string[] {
  if (order < 2) return [];
  if (products.length === 0) return [`No intermodulation product up to order ${order} falls in a channel.`];
  const shown = products.toSorted((a, b) => a.order - b.order).slice(0, PRODUCT_ROWS);
  const more = products.length - shown.length;
  const rest = more > 0 ? `\n  and ${more} more, which --json and --xlsx list` : "";
  return [`Intermodulation products in a channel, up to order ${order}\n${tableOf(PRODUCT_COLUMNS, shown)}${rest}`];
}
