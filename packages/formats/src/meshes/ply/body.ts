import { InputError } from "@baffletrace/core";
import { parseDecimal } from "../../text/decimal.ts";
import type { NumberType } from "./header.ts";

/** The values after the header, in order. A record is one vertex, face or other element. */
export interface Body {
  /** The most values that the rest of the file has room for. */
  readonly capacity: number;
  beginRecord(): void;
  next(type: NumberType): number;
  skip(type: NumberType, count: number): void;
  endRecord(): void;
  /** Whether only white space is left. */
  isSpent(): boolean;
  /** What follows the file's name in a message. */
  place(): string;
}

const CUT_SHORT = "the file is cut short";

export function binaryBody(bytes: Uint8Array, start: number, littleEndian: boolean): Body {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = start;
  const take = (countBytes: number): number => {
    if (offset + countBytes > bytes.length) throw new InputError(CUT_SHORT);
    offset += countBytes;
    return offset - countBytes;
  };
  return {
    capacity: bytes.length - start,
    beginRecord() {},
    next: (type) => type.read(view, take(type.bytes), littleEndian),
    skip: (type, count) => void take(type.bytes * count),
    endRecord() {},
    isSpent: () => bytes.subarray(offset).every((byte) => " \r\n".includes(String.fromCharCode(byte))),
    place: () => `: byte ${offset}`,
  };
}

/** Each record has a line to itself, so that a lost or added value cannot shift those after it. */
export function textBody(text: string, start: number): Body {
  let offset = start;
  let lineNumber = text.slice(0, start).split("\n").length - 1;
  let words: string[] = [];
  let taken = 0;
  const take = (count: number): number => {
    taken += count;
    if (taken > words.length) throw new InputError("the line has fewer values than the header describes");
    return taken - count;
  };
  return {
    capacity: text.length - start,
    beginRecord() {
      let line = "";
      while (!line) {
        if (offset >= text.length) throw new InputError(CUT_SHORT);
        const found = text.indexOf("\n", offset);
        const end = found < 0 ? text.length : found;
        line = text.slice(offset, end).trim();
        offset = end + 1;
        lineNumber++;
      }
      words = line.split(/\s+/);
      taken = 0;
    },
    next: () => parseDecimal(words[take(1)]),
    skip: (_, count) => void take(count),
    endRecord() {
      if (taken < words.length) throw new InputError("the line has more values than the header describes");
    },
    isSpent: () => text.slice(offset).trim() === "",
    place: () => `:${lineNumber}`,
  };
}
