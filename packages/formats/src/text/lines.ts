import { InputError } from "@baffletrace/core";

/** Calls `read` with each line that is not blank, trimmed. An InputError that it throws gains the file and line. */
export function forEachLine(text: string, file: string, read: (line: string, lineNumber: number) => void): void {
  let lineNumber = 0;
  try {
    for (let start = 0; start < text.length; ) {
      const found = text.indexOf("\n", start);
      const end = found < 0 ? text.length : found;
      const line = text.slice(start, end).trim();
      lineNumber++;
      if (line) read(line, lineNumber);
      start = end + 1;
    }
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}:${lineNumber}: ${error.message}`) : error;
  }
}
