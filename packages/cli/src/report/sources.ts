// The files that a report rests on, named without the user's folders.
import { basename, dirname, isAbsolute, relative } from "node:path";
import { watchingReads } from "@baffletrace/formats";
import { sha256 } from "../sha256.ts";

export interface Source {
  /** From the scene's folder. */
  readonly file: string;
  readonly sha256: string;
  /** How it was opened, and so how messages name it. */
  readonly opened?: string;
}

/** Empty for an object that has no JSON, which the check of the scene then refuses in its own words. */
function digestOf(scene: object): string {
  try {
    return sha256(JSON.stringify(scene));
  } catch {
    return "";
  }
}

/** `sources` gains each file as `work` reads it, with the checksum of the very bytes that were read. */
export async function withSources<Result>(
  scene: string | object,
  work: (sources: readonly Source[]) => Promise<Result>,
): Promise<Result> {
  const sources: Source[] = typeof scene === "string" ? [] : [{ file: "scene object", sha256: digestOf(scene) }];
  const note = (opened: string, bytes: Uint8Array): void => {
    const file = typeof scene === "string" ? relative(dirname(scene), opened) : basename(opened);
    const digest = sha256(bytes);
    if (!sources.some((known) => known.opened === opened && known.sha256 === digest))
      sources.push({ file, sha256: digest, opened });
  };
  return watchingReads(note, () => work(sources));
}

/** A file outside the scene's folder keeps only its own name. */
export const nameOf = ({ file }: Source): string =>
  /^\.\.[\\/]/.test(file) || isAbsolute(file) ? basename(file) : file.replaceAll("\\", "/");

/** The start of an absolute path, up to the name of its file. */
const FOLDERS = String.raw`(?<=^|[\s"(])(?:[A-Za-z]:)?[\\/](?:[^:"\n]*?[\\/])??`;

/** Gives a function that renames each source in a message. */
export function withoutFolders(sources: readonly Source[]): (text: string) => string {
  const escaped = (text: string) => text.replace(/[^\w\s]/g, "\\$&");
  const renamings = sources
    .toSorted((a, b) => (b.opened?.length ?? 0) - (a.opened?.length ?? 0))
    .map((source) => {
      // A stored sweep does not record how its files were opened.
      const path = source.opened ? escaped(source.opened) : FOLDERS + escaped(basename(source.file));
      return { path: new RegExp(path, "g"), name: nameOf(source) };
    });
  return (text) => renamings.reduce((rest, { path, name }) => rest.replace(path, () => name), text);
}
