// The one reader of delimited tables, as solvers, instruments and spreadsheets save them.
import { InputError } from "@baffletrace/core";
import { CsvError, parse } from "csv-parse/sync";
import { LIMITS, requireWithin } from "../limits.ts";
import { parseDecimal } from "./decimal.ts";
import { CSV_DIALECT, findHeader, type Header, type HeaderTest, withoutEmptyEnd } from "./heading.ts";
import { quoted } from "./words.ts";

export { findHeader, type HeaderTest, type Heading } from "./heading.ts";

export interface Row {
  readonly line: number;
  /** Trimmed. Empty cells at the end are left off. */
  readonly cells: readonly string[];
}

export interface Table extends Header {
  readonly file: string;
  /** At least one. Empty rows, rules, `# ` comments and repeats of the header are left out. */
  readonly rows: readonly Row[];
  /** A cell that can only be read with a decimal comma, if there is one, and the same for a decimal point. */
  readonly decimalComma?: string;
  readonly decimalPoint?: string;
}

/**
 * The table under the header that passes `isHeader`, in text from `decodeText`. Cells are split by tabs, semicolons,
 * commas, bars or blanks. `wanted` describes the header, for the message when there is none.
 */
export function readTable(text: string, file: string, isHeader: HeaderTest, wanted: string): Table {
  const header = findHeader(text, isHeader);
  if (!header) throw new InputError(`${file}: no header was found; the table needs a line that names ${wanted}`);
  const rows = rowsUnder(header, text, file);
  if (rows.length === 0) throw new InputError(`${file}:${header.line}: there are no rows under the header`);
  const cellLike = (form: RegExp) => {
    const fits = (cell: string) => form.test(cell) && !MAYBE_THOUSANDS.test(cell);
    return rows.find(({ cells }) => cells.some(fits))?.cells.find(fits);
  };
  return { ...header, file, rows, decimalComma: cellLike(WITH_COMMA), decimalPoint: cellLike(WITH_POINT) };
}

const WITH_COMMA = /^[+\-\u2212]?\d*,\d+(?:e[+-]?\d+)?$/i;
const WITH_POINT = /^[+\-\u2212]?\d*\.\d+(?:e[+-]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[+\-\u2212]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Comments and rules. A spreadsheet's `#N/A` is neither. */
const NOT_DATA = /^ *(?:#(?: .*)?|#?[-=]{4}[-= \t,;|]*)$/gm;

function rowsUnder({ headings, delimiter, line: headerLine }: Header, text: string, file: string): Row[] {
  let [lines, start] = [0, text.length];
  for (let from = 0; from < text.length; ) {
    const next = text.indexOf("\n", from) + 1 || text.length;
    requireWithin(next - from, LIMITS.lineCharacters, "characters in one line", file);
    if (++lines === headerLine) start = next;
    from = next;
  }
  requireWithin(lines, LIMITS.tableLines, "lines", file);
  requireWithin((lines - headerLine) * headings.length, LIMITS.tableCells, "cells", file);

  const rows: Row[] = [];
  const add = (all: string[], lineInBody: number): null => {
    const [cells, line] = [withoutEmptyEnd(all.map((cell) => cell.trim())), headerLine + lineInBody];
    if (cells.length === 0 || cells.every((cell, c) => cell === headings[c]?.text.trim())) return null;
    if (cells.length > headings.length) {
      const hint = delimiter === "," ? "; with decimal commas, separate the cells by semicolons" : "";
      throw new InputError(`${file}:${line}: ${cells.length} cells are under ${headings.length} headings${hint}`);
    }
    // With blanks for delimiters, a missing cell would shift the rest into the wrong columns.
    if (delimiter === " " && cells.length < headings.length) {
      throw new InputError(`${file}:${line}: the row has ${cells.length} of its ${headings.length} values`);
    }
    rows.push({ line, cells });
    return null;
  };
  const body = text.slice(start).replace(NOT_DATA, "");
  if (delimiter === " ") {
    for (const [i, line] of body.split("\n").entries()) add(line.trim().split(/\s+/), i + 1);
    return rows;
  }
  try {
    parse(body, { ...CSV_DIALECT, delimiter, skip_empty_lines: true, on_record: (all, at) => add(all, at.lines) });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${file}:${(rows.at(-1)?.line ?? headerLine) + 1}: a quoted cell is not closed properly`);
  }
  return rows;
}

/** The number in a cell, times 10^`powerOfTen`. Anything else is refused with its line and column. */
export function numberAt(table: Table, row: Row, column: number, powerOfTen = 0): number {
  try {
    return parseDecimal(withDecimalPoint(table, (row.cells[column] ?? "").replaceAll("\u2212", "-")), powerOfTen);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = row.cells[column] ? error.message : "the cell is empty; fill it in or delete the row";
    throw new InputError(`${table.file}:${row.line}: column ${quoted(table.headings[column].text)}: ${cause}`);
  }
}

/** Digits in groups of three, which can be read only one way: 1,234.5, 1.234,5, 1,234,567 or 1 234. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** Whether 1,234 and 1.234 are decimals is told by the table's other cells. */
function withDecimalPoint({ decimalComma, decimalPoint, delimiter }: Table, cell: string): string {
  if (!MAYBE_THOUSANDS.test(cell)) {
    const separator = GROUPED.exec(cell)?.[1];
    return separator ? cell.replaceAll(separator, "").replace(",", ".") : cell;
  }
  if (cell.includes(",")) return decimalComma && !decimalPoint ? cell.replace(",", ".") : cell;
  // Semicolons come from the locales that group thousands with a point.
  if (!decimalComma && (decimalPoint || delimiter !== ";")) return cell;
  const other = decimalComma ? `also has ${quoted(decimalComma)}` : "has semicolons";
  throw new InputError(
    `${quoted(cell)} is ambiguous in a table that ${other}; write ${cell.replace(".", "")} or ${cell}0`,
  );
}
