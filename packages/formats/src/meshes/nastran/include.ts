// Finding and reading the files that a deck includes.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "@baffletrace/core";
import { readBytes } from "../../files.ts";
import { LIMITS, requireWithin } from "../../limits.ts";
import { quoted } from "../../text/words.ts";

/** `name` is as the INCLUDE statement at `place`, in the file `from`, gives it. */
type Includer = (name: string, from: string, place: string) => Promise<{ file: string; bytes: Uint8Array }>;

/** Nastran's versions start a relative path at the including file or at the main deck, so both are tried, in that order. */
export function includerFor(deck: string, deckBytes: number, warn: (message: string) => void): Includer {
  const seen = new Set([resolve(deck)]);
  let totalBytes = deckBytes;
  return async (name, from, place) => {
    // A name may run over several lines.
    const path = name
      .split("\n")
      .map((piece) => piece.trim())
      .join("")
      .replaceAll("\\", "/");
    if (isAbsolute(path) || /^[a-z][\w+.-]*:/i.test(path)) {
      throw new InputError(`${place}: ${quoted(path)} is not read: INCLUDE needs a path relative to this file`);
    }
    const candidates = [...new Set([from, deck].map((start) => join(dirname(start), path)))];
    const [file = candidates[0], other] = candidates.filter((candidate) => existsSync(candidate));
    if (other) warn(`${place}: INCLUDE ${quoted(path)} is read as ${file}, but could also mean ${other}`);
    if (seen.has(resolve(file))) throw new InputError(`${place}: ${quoted(path)} is included twice`);
    seen.add(resolve(file));
    const bytes = await readBytes(file, LIMITS.meshFileBytes).catch((error: Error) => {
      throw new InputError(`${place}: INCLUDE: ${error.message}`);
    });
    totalBytes += bytes.length;
    requireWithin(totalBytes, LIMITS.meshFileBytes, "bytes", place);
    return { file, bytes };
  };
}
