// Columns that tables of fields and of S-parameters share.
import { InputError } from "@baffletrace/core";
import { type Heading, numberAt, type Row, type Table } from "../text/table.ts";
import { quoted } from "../text/words.ts";

/** The power of ten of each unit, by its name in lower case. */
export const HERTZ = new Map(Object.entries({ hz: 0, khz: 3, mhz: 6, ghz: 9, thz: 12 }));

/** Below this, frequencies with no unit are more likely MHz or GHz than Hz. */
const PLAINLY_HERTZ = 1e6;

/** The heading in lower case with only its letters and digits: `Re(Ex)`, `re_ex` and `ReEx` are all `reex`. µ is u. */
export const squeezed = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[µμ]/g, "u")
    .replace(/[^a-z0-9]/g, "");

export const isFrequency = ({ name }: Heading): boolean => /^(?:f|freq|frequency)(?:[kmgt]?hz)?$/.test(squeezed(name));

export const headingFault = ({ file, line, headings }: Table, column: number, cause: string): InputError =>
  new InputError(`${file}:${line}: column ${quoted(headings[column].text)}: ${cause}`);

export const cellFault = ({ file, headings }: Table, row: Row, column: number, cause: string): InputError =>
  new InputError(`${file}:${row.line}: column ${quoted(headings[column].text)}: ${cause}`);

/** The one column that passes `test`, if any does. */
export function findColumn(table: Table, test: (heading: Heading) => boolean): number | undefined {
  const [first, second] = table.headings.flatMap((heading, column) => (test(heading) ? [column] : []));
  if (second === undefined) return first;
  throw headingFault(table, second, `it means the same as ${quoted(table.headings[first].text)}; delete or rename one`);
}

/** Each row's frequency, if the table has such a column. */
export function frequencyColumnHz(table: Table): number[] | undefined {
  const column = findColumn(table, isFrequency);
  if (column === undefined) return undefined;
  const { name, unit } = table.headings[column];
  const stated = unit.toLowerCase() || /[kmgt]?hz$/.exec(name)?.[0];
  const power = HERTZ.get(stated ?? "hz");
  if (power === undefined) throw headingFault(table, column, "the unit must be Hz, kHz, MHz, GHz or THz");
  const frequenciesHz = table.rows.map((row) => {
    const frequencyHz = numberAt(table, row, column, power);
    if (frequencyHz < 0) throw cellFault(table, row, column, `the frequency ${row.cells[column]} is negative`);
    return frequencyHz;
  });
  if (!stated && frequenciesHz.every((frequencyHz) => frequencyHz < PLAINLY_HERTZ)) {
    const cause = `${frequenciesHz[0]} has no unit; put it in the heading, as in "Frequency [GHz]"`;
    throw cellFault(table, table.rows[0], column, cause);
  }
  return frequenciesHz;
}

/** Each row's transmitter or receiver, if there is such a column. The apostrophe that `csvLines` may add is removed. */
export function nameColumn(table: Table, role: "transmitter" | "receiver"): string[] | undefined {
  const column = findColumn(table, ({ name }) => name === role || name === (role === "transmitter" ? "tx" : "rx"));
  if (column === undefined) return undefined;
  return table.rows.map((row) => {
    if (!row.cells[column]) throw cellFault(table, row, column, "the cell is empty; fill it in or delete the row");
    return row.cells[column].replace(/^'/, "");
  });
}
