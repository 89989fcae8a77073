// Rows as lines of CSV or of JSON.
import { extname } from "node:path";
import { InputError } from "@baffletrace/core";
import { csvCells, csvLines } from "@baffletrace/formats";
import type { SweepRow } from "@baffletrace/study/sweep";
import { TEXT_COLUMNS } from "../rows.ts";

export interface RowFormat {
  /** The first line with its end, or nothing. */
  readonly header: string;
  /** A line for each row. */
  encode(rows: readonly SweepRow[]): string;
  /** Undefined for a line that is not a row of these columns. */
  decode(line: string): SweepRow | undefined;
}

const typeOf = (column: string): string =>
  TEXT_COLUMNS.has(column) ? "string" : column === "pass" ? "boolean" : "number";

/** Undefined unless there is a value of the right type, or null, for each column. */
function rowOf(columns: readonly string[], values: readonly unknown[]): SweepRow | undefined {
  const fits = (value: unknown, i: number) => value === null || typeof value === typeOf(columns[i]);
  if (values.length !== columns.length || !values.every(fits)) return undefined;
  return Object.fromEntries(columns.map((name, i) => [name, values[i]])) as SweepRow;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const csv = (columns: readonly string[]): RowFormat => ({
  header: csvLines([columns]),
  encode: (rows) => csvLines(rows.map((row) => columns.map((name) => row[name]))),
  decode(line) {
    const read = (cell: string, i: number) =>
      cell === "" ? null : TEXT_COLUMNS.has(columns[i]) ? cell : parseJson(cell);
    return rowOf(columns, csvCells(line)?.map(read) ?? []);
  },
});

const jsonLines = (columns: readonly string[]): RowFormat => ({
  header: "",
  encode: (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join(""),
  decode(line) {
    const row = Object(parseJson(line));
    return rowOf(
      columns,
      columns.map((name) => row[name]),
    );
  },
});

const FORMATS = new Map([
  [".csv", csv],
  [".jsonl", jsonLines],
  [".ndjson", jsonLines],
]);

export function formatOf(file: string, columns: readonly string[]): RowFormat {
  const format = FORMATS.get(extname(file).toLowerCase());
  if (!format) throw new InputError(`${file}: the name of a sweep's results must end in .csv or .jsonl`);
  return format(columns);
}
