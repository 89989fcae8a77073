// What the sections of the reports share.
import type { Scene } from "@baffletrace/core";
import type { CurvesPanel, Series, Values } from "../figure.ts";
import type { Block, Cell, Pane, Table } from "../page/blocks.ts";
import { extentOf } from "../scales.ts";
import type { Column } from "../text/column.ts";
import { frequency, level } from "../text/numbers.ts";

export const COUPLING = { label: "Coupling", unit: "dB" };
export const FIELD = { label: "Field", unit: "dB(mV/m)" };
export const ATTENUATION = { label: "Baffle attenuation", unit: "dB" };

export const UNKNOWN: Cell = { text: "unknown", tone: "doubt" };

export const levelCell = (db: number | null): Cell => (db === null ? UNKNOWN : level(db));
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** To 0.01 dB, which is all that a page shows. */
export const rounded = (levelsDb: Values): Values =>
  levelsDb.map((db) => (db === null ? null : Math.round(100 * db) / 100));

export const note = (text: string): Block => ({ kind: "text", tone: "muted", text });

/** Like a `Column`, which can stand for one, but its cells may be coloured or be buttons. */
export type PageColumn<Row> = Omit<Column<Row>, "cell"> & { readonly cell: (row: Row, index: number) => Cell };

/** A column of text, set to the left. */
export const words = <Row>(head: string, cell: PageColumn<Row>["cell"]): PageColumn<Row> => ({
  head,
  cell,
  wrapAt: Infinity,
});

export const tableBlock = <Row>(
  columns: readonly PageColumn<Row>[],
  rows: readonly Row[],
  caption?: string,
): Table => ({
  kind: "table",
  caption,
  columns: columns.map(({ head, wrapAt }) => ({ head, words: wrapAt !== undefined })),
  rows: rows.map((row, index) => columns.map(({ cell }) => cell(row, index))),
});

const MOST_UNPICKED = 2;

/** A few panes are all shown. Of more, the reader picks one. */
export function gallery(labels: readonly string[], panes: readonly Pane[]): Block[] {
  return panes.length <= MOST_UNPICKED ? panes.flatMap(({ blocks }) => blocks) : [{ kind: "picker", labels, panes }];
}

export const byFrequency = <Item extends { readonly frequencyHz: number }>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => a.frequencyHz - b.frequencyHz);

/** An axis in MHz or GHz, logarithmic if it spans more than a decade. */
export function frequencyAxis(frequenciesHz: readonly number[]): CurvesPanel["x"] {
  const [lowHz, highHz] = extentOf(frequenciesHz) ?? [0, 0];
  const [unitHz, unit] = highHz >= 1e9 ? [1e9, "GHz"] : [1e6, "MHz"];
  return { label: "Frequency", unit, log: highHz > 10 * lowHz, values: frequenciesHz.map((hz) => hz / unitHz) };
}

/** A frequency as a picker's key, with every digit where seven would not tell it from its neighbours. */
export const frequencyKey = (hz: number, all: readonly number[]): string =>
  all.some((other) => other !== hz && Math.abs(other - hz) < 1e-5 * hz && frequency(other) === frequency(hz))
    ? `${hz} Hz`
    : frequency(hz);

/** The first series always, and each other that has a value. */
export const presentSeries = (series: readonly (Series | false)[]): Series[] =>
  series
    .filter((one) => one !== false)
    .filter(({ values }, s) => s === 0 || values.some((value) => value !== null))
    .map((one) => ({ ...one, values: rounded(one.values) }));

export const hasBaffle = ({ objects }: Scene): boolean => objects.some(({ baffle }) => baffle);
