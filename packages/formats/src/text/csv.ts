import { stringify } from "csv-stringify/sync";

/** An unknown value is an empty cell. */
export type Cell = string | number | null | undefined;

/** What a spreadsheet would take for a formula, an error, a number, a date or a truth value, or would trim. */
const NOT_TEXT = /^[\s'=+\-@#\uff1d\uff0b\uff0d\uff20]|^[\d.,($][\d.,:/%e)\s+-]*$|^(?:true|false)$/i;

const ROWS_PER_PIECE = 1000;

/** CSV in pieces, as the whole may be longer than a string can be. An apostrophe keeps a name as text. */
export function* csvOf(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  const options = {
    quoted_match: /[;\t\r]/,
    cast: { string: (text: string) => (NOT_TEXT.test(text) ? `'${text}` : text) },
  };
  yield stringify([header], options);
  let piece: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (piece.push(row) < ROWS_PER_PIECE) continue;
    yield stringify(piece, options);
    piece = [];
  }
  yield stringify(piece, options);
}
