// The files that a report was computed from, named without the user's folders.
import { basename, isAbsolute } from "node:path";

export interface InputFile {
  /** From the scene's folder. */
  readonly file: string;
  readonly sha256: string;
  /** How it was opened, and so how messages name it. */
  readonly opened?: string;
}

/** A file outside the scene's folder keeps only its own name. */
export const inputName = ({ file }: InputFile): string =>
  /^\.\.[\\/]/.test(file) || isAbsolute(file) ? basename(file) : file.replaceAll("\\", "/");

/** The start of an absolute path, up to the name of its file. */
const FOLDERS = String.raw`(?<=^|[\s"(])(?:[A-Za-z]:)?[\\/](?:[^:"\n]*?[\\/])??`;

/** Gives a function that renames each input in a message. */
export function withoutFolders(inputFiles: readonly InputFile[]): (text: string) => string {
  const escaped = (text: string) => text.replace(/[^\w\s]/g, "\\$&");
  const renamings = inputFiles
    .toSorted((a, b) => (b.opened?.length ?? 0) - (a.opened?.length ?? 0))
    .map((input) => {
      // A stored sweep does not record how its files were opened.
      const path = input.opened ? escaped(input.opened) : FOLDERS + escaped(basename(input.file));
      return { path: new RegExp(path, "g"), name: inputName(input) };
    });
  return (text) => renamings.reduce((rest, { path, name }) => rest.replace(path, () => name), text);
}
