// A report's file: its foot, its viewer, and the absence of the user's folders from it.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, relative } from "node:path";
import { InputError, type Solver } from "@baffletrace/core";
import { type Fact, type Page, renderPage } from "@baffletrace/report";
import manifest from "../../../../package.json" with { type: "json" };
import { writeOutput } from "../outputs.ts";
import { printableLines } from "../terminal/text.ts";

/** A page but for what every report has. */
export interface Draft extends Pick<Page, "subject" | "summary" | "sections"> {
  /** Default: the scene file's name. */
  readonly title?: string;
  readonly solver: Solver;
  readonly settings?: readonly Fact[];
}

export interface ReportFile {
  /** Gives the size in bytes. */
  write(draft: Draft): Promise<number>;
}

const checksumOf = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

const unreadable = (file: string) => (error: NodeJS.ErrnoException) =>
  Promise.reject(
    new InputError(`${file}: ${error.code === "ENOENT" ? "no such file" : `cannot be read (${error.code})`}`),
  );

/** From the scene's folder where it lies within that, and otherwise alone. */
function nameOf(file: string, folder: string): string {
  const within = relative(folder, file);
  return within.startsWith("..") || isAbsolute(within) ? basename(file) : within.replaceAll("\\", "/");
}

/** Call it before the work, so that the checksums are of the files as they were read. */
export async function openReport(out: string, source: string | object, inputs: readonly string[]): Promise<ReportFile> {
  const fromFile = typeof source === "string";
  const names = new Map(inputs.map((file) => [file, fromFile ? nameOf(file, dirname(source)) : basename(file)]));
  const checksums = fromFile ? [] : [["the scene, as JSON", checksumOf(JSON.stringify(source))]];
  for (const [file, name] of names) checksums.push([name, checksumOf(await readFile(file).catch(unreadable(file)))]);

  // Messages name files as the user did, with folders that are not for the report's readers.
  const longestFirst = [...names].sort(([a], [b]) => b.length - a.length);
  const shown = (text: string) =>
    printableLines(longestFirst.reduce((rest, [file, name]) => rest.replaceAll(file, () => name), text));

  return {
    async write({ title = fromFile ? basename(source) : "Scene", solver, settings = [], ...body }) {
      const facts: Fact[] = [["Program", `baffletrace ${manifest.version}`], ...solverFacts(solver), ...settings];
      const columns = ["Input", "SHA-256"].map((head) => ({ head, words: true }));
      const blocks = [{ kind: "facts", facts } as const, { kind: "table", columns, rows: checksums } as const];
      const page = { ...body, title, foot: { id: "record", title: "Settings and inputs", blocks } };
      // The build puts the viewer beside this code.
      const [script, style] = await Promise.all(
        ["./viewer.js", "./viewer.css"].map((name) => readFile(new URL(name, import.meta.url), "utf8")),
      );
      const text = renderPage(page, { script, style }, shown);
      await writeOutput(out, [text]);
      return Buffer.byteLength(text);
    },
  };
}

function solverFacts({ method, depth, diffractions, prune }: Solver): Fact[] {
  const search = `depth ${depth}, ${method === "auto" ? `diffractions ${diffractions}, ` : ""}prune ${prune}`;
  return [
    ["Method", method],
    ["Search", method === "auto" || method === "utd" ? search : undefined],
  ];
}
