import Table from "cli-table3";
import { printable } from "../terminal/text.ts";

export interface Column<Row> {
  /** One or two lines. */
  readonly head: string;
  readonly cell: (row: Row) => string;
  /** Makes this a column of text, set to the left and wrapped at this width. Others hold numbers. */
  readonly wrapAt?: number;
}

export const NAME_WIDTH = 16;

/** The heads repeat after this many rows, which also bounds cli-table3's quadratic layout time. */
const PAGE_ROWS = 100;

const LINES = ["top", "top-mid", "top-left", "top-right", "bottom", "bottom-mid", "bottom-left", "bottom-right"]
  .concat(["left", "left-mid", "mid", "mid-mid", "right", "right-mid", "middle"])
  .map((line) => [line, ""]);

/** An indented table with no rules. Cells may hold users' names. */
export function tableOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const pages: string[] = [];
  for (let first = 0; first < rows.length; first += PAGE_ROWS) {
    const table = new Table({
      head: columns.map(({ head }) => head),
      colAligns: columns.map(({ wrapAt }) => (wrapAt ? "left" : "right")),
      chars: Object.fromEntries(LINES),
      style: { head: [], border: [], "padding-left": 2, "padding-right": 0 },
    });
    for (const row of rows.slice(first, first + PAGE_ROWS)) {
      table.push(columns.map(({ cell, wrapAt }) => wrapped(printable(cell(row)), wrapAt)));
    }
    pages.push(table.toString().replace(/ +$/gm, ""));
  }
  return pages.join("\n\n");
}

/** Breaks at spaces where it can. A name is never cut short, since its end may be all that tells it from another. */
function wrapped(text: string, width?: number): string {
  if (!width) return text;
  const lines = text.match(new RegExp(`.{1,${width}}(?= |$)|.{${width}}`, "gu")) ?? [];
  return lines.map((line) => line.trim()).join("\n");
}

/** A level to 0.01 dB, or a dash where there is none. */
export const level = (db: number | null | undefined): string => (db === null || db === undefined ? "-" : fixed(db, 2));

export const metres = (lengthM: number): string => fixed(lengthM, 3);

/** With no minus sign on a value that rounds to zero. */
export const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

export function frequency(frequencyHz: number): string {
  const [unitHz, unit] = frequencyHz >= 1e9 ? [1e9, "GHz"] : [1e6, "MHz"];
  return `${Number((frequencyHz / unitHz).toPrecision(7))} ${unit}`;
}

/** Splits the columns of a wide table among several. */
export const groupsOf = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
