// What a sweep's numbers rest on: the bytes that were read, and the program.
import { readFile } from "node:fs/promises";
import { relative, resolve, sep } from "node:path";
import { InputError } from "@baffletrace/core";
import { watchingReads } from "@baffletrace/formats";
import type { SweepRecord } from "@baffletrace/study/sweep";
import manifest from "../../../../package.json" with { type: "json" };
import { sha256 } from "../files/sha256.ts";

/** An input file changed during the sweep. This stops the sweep, where other input errors fail only one point. */
export class ChangedInput extends InputError {}

export class Inputs {
  readonly #digests = new Map<string, string>();

  /** Notes each file that `work` reads. Rejects if one is not as it was when it was first read. */
  async watch<Result>(work: () => Promise<Result>): Promise<Result> {
    let changed: string | undefined;
    const note = (file: string, bytes: Uint8Array): void => {
      const digest = sha256(bytes);
      if ((this.#digests.get(resolve(file)) ?? digest) !== digest) changed = file;
      else this.#digests.set(resolve(file), digest);
    };
    return await watchingReads(note, work).finally(() => {
      if (changed) throw new ChangedInput(`${changed}: has changed since the sweep started`);
    });
  }

  get files(): string[] {
    return [...this.#digests.keys()];
  }

  listedFrom(folder: string): SweepRecord["inputs"] {
    return [...this.#digests].map(([file, digest]) => ({
      file: relative(folder, file).replaceAll(sep, "/"),
      sha256: digest,
    }));
  }
}

/**
 * The version and a hash of the build, since a checkout changes more often than its version number. Hashing the two
 * entries covers every built file, because they import the others by names that hold a hash of their content.
 */
export async function programVersion(): Promise<string> {
  const read = (name: string) => readFile(new URL(name, import.meta.url), "utf8").catch(() => "");
  const built = (await read("./main.js")) + (await read("./worker.js"));
  return built ? `${manifest.version}+${sha256(built).slice(0, 8)}` : manifest.version;
}
