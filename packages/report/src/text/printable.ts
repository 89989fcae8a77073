/** Control characters, and the marks that break a line or turn its direction. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** The text with anything that could drive a terminal written as a \u escape, which JSON also reads. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The same, for a message whose line breaks are its own. */
export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");
