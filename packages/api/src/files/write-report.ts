import { readFile } from "node:fs/promises";
import { type Draft, type InputFile, renderReport } from "@baffletrace/report";
import manifest from "../../../../package.json" with { type: "json" };
import { writeOutput } from "./outputs.ts";

/** Writes a page with its viewer. The scene is the first of `inputFiles`. Gives the size in bytes. */
export async function writeReport(out: string, draft: Draft, inputFiles: readonly InputFile[]): Promise<number> {
  // The build puts the viewer beside this code.
  const [script, style] = await Promise.all(
    ["./viewer.js", "./viewer.css"].map((name) => readFile(new URL(name, import.meta.url), "utf8")),
  );
  const text = renderReport(draft, inputFiles, { script, style }, manifest.version);
  await writeOutput(out, [text]);
  return Buffer.byteLength(text);
}
