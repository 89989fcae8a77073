// From a deck's text, and the files that it includes, to its cards.
import { InputError } from "@baffletrace/core";
import { decodeText } from "../../text/decode.ts";
import { quoted } from "../../text/words.ts";
import { type Card, refuse as refuseCard, splitLine } from "./card.ts";
import { includerFor } from "./include.ts";

export interface Listener {
  card(card: Card): void;
  comment(text: string): void;
  /** Structure that the deck may hold, and that the cards lack. */
  omission(message: string): void;
}

const BEGIN_BULK = /^[ \t]*BEGIN[ \t]+BULK[ \t]*(?:\$.*)?$/im;
/** The executive and case control sections, which come before the bulk data. */
const CONTROL = /^[ \t]*(?:CEND\b|SOL[ \t]+\w)/im;
const INCLUDE = /[ \t]*INCLUDE\s*(?:'([^']*)'|"([^"]*)"|([^\s'"$]+))/iy;
const GEOMETRY = /^\s*(?:GRID|C(?:TRIA|QUAD)\w?)[\s,*]+\d/i;

/** Gives the listener every card of the bulk data, and tells whether ENDDATA closed it. */
export async function readDeck(bytes: Uint8Array, file: string, listener: Listener): Promise<boolean> {
  const include = includerFor(file, bytes.length, listener.omission);
  // A section can start in one file and end in another. A file of cards alone is bulk data with no BEGIN BULK.
  const deck = { section: "cards" as "cards" | "control" | "bulk" | "ended", hasStrayCards: false };
  const noteStray = (place: string): void => {
    const where = deck.section === "ended" ? "after ENDDATA" : "before BEGIN BULK";
    if (!deck.hasStrayCards) listener.omission(`${place}: the cards or files ${where} are not read`);
    deck.hasStrayCards = true;
  };

  /** Returns the number of its lines. */
  async function read(content: Uint8Array, name: string): Promise<number> {
    const text = decodeText(content, name);
    const hasBegin = BEGIN_BULK.test(text);
    if (hasBegin || CONTROL.test(text)) deck.section = "control";
    const cards = cardAssembler(listener);
    let lineNumber = 0;
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      lineNumber++;
      const place = `${name}:${lineNumber}`;
      const whole = text.slice(start, end);
      const [line] = whole.split("$", 1);
      const inBulk = deck.section === "cards" || deck.section === "bulk";
      if (inBulk && line.length < whole.length) listener.comment(whole.slice(line.length + 1));
      if (line.trim() === "") continue;
      INCLUDE.lastIndex = start;
      const included = INCLUDE.exec(text);
      if (included) {
        cards.flush();
        const path = included[1] ?? included[2] ?? included[3];
        lineNumber += path.split("\n").length - 1;
        end = text.indexOf("\n", start + included[0].length);
        if (end < 0) end = text.length;
        if (deck.section === "ended") noteStray(place);
        // The control sections' own files are not needed, unless BEGIN BULK is in one of them.
        else if (inBulk || !hasBegin) await include(path, name, place).then((it) => read(it.bytes, it.file));
      } else if (!inBulk) {
        if (deck.section === "control" && BEGIN_BULK.test(line)) deck.section = "bulk";
        else if (GEOMETRY.test(line)) noteStray(place);
      } else if (/^\s*ENDDATA/i.test(line)) deck.section = "ended";
      else cards.add(line, place);
    }
    cards.flush();
    return lineNumber;
  }

  const lines = await read(bytes, file);
  if (deck.section === "bulk") throw new InputError(`${file}:${lines}: the file is cut short: it has no ENDDATA`);
  if (deck.section === "control") throw new InputError(`${file}:${lines}: the deck ends with no BEGIN BULK`);
  return deck.section === "ended";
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
