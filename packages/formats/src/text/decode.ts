import { InputError } from "@baffletrace/core";

/** UTF-16 shows by its byte-order mark or, without one, by the zero bytes of its first two Latin characters. */
function utf16Encoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = new TextDecoder("utf-8").decode(bytes);
  if (!text.includes("\ufffd")) return text;
  // Windows-1252 text hardly ever forms valid multi-byte sequences, so a file with more good ones than bad is UTF-8.
  const bad = text.replace(/[^\ufffd]+/g, "").length;
  const good = text.replace(/[\p{ASCII}\ufffd]+/gu, "").length;
  // Unless it is streaming, Node 20 reads this code page as Latin-1, which lacks the euro, dashes and quotes.
  return good >= bad ? text : new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

/** Whether the file starts as text, in any encoding that `decodeText` reads. */
export const looksLikeText = (bytes: Uint8Array): boolean => !decode(bytes.subarray(0, 1024)).includes("\0");

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with no byte-order mark and with every line end as LF. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(bytes);
  if (text.includes("\0")) throw new InputError(`${file}: is not text in UTF-8, UTF-16 or Windows-1252`);
  return text.replace(/\r\n?/g, "\n");
}
