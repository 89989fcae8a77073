// Records the files that a command reads, for its report to list.
import { basename, dirname, relative } from "node:path";
import { watchingReads } from "@baffletrace/formats";
import type { InputFile } from "@baffletrace/report";
import { sha256 } from "./sha256.ts";

/** Empty for an object that has no JSON, which the check of the scene then refuses in its own words. */
function digestOf(scene: object): string {
  try {
    return sha256(JSON.stringify(scene));
  } catch {
    return "";
  }
}

/** `inputFiles` gains each file as `work` reads it, with the checksum of the very bytes that were read. */
export async function withInputFiles<Result>(
  scene: string | object,
  work: (inputFiles: readonly InputFile[]) => Promise<Result>,
): Promise<Result> {
  const inputFiles: InputFile[] = typeof scene === "string" ? [] : [{ file: "scene object", sha256: digestOf(scene) }];
  const note = (opened: string, bytes: Uint8Array): void => {
    const file = typeof scene === "string" ? relative(dirname(scene), opened) : basename(opened);
    const digest = sha256(bytes);
    if (!inputFiles.some((known) => known.opened === opened && known.sha256 === digest))
      inputFiles.push({ file, sha256: digest, opened });
  };
  return watchingReads(note, () => work(inputFiles));
}
