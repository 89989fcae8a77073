import { CsvError, parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";

/** An unknown value is an empty cell. */
export type Cell = string | number | null | undefined;

/** What a spreadsheet would take for a formula, an error, a number, a date or a truth value, or would trim. */
const NOT_TEXT = /^[\s'=+\-@#\uff1d\uff0b\uff0d\uff20]|^[\d.,($][\d.,:/%e)\s+-]*$|^(?:true|false)$/i;

const ROWS_PER_PIECE = 1000;

/** A line for each row. An apostrophe keeps a name as text. */
export const csvLines = (rows: readonly (readonly (Cell | boolean)[])[]): string =>
  stringify([...rows], {
    quoted_match: /[;\t\r]/,
    cast: { string: (text) => (NOT_TEXT.test(text) ? `'${text}` : text), boolean: String },
  });

/** The cells of one such line, as text and without that apostrophe. Undefined if its quotes are broken. */
export function csvCells(line: string): string[] | undefined {
  try {
    const cells: string[] = line.includes('"') ? parse(line)[0] : line.split(",");
    return cells.map((cell) => cell.replace(/^'/, ""));
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** CSV in pieces, as the whole may be longer than a string can be. */
export function* csvOf(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  yield csvLines([header]);
  let piece: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (piece.push(row) < ROWS_PER_PIECE) continue;
    yield csvLines(piece);
    piece = [];
  }
  yield csvLines(piece);
}
