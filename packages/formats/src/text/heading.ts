// The header of a table: where it is, how it is delimited, and what each column is called.
import { CsvError, parse } from "csv-parse/sync";

export interface Heading {
  /** As written. */
  readonly text: string;
  /** In lower case, with single spaces and without the unit. */
  readonly name: string;
  /** As written, from `name [unit]`, `name (unit)`, `name / unit` or `name_unit`. Empty if there is none. */
  readonly unit: string;
}

/** A space stands for any run of blanks. */
const DELIMITERS = ["\t", ";", ",", "|", " "] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export const CSV_DIALECT = { relax_column_count: true, relax_quotes: true, trim: true, record_delimiter: "\n" };

/** The units recognised outside square brackets. Other text in parentheses is part of the name, as in `dB(S21)`. */
const UNITS = String.raw`[kmgt]?hz|[cmuµn]?m|in|inch|mils?|ft|deg(?:rees?)?|°|rad(?:ians?)?|db[icdmw]?|lin(?:ear)?|[kmuµ]?v(?:/m)?|db ?\(?[muµ]?v/m\)?`;
const WITH_UNIT = [
  /^(.*?) ?\[([^[\]]*)\]$/,
  new RegExp(String.raw`^(.+?) ?\( ?(${UNITS}) ?\)$`, "i"),
  new RegExp(`^(.+?)(?: ?/ ?| in |[_ ])(${UNITS})$`, "i"),
];

export function parseHeading(text: string): Heading {
  const plain = text.replace(/^#|"/g, "").trim().replace(/\s+/g, " ");
  const [, name = plain, unit = ""] = WITH_UNIT.map((form) => form.exec(plain)).find(Boolean) ?? [];
  return { text, name: name.toLowerCase(), unit: unit.trim() };
}

/** A quoted name, or a word with the bracketed unit that follows it. */
const SPACED_HEADING = /"([^"]*)"|[^\s"[]+(?:\s*\[[^[\]]*\]|\s+\([^()]*\)|\s+\/\s+\S+)?/g;

/** The cells of one line of headings. A line whose quotes do not close has none. */
function splitHeadings(line: string, delimiter: Delimiter): string[] {
  if (delimiter === " ") return [...line.matchAll(SPACED_HEADING)].map(([whole, inner]) => inner ?? whole);
  try {
    return withoutEmptyEnd(parse(line, { ...CSV_DIALECT, delimiter })[0] ?? []);
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** Spreadsheets pad rows with empty cells. */
export const withoutEmptyEnd = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

export interface Header {
  readonly headings: readonly Heading[];
  readonly delimiter: Delimiter;
  /** The header's last line, counted from 1. */
  readonly line: number;
  /** The lines above it that are not blank. */
  readonly title: readonly string[];
}

/** Whether these are the headings that a reader is looking for. */
export type HeaderTest = (headings: readonly Heading[]) => boolean;

const SEARCHED = { lines: 200, characters: 200_000, headings: 10_000, headingCharacters: 1_000 };
const UNIT_CELL = new RegExp(`^[[(]?(${UNITS}|-|)[\\])]?$`, "i");
const NUMBER = /^[+\-\u2212]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i;

/** A title may hold one number after a label, as in `Range,3`. */
function looksLikeData(line: string, delimiter: Delimiter): boolean {
  const cells = splitHeadings(line, delimiter).filter(Boolean);
  return NUMBER.test(cells[0] ?? "") || cells.filter((cell) => NUMBER.test(cell)).length > 1;
}

/**
 * The line near the top that passes `isHeader`. A title may pass too, so the last such line above the numbers wins.
 * A comment mark before the header is dropped, and a row of units under it is joined to it.
 */
export function findHeader(text: string, isHeader: HeaderTest): Header | undefined {
  const lines = text.slice(0, SEARCHED.characters).split("\n", SEARCHED.lines);
  let found: Header | undefined;
  for (const [i, line] of lines.entries()) {
    const bare = line.replace(/^ *(?:[#%!]+|\/\/) */, "");
    const candidates = DELIMITERS.filter((delimiter) => bare.includes(delimiter)).flatMap((delimiter) => {
      const cells = splitHeadings(bare, delimiter);
      if (cells.length < 2 || cells.length > SEARCHED.headings) return [];
      if (cells.some((cell) => cell.length > SEARCHED.headingCharacters)) return [];
      const units = unitsRow(lines[i + 1] ?? "", delimiter);
      const headings = cells.map((cell, c) => parseHeading(units[c] ? `${cell} [${units[c]}]` : cell));
      return isHeader(headings) ? [{ headings, delimiter, line: units.length > 0 ? i + 2 : i + 1 }] : [];
    });
    if (candidates.length > 0) found = { ...candidates[0], title: lines.slice(0, i).filter((above) => above.trim()) };
    else if (found && looksLikeData(line, found.delimiter)) break;
  }
  return found;
}

function unitsRow(line: string, delimiter: Delimiter): string[] {
  const cells = delimiter === " " ? line.trim().split(/\s+/) : splitHeadings(line, delimiter);
  const units = cells.map((cell) => UNIT_CELL.exec(cell)?.[1].replace("-", ""));
  return cells.some(Boolean) && units.every((unit) => unit !== undefined) ? units : [];
}
