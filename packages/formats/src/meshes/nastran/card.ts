// One entry of the bulk data, and its fields.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";

export interface Card {
  /** In capitals, without the star of the large format. */
  readonly name: string;
  /** The data fields of all its lines, trimmed. Names and continuation marks are not among them. */
  readonly fields: string[];
  /** Whether its fields are cut by column, and not by commas. */
  readonly isFixed: boolean;
  /** The file and the line where it starts. */
  readonly place: string;
}

export function refuse(card: Card, cause: string): never {
  throw new InputError(`${card.place}: ${card.name}: ${cause}`);
}

/** A whole number that is not negative. A blank field gives `blank`, or is refused if there is none. */
export function integerAt(card: Card, index: number, what: string, blank?: number): number {
  const field = card.fields[index] ?? "";
  if (field === "") return blank ?? refuse(card, `its ${what} is missing`);
  if (!/^\+?\d{1,15}$/.test(field)) refuse(card, `its ${what}, ${quoted(field)}, is not a whole number`);
  return Number(field);
}

/** An exponent may have a D for its E, or only its sign: 1.5-3 is 0.0015. */
const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ED]([+-]?\d{1,3})|([+-]\d{1,3}))?$/i;

/** A blank field is zero. */
export function realAt(card: Card, index: number): number {
  const field = card.fields[index] ?? "";
  if (field === "") return 0;
  const match = REAL.exec(field) ?? refuse(card, `${quoted(field)} is not a number; are the columns aligned?`);
  const value = Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`);
  // Nastran requires the point too. Digits without one are most often the tail of the field before.
  if (card.isFixed && value !== 0 && !field.includes(".")) {
    refuse(card, `${quoted(field)} has no decimal point; are the columns aligned?`);
  }
  return Number.isFinite(value) ? value : refuse(card, `${quoted(field)} is not a finite number`);
}

const NAME_COLUMNS = 8;
const DATA_END_COLUMN = 72;
const LINE_COLUMNS = 80;

/** One line in the small, large or free format: its first field, its data and its closing continuation mark. */
export function splitLine(line: string): { head: string; data: string[]; mark: string; isFixed: boolean } {
  if (line.slice(0, LINE_COLUMNS).includes(",")) {
    const [head, ...rest] = line.split(",").map((field) => field.trim());
    const count = head.includes("*") ? 4 : 8;
    // A free-format line may hold more fields than fit one card image, and then has no continuation mark.
    if (rest.length > count + 1) return { head, data: rest, mark: "", isFixed: false };
    return {
      head,
      data: Array.from({ length: count }, (_, i) => rest[i] ?? ""),
      mark: rest[count] ?? "",
      isFixed: false,
    };
  }
  const columns = expandTabs(line.slice(0, LINE_COLUMNS));
  const head = columns.slice(0, NAME_COLUMNS).trim();
  const width = head.includes("*") ? 16 : 8;
  const data: string[] = [];
  for (let at = NAME_COLUMNS; at < DATA_END_COLUMN; at += width) data.push(columns.slice(at, at + width).trim());
  return { head, data, mark: columns.slice(DATA_END_COLUMN, LINE_COLUMNS).trim(), isFixed: true };
}

const expandTabs = (line: string): string =>
  line.split("\t").reduce((before, after) => before.padEnd(8 * (Math.floor(before.length / 8) + 1)) + after);
