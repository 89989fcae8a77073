import { printable } from "@baffletrace/report/printable";
import type { Column, FrequencyResponse } from "@baffletrace/report/text";
import Table from "cli-table3";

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

/** A line that says that some frequencies are not shown, or none if all are. */
export const thinningNote = <Item>(responses: readonly FrequencyResponse<Item>[]): string[] =>
  responses
    .filter(({ shown, count }) => shown.length < count)
    .slice(0, 1)
    .map(({ count }) => `  Of ${count} frequencies, these are an even spread and the strongest. --json has them all.`);
