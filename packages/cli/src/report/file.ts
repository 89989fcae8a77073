// A report's file: a page with its foot and its viewer.
import { readFile } from "node:fs/promises";
import type { Solver } from "@baffletrace/core";
import { type Block, type Fact, type Page, renderPage } from "@baffletrace/report";
import manifest from "../../../../package.json" with { type: "json" };
import { writeOutput } from "../outputs.ts";
import { printableLines } from "../terminal/text.ts";
import { tableOf, words } from "./blocks.ts";
import { nameOf, type Source, withoutFolders } from "./sources.ts";

/** A page but for what every report has. */
export interface Draft extends Pick<Page, "subject" | "summary" | "sections"> {
  /** Default: the scene file's name. */
  readonly title?: string;
  /** The version that made the numbers. Default: this one. */
  readonly program?: string;
  readonly solver: Solver;
  readonly settings?: readonly Fact[];
}

/** The scene is the first of `sources`. Gives the size in bytes. */
export async function writeReport(out: string, draft: Draft, sources: readonly Source[]): Promise<number> {
  const { title = nameOf(sources[0]), program = manifest.version, solver, settings = [], ...body } = draft;
  const blocks: Block[] = [
    { kind: "facts", facts: [["Program", `baffletrace ${program}`], ...solverFacts(solver), ...settings] },
    tableOf([words("Input", nameOf), words<Source>("SHA-256", ({ sha256 }) => sha256)], sources),
  ];
  const page = { ...body, title, foot: { id: "record", title: "Settings and inputs", blocks } };
  // The build puts the viewer beside this code.
  const [script, style] = await Promise.all(
    ["./viewer.js", "./viewer.css"].map((name) => readFile(new URL(name, import.meta.url), "utf8")),
  );
  const renamed = withoutFolders(sources);
  const text = renderPage(page, { script, style }, (shown) => printableLines(renamed(shown)));
  await writeOutput(out, [text]);
  return Buffer.byteLength(text);
}

/** A command's options as its library names them. Those that were not given are left out. */
export const optionFacts = (options: object): Fact[] =>
  Object.entries(options).map(([key, value]) => [
    key,
    typeof value === "object" && value ? JSON.stringify(value) : value?.toString(),
  ]);

function solverFacts({ method, depth, diffractions, prune }: Solver): Fact[] {
  const search = `depth ${depth}, ${method === "auto" ? `diffractions ${diffractions}, ` : ""}prune ${prune}`;
  return [
    ["Method", method],
    ["Search", method === "auto" || method === "utd" ? search : undefined],
  ];
}
