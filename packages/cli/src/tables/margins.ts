// The matrix of an analysis, and the verdict on each limit.
import type { Budget, FieldMargin, Product, Verdict } from "@baffletrace/rfc";
import { type Entry, limitLabel } from "../margins/entries.ts";
import { printable } from "../terminal/text.ts";
import { type Column, frequency, groupsOf, level, NAME_WIDTH, tableOf } from "./layout.ts";

const MATRIX_COLUMNS = 6;
const PRODUCT_ROWS = 20;

const WHICH: readonly Column<Entry>[] = [
  { head: "Receiver", cell: (entry) => entry.victim, wrapAt: NAME_WIDTH },
  { head: "Channel", cell: limitLabel, wrapAt: NAME_WIDTH },
];

function marginCell({ status, marginDb }: Verdict): string {
  if (status === "unknown") return "unknown";
  return status === "short" ? `* ${level(marginDb)}` : level(marginDb);
}

/** The shortfall is rounded up, so that adding it is enough, and a short margin never needs 0.00 dB. */
export const needed = ({ shortfallDb }: Budget): string =>
  level(shortfallDb && Math.max(1, Math.ceil(100 * shortfallDb - 1e-6)) / 100);

export function describeMatrix(entries: readonly Entry[], transmitters: readonly string[]): string {
  const columns = transmitters.map(
    (name, t): Column<Entry> => ({ head: printable(name), cell: ({ budget }) => marginCell(budget.transmitters[t]) }),
  );
  const together: Column<Entry> = { head: "Together", cell: ({ budget }) => marginCell(budget) };
  const mixed = entries.some(({ budget }) => budget.contributions.some(({ kind }) => kind === "intermodulation"));
  return [
    "Margins in dB against each transmitter. A star is short of the required margin; a dash, nothing in the band",
    groupsOf(columns, MATRIX_COLUMNS)
      .map((group) => tableOf([...WHICH, ...group, together], entries))
      .join("\n\n"),
    ...(mixed ? ["  Together also counts intermodulation, which is in no transmitter's column."] : []),
  ].join("\n");
}

export function verdictOf(budget: Budget): string {
  const word = { met: "met", clear: "clear", short: `SHORT by ${needed(budget)}`, unknown: "UNKNOWN" }[budget.status];
  return budget.flags.length > 0 ? `${word}, flagged` : word;
}

export function describeVerdicts(entries: readonly Entry[]): string {
  const columns: Column<Entry>[] = [
    ...WHICH.map((column) => ({ ...column, head: `\n${column.head}` })),
    { head: "\nLevel", cell: ({ budget }) => level(budget.level) },
    { head: "\nLimit", cell: ({ budget }) => level(budget.limit) },
    { head: "\nUnit", cell: ({ budget }) => budget.unit, wrapAt: NAME_WIDTH },
    { head: "\nMargin", cell: ({ budget }) => level(budget.marginDb) },
    { head: "Without\nbaffles", cell: ({ budget }) => level(budget.marginWithoutBafflesDb) },
    { head: "\nRequired", cell: ({ budget }) => level(budget.requiredMarginDb) },
    { head: "\nVerdict", cell: ({ budget }) => verdictOf(budget), wrapAt: 2 * NAME_WIDTH },
  ];
  return `Each limit in its worst mode, with margins in dB\n${tableOf(columns, entries)}`;
}

const figures = (value: number | null) => (value === null ? "-" : value.toPrecision(3));

export const FIELD_COLUMNS: readonly Column<FieldMargin>[] = [
  { head: "Equipment", cell: (field) => field.equipment, wrapAt: NAME_WIDTH },
  { head: "Field (V/m)", cell: (field) => (field.status === "unknown" ? "unknown" : figures(field.fieldVm)) },
  { head: "Limit (V/m)", cell: (field) => figures(field.limitVm) },
  { head: "Power density (W/m²)", cell: (field) => figures(field.powerDensityWm2) },
];

export const describeFieldLimits = (fields: readonly FieldMargin[]): string[] =>
  fields.length > 0 ? [`Fields at equipment, RMS\n${tableOf(FIELD_COLUMNS, fields)}`] : [];

export const PRODUCT_COLUMNS: readonly Column<Product>[] = [
  { head: "Receiver", cell: (product) => product.receiver, wrapAt: NAME_WIDTH },
  { head: "Channel", cell: (product) => product.channel, wrapAt: NAME_WIDTH },
  { head: "Product", cell: (product) => product.formula, wrapAt: 2 * NAME_WIDTH },
  { head: "Order", cell: (product) => `${product.order}` },
  { head: "Frequency", cell: (product) => frequency(product.frequencyHz) },
  { head: "Level (dBm)", cell: ({ levelDbm }) => (levelDbm === null ? "not budgeted" : level(levelDbm)) },
];

/** The lowest orders come first, as they are the strongest. */
export function describeProducts(products: readonly Product[], order: number): string[] {
  if (order < 2) return [];
  if (products.length === 0) return [`No intermodulation product up to order ${order} falls in a channel.`];
  const shown = products.toSorted((a, b) => a.order - b.order).slice(0, PRODUCT_ROWS);
  const more = products.length - shown.length;
  const rest = more > 0 ? `\n  and ${more} more, which --json and --xlsx list` : "";
  return [`Intermodulation products in a channel, up to order ${order}\n${tableOf(PRODUCT_COLUMNS, shown)}${rest}`];
}
