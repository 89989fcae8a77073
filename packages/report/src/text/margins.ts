// The verdicts of an RFC analysis in words, and the columns of its tables.
import type { Budget, FieldMargin, Product, RfcResult, Status } from "@baffletrace/rfc";
import type { Fact } from "../page/blocks.ts";
import { type Column, NAME_WIDTH } from "./column.ts";
import type { LimitEntry } from "./limits.ts";
import { frequency, level } from "./numbers.ts";

/** The shortfall is rounded up, so that adding it is enough, and a short margin never needs 0.00 dB. */
export const shortfallText = ({ shortfallDb }: Budget): string =>
  level(shortfallDb && Math.max(1, Math.ceil(100 * shortfallDb - 1e-6)) / 100);

export function verdictText(budget: Budget): string {
  const word = { met: "met", clear: "clear", short: `SHORT by ${shortfallText(budget)}`, unknown: "UNKNOWN" }[
    budget.status
  ];
  return budget.flags.length > 0 ? `${word}, flagged` : word;
}

const figures = (value: number | null) => (value === null ? "-" : value.toPrecision(3));

export const FIELD_COLUMNS: readonly Column<FieldMargin>[] = [
  { head: "Equipment", cell: (field) => field.equipment, wrapAt: NAME_WIDTH },
  { head: "Field (V/m)", cell: (field) => (field.status === "unknown" ? "unknown" : figures(field.fieldVm)) },
  { head: "Limit (V/m)", cell: (field) => figures(field.limitVm) },
  { head: "Power density (W/m²)", cell: (field) => figures(field.powerDensityWm2) },
];

export const PRODUCT_COLUMNS: readonly Column<Product>[] = [
  { head: "Receiver", cell: (product) => product.receiver, wrapAt: NAME_WIDTH },
  { head: "Channel", cell: (product) => product.channel, wrapAt: NAME_WIDTH },
  { head: "Product", cell: (product) => product.formula, wrapAt: 2 * NAME_WIDTH },
  { head: "Order", cell: (product) => `${product.order}` },
  { head: "Frequency", cell: (product) => frequency(product.frequencyHz) },
  { head: "Level (dBm)", cell: ({ levelDbm }) => (levelDbm === null ? "not budgeted" : level(levelDbm)) },
];

export function outcomeOf(budget: Budget): string {
  if (budget.status === "clear") return "no stated emission falls in the band";
  if (budget.status === "unknown") return "the margin is unknown, and so is not met";
  const margin = `margin ${level(budget.marginDb)} dB, ${level(budget.requiredMarginDb)} dB required`;
  return budget.pass ? margin : `${margin}, ${shortfallText(budget)} dB more needed`;
}

const STATUSES: readonly Status[] = ["short", "unknown", "met", "clear"];

export function outcomeFacts(
  { pass, settings, modes, intermodulation }: RfcResult,
  entries: readonly LimitEntry[],
): Fact[] {
  const counts = STATUSES.flatMap((status) => {
    const count = entries.filter(({ budget }) => budget.status === status).length;
    return count > 0 ? [`${count} ${status}`] : [];
  });
  const flagged = entries.filter(({ budget }) => budget.flags.length > 0).length;
  const unbudgeted = intermodulation.filter(({ levelDbm }) => levelDbm === null).length;
  const floor = (db: number | null, unit: string) => (db === null ? "none" : `${db} ${unit}`);
  const { method, coupling, gainFloorDbi, crossPolarIsolationDb } = settings;
  return [
    ["Coupling", `${coupling === "in-phase" ? "in-phase bound" : "coherent sum"}, by the ${method} method`],
    ["Floors", `gain ${floor(gainFloorDbi, "dBi")}, cross-polar isolation ${floor(crossPolarIsolationDb, "dB")}`],
    ["Modes", modes.map(({ name }) => name).join(", ")],
    ["Not budgeted", unbudgeted > 0 ? `${unbudgeted} of the intermodulation products` : undefined],
    ["Result", `${pass ? "met" : "NOT MET"}: ${counts.join(", ")}${flagged > 0 ? `; ${flagged} flagged` : ""}`],
  ];
}

/** One line with the margin in each operating mode, or none where there is only one mode. */
export function marginsByMode({ modes }: Budget): string[] {
  const margins = modes.map(({ mode, marginDb, status }) => `${mode} ${marginDb === null ? status : level(marginDb)}`);
  return modes.length > 1 ? [`Margin in dB by mode: ${margins.join(", ")}.`] : [];
}
