import { distance } from "fastest-levenshtein";

/** The user's text in quotes, cut short and with control characters escaped. */
export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);

/** "a, b or c". */
export const alternatives = (words: readonly string[]): string =>
  words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join("");

/** The valid word that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, valid: readonly string[]): string | undefined {
  const edits = valid.map((candidate) => distance(word.toLowerCase(), candidate.toLowerCase()));
  const fewest = Math.min(...edits);
  const best = valid[edits.indexOf(fewest)];
  return fewest <= Math.max(word.length, best.length) / 2 ? best : undefined;
}

/** The cause to give for a word that is not among the valid ones. `kind` is what it should be, such as "key". */
export function unknownWord(kind: string, word: string, valid: readonly string[]): string {
  const guess = nearest(word, valid);
  const advice = guess === undefined ? `expected ${alternatives(valid)}` : `did you mean "${guess}"?`;
  return `unknown ${kind} ${quoted(word)}; ${advice}`;
}
