// The imports of the repository's source files, types and dynamic imports included.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./program.ts";

export interface Import {
  /** The importing file, from the repository's root. */
  readonly file: string;
  /** As it is written: a relative path, or a package's name and entry. */
  readonly name: string;
}

const IMPORT = /(?:\bfrom |\bimport ?\(?|createRequire\(.*\)\()"([^"\s]+)"(?=[;)]| with)/g;

/** Folders are named from the repository's root. One that does not exist has no imports. */
export function importsIn(...folders: string[]): Import[] {
  return folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, `${file}`)))
    .filter((file) => /\.(ts|mjs)$/.test(file))
    .flatMap((file) => {
      const found = readFileSync(join(root, file), "utf8").matchAll(IMPORT);
      return [...found].map(([, name]) => ({ file, name }));
    });
}
