import { AsyncLocalStorage } from "node:async_hooks";
import { readFile, stat } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { InputError } from "@baffletrace/core";
import { requireWithin } from "./limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "no permission to read it",
};

/** Where a file that a scene names is. One written on Windows still finds its files elsewhere. */
export function fileIn(folder: string, file: string): string {
  const path = file.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(folder, path);
}

type Witness = (file: string, bytes: Uint8Array) => void;

const witnesses = new AsyncLocalStorage<Witness>();

/** Shows `witness` each file that `work` reads, such as a mesh and the buffers or decks that the mesh names. */
export const watchingReads = <Result>(witness: Witness, work: () => Promise<Result>): Promise<Result> =>
  witnesses.run(witness, work);

/** The bytes of an ordinary file that is neither empty nor larger than `maxBytes`. */
export async function readBytes(file: string, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    throw new InputError(`${file}: ${CAUSES[error.code ?? ""] ?? `cannot be read (${error.code})`}`);
  };
  const status = await stat(file).catch(refuse);
  if (!status.isFile()) throw new InputError(`${file}: is ${status.isDirectory() ? "a folder, " : ""}not a file`);
  if (status.size === 0) throw new InputError(`${file}: the file is empty`);
  requireWithin(status.size, maxBytes, "bytes", file);
  const bytes = await readFile(file).catch(refuse);
  witnesses.getStore()?.(file, bytes);
  return bytes;
}
