// The frequencies in the text at the top of a GRASP grid, which versions of GRASP write in several ways.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { type Cursor, countOf, frequencyOf, startsWithNumber } from "../cursor.ts";
import type { Notes } from "../notes.ts";
import { requireSets } from "../sample-set.ts";

const FREQUENCY = String.raw`(\d[\d.,]*(?:e[+-]?\d+)?) *([kmgt]?hz)`;
const RANGE = new RegExp(
  String.raw`^start_frequency: *${FREQUENCY}[, ]+end_frequency: *${FREQUENCY}[, ]+number_of_frequencies: *(\d+)`,
  "i",
);

/** `start_frequency: 8 GHz, end_frequency: 9 GHz, number_of_frequencies: 3`, or `8 GHz, 9 GHz`. Otherwise empty. */
function rangeOrList(text: string): number[] {
  const range = RANGE.exec(text);
  if (!range) {
    const each = new RegExp(FREQUENCY, "gi");
    const isList = /^(?:sequence)?[\s,()]*$/i.test(text.replace(each, ""));
    return isList ? [...text.matchAll(each)].map(([, number, unit]) => frequencyOf(number, unit)) : [];
  }
  const [fromHz, toHz] = [frequencyOf(range[1], range[2]), frequencyOf(range[3], range[4])];
  const count = countOf(Number(range[5]), "frequencies");
  requireSets(count);
  return Array.from({ length: count }, (_, i) => fromHz + ((toHz - fromHz) * i) / (count - 1 || 1));
}

/** Reads up to the `++++`. The list under `FREQUENCIES [GHz]:` is preferred to what follows `FREQUENCY:`. */
export function readFrequenciesHz(lines: Cursor, notes: Notes): number[] {
  const [listedHz, statedHz]: number[][] = [[], []];
  const take = () => lines.take("the ++++ that ends a GRASP grid's header");
  const isContinued = (next = "") => startsWithNumber(next) || /^(?:start_|end_|number_of_)frequenc/i.test(next);
  let unread: string | undefined;
  for (let line = take(); !line.startsWith("++++"); line = take()) {
    const [, key, unit, first] = /^(frequency|frequencies) *(?:\[(\w+)\])? *:(.*)$/i.exec(line) ?? [];
    if (!key) continue;
    let text = first;
    while (isContinued(lines.peek())) text += ` ${take()}`;
    const words = text.split(/,?\s+|,$/).filter(Boolean);
    const found = unit ? words.map((word) => frequencyOf(word, unit)) : rangeOrList(text.trim());
    requireSets(found.length);
    (unit ? listedHz : statedHz).push(...found);
    if (found.length === 0) unread = line;
  }
  if (listedHz.length > 0) return listedHz;
  if (unread && statedHz.length > 0) throw new InputError(`the header's line ${quoted(unread)} is not understood`);
  if (unread)
    notes.warn("pattern-assumed", "header", `the line ${quoted(unread)} is not understood; set \`frequency\``);
  return statedHz;
}
