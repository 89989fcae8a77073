export interface ExportFile {
  /** Within the export's folder, with forward slashes. */
  readonly path: string;
  /** The content in pieces, made only when asked for, so that one file at a time is in memory. */
  content(): Iterable<string | Uint8Array>;
}

const MOST_NAME_CHARACTERS = 40;

/**
 * A file name for an item of a list, safe on every system whatever the user called it. The number keeps apart names
 * that differ only in letter case or in dropped characters, and rules out Windows's reserved names.
 */
export function fileStem(name: string, index: number): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z\d]+/g) ?? [];
  return [index + 1, ...words].join("-").slice(0, MOST_NAME_CHARACTERS);
}
