// Reading a solver's text line by line.
import { InputError } from "@baffletrace/core";
import { LIMITS, overLimit } from "../limits.ts";
import { quoted } from "../text/words.ts";
import { parseFrequencyHz } from "../units.ts";
import type { Source } from "./sample-set.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Fortran writes D for E, and leaves the letter out before an exponent of three digits. */
const FORTRAN_EXPONENT = /(?<=\d)(?:d(?=[+-]?\d)|(?=[+-]\d{3}$))/i;

/** Solvers never group thousands, so a comma is a decimal mark. */
function tidied(word: string): string | undefined {
  return NUMBER.exec(word.replace(",", ".").replaceAll("\u2212", "-").replace(FORTRAN_EXPONENT, "e"))?.[0];
}

export function numberOf(word: string): number {
  const plain = NUMBER.test(word) ? word : tidied(word);
  const value = plain === undefined ? Number.NaN : Number(plain);
  if (!Number.isFinite(value)) throw new InputError(`${quoted(word)} is not a finite number`);
  return value;
}

/** Splits a line at blanks and semicolons. If that gives `count` words, commas are decimal marks; if not, separators. */
export function wordsOf(line: string, count: number): string[] {
  const words = line.split(/[\s;]+/).filter(Boolean);
  if (!line.includes(",")) return words;
  return words.length === count && !/,(?!\d)/.test(line) ? words : line.split(/[\s;,]+/).filter(Boolean);
}

export function numbersOf(line: string, count: number, what: string): number[] {
  const words = wordsOf(line, count);
  if (words.length === count) return words.map(numberOf);
  throw new InputError(`expected ${what} (${count} number${count > 1 ? "s" : ""}), but found ${quoted(line)}`);
}

export function countOf(value: number, things: string): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new InputError(`the number of ${things} must be a whole number above 0, not ${value}`);
}

export const frequencyOf = (word: string, unit = "Hz"): number => parseFrequencyHz(`${numberOf(word)} ${unit}`);

export const startsWithNumber = (line: string): boolean => /^[+\-\u2212]?[.,]?\d/.test(line);

/** The lines that are neither blank nor comments, trimmed. */
export class Cursor {
  /** The number of the line that was peeked at or taken last, for error messages. A reader may set it before it throws. */
  lineNumber = 0;
  private start = 0;
  private ahead?: string;
  private readonly text: string;
  private readonly comment?: RegExp;

  constructor(text: string, comment?: RegExp) {
    this.text = text;
    this.comment = comment;
  }

  /** The next line, without consuming it. */
  peek(): string | undefined {
    while (this.ahead === undefined && this.start < this.text.length) {
      const end = this.text.indexOf("\n", this.start) + 1 || this.text.length;
      this.lineNumber++;
      if (end - this.start > LIMITS.lineCharacters) {
        throw new InputError(overLimit(end - this.start, LIMITS.lineCharacters, "characters in one line"));
      }
      const line = this.text.slice(this.start, end).trim();
      this.start = end;
      // Old DOS programs end a file with Ctrl-Z.
      if (line && line !== "\x1a" && !this.comment?.test(line)) this.ahead = line;
    }
    return this.ahead;
  }

  get done(): boolean {
    return this.peek() === undefined;
  }

  /** `what` is what the line should hold, for the message if there is none. */
  take(what: string): string {
    const line = this.peek();
    if (line === undefined) throw new InputError(`the file ends before ${what}; it may be cut short`);
    this.ahead = undefined;
    return line;
  }

  numbers(count: number, what: string): number[] {
    const line = this.take(what);
    if (this.start === this.text.length && !/\s$/.test(this.text.slice(-1))) refuseCutNumber(line);
    return numbersOf(line, count, what);
  }

  end(): void {
    if (!this.done) throw new InputError(`${quoted(this.take(""))} follows the last row that the header announces`);
  }
}

/** A file cut inside 1.8e-03 still parses. It shows by an exponent with fewer digits than those of the two numbers before. */
function refuseCutNumber(line: string): void {
  const exponents = line.split(/[\s;]+/).map((word) => /\de[+-](\d*)/i.exec(word)?.[1].length ?? 0);
  const [third, second, last] = exponents.slice(-3);
  if (last < second && second === third) throw new InputError("the file ends inside a number; it may be cut short");
}

/** Runs `read` over the lines of a file. An InputError that it throws gains the file and the line. */
export function readLines<Result>({ file, text }: Source, read: (lines: Cursor) => Result, comment?: RegExp): Result {
  const lines = new Cursor(text, comment);
  try {
    return read(lines);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}:${lines.lineNumber}: ${error.message}`) : error;
  }
}
