// From a deck's text, and the files that it includes, to its cards.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "@baffletrace/core";
import { readBytes } from "../../files.ts";
import { LIMITS, requireWithin } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import { quoted } from "../../text/words.ts";
import { type Card, refuse as refuseCard, splitLine } from "./card.ts";

export interface Listener {
  card(card: Card): void;
  comment(text: string): void;
}

const BEGIN_BULK = /^[ \t]*BEGIN[ \t]+BULK[ \t]*(?:\$.*)?$/im;
const INCLUDE = /[ \t]*INCLUDE\s*(?:'([^']*)'|"([^"]*)"|([^\s'"$]+))/iy;

/** Gives the listener every card of the bulk data, and tells whether ENDDATA closed it. */
export async function readDeck(bytes: Uint8Array, file: string, listener: Listener): Promise<boolean> {
  const seen = new Set([resolve(file)]);
  let totalBytes = bytes.length;

  async function include(name: string, from: string, place: string): Promise<boolean> {
    // A name may run over several lines.
    const path = name
      .split("\n")
      .map((piece) => piece.trim())
      .join("")
      .replaceAll("\\", "/");
    if (isAbsolute(path) || /^[a-z][\w+.-]*:/i.test(path)) {
      throw new InputError(`${place}: ${quoted(path)} is not read: INCLUDE needs a path relative to this file`);
    }
    const included = join(dirname(from), path);
    if (seen.has(resolve(included))) throw new InputError(`${place}: ${quoted(path)} is included twice`);
    seen.add(resolve(included));
    const content = await readBytes(included, LIMITS.meshFileBytes).catch((error: Error) => {
      throw new InputError(`${place}: INCLUDE: ${error.message}`);
    });
    totalBytes += content.length;
    requireWithin(totalBytes, LIMITS.meshFileBytes, "bytes", place);
    return await read(content, included);
  }

  async function read(content: Uint8Array, name: string): Promise<boolean> {
    const text = decodeText(content, name);
    const begin = BEGIN_BULK.exec(text);
    const cards = cardAssembler(listener);
    let lineNumber = 0;
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      lineNumber++;
      if (begin && start <= begin.index) continue;
      const place = `${name}:${lineNumber}`;
      const whole = text.slice(start, end);
      const [line] = whole.split("$", 1);
      if (line.length < whole.length) listener.comment(whole.slice(line.length + 1));
      if (line.trim() === "") continue;
      INCLUDE.lastIndex = start;
      const included = INCLUDE.exec(text);
      if (!included && !/^\s*ENDDATA/i.test(line)) {
        cards.add(line, place);
        continue;
      }
      cards.flush();
      if (!included) return true;
      const path = included[1] ?? included[2] ?? included[3];
      lineNumber += path.split("\n").length - 1;
      end = text.indexOf("\n", start + included[0].length);
      if (end < 0) end = text.length;
      if (await include(path, name, place)) return true;
    }
    if (begin) throw new InputError(`${name}:${lineNumber}: the file is cut short: it has no ENDDATA`);
    cards.flush();
    return false;
  }

  return await read(bytes, file);
}

/** Joins each card's lines, and hands the card on once the next begins. */
function cardAssembler(listener: Listener): { add(line: string, place: string): void; flush(): void } {
  let card: Card | undefined;
  let expectedMark = "";
  const flush = (): void => {
    // The rest of such a card may come later in the file. Without it, a coordinate would read as zero.
    if (card && expectedMark && card.name === "GRID" && card.fields.length < 5) {
      refuseCard(card, `its continuation +${expectedMark} does not follow it`);
    }
    if (card) listener.card(card);
    card = undefined;
  };
  const label = (mark: string): string => mark.replace(/^[+*]/, "").trim().toUpperCase();
  return {
    flush,
    add(line, place) {
      const refuse = (cause: string) => new InputError(`${place}: ${cause}`);
      if (/^\s*BEGIN\b/i.test(line)) throw refuse("superelements and further bulk sections are not read");
      const { head, data, mark, isFixed } = splitLine(line);
      if (head.startsWith("=")) throw refuse("cards replicated with = are not read; export them in full");
      if (head === "" || /^[+*]/.test(head)) {
        if (!card || (label(head) && expectedMark && label(head) !== expectedMark)) {
          throw refuse("this continuation does not follow its card");
        }
        // A card that is indented past its first field must not pass for a continuation.
        if (/^\s*(GRID|C(TRIA|QUAD)\w?)\b/i.test(line)) throw refuse("a card's name must start in the first 8 columns");
        for (const field of data) card.fields.push(field);
      } else {
        const name = /^([A-Z][A-Z\d]{0,7}) *\*?$/.exec(head.toUpperCase())?.[1];
        if (!name) throw refuse(`${quoted(head)} is not the name of a Nastran card`);
        flush();
        card = { name, fields: data, isFixed, place };
      }
      expectedMark = label(mark);
    },
  };
}
