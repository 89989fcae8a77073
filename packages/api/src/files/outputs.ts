// Files that a command writes. They are checked before the work starts, and appear whole or not at all.
import { access, constants, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { InputError } from "@baffletrace/core";

const CAUSES: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "no permission to write it",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it has reached the largest size that a file may have",
};

export const unwritable = (file: string, { code = "" }: NodeJS.ErrnoException): InputError =>
  new InputError(`${file}: ${CAUSES[code] ?? `cannot be written (${code})`}`);

const statusOf = (file: string) => stat(file, { bigint: true }).catch(() => undefined);

/** An input is never replaced, under any of its names. Another file is replaced only with `force`. */
export async function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly string[],
  force = false,
): Promise<void> {
  const read = await Promise.all(inputs.map(statusOf));
  const taken = new Set<string>();
  for (const file of outputs) {
    if (file === undefined) continue;
    if (typeof file !== "string" || !file) throw new InputError("an output needs a file name");
    if (taken.has(resolve(file))) throw new InputError(`${file}: is named for two outputs`);
    taken.add(resolve(file));
    await access(dirname(file), constants.W_OK).catch((error) => Promise.reject(unwritable(file, error)));
    const status = await statusOf(file);
    if (!status) continue;
    if (read.some((input) => input?.dev === status.dev && input.ino === status.ino)) {
      throw new InputError(`${file}: is an input of this command; write to another file`);
    }
    if (!status.isFile()) throw new InputError(`${file}: is not an ordinary file`);
    if (!force) throw new InputError(`${file}: already exists; add --force to replace it`);
  }
}

export async function writeOutput(file: string, content: Iterable<string | Uint8Array>): Promise<void> {
  const partial = `${file}.${process.pid}.partial`;
  try {
    await writeFile(partial, content);
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error instanceof Error && "syscall" in error ? unwritable(file, error as NodeJS.ErrnoException) : error;
  }
}
