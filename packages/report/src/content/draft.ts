// What every report shares: its title, and a foot that lists the settings and the input files.

import type { SolverSettings } from "@baffletrace/core";
import { MAX_DEPTH } from "@baffletrace/core/scene";
import { SOLVERS } from "@baffletrace/core/solvers";
import type { Block, Fact, Page } from "../page/blocks.ts";
import { renderPage, type Viewer } from "../page/render.ts";
import { printableLines } from "../text/printable.ts";
import { tableBlock, words } from "./common.ts";
import { type InputFile, inputName, withoutFolders } from "./input-files.ts";

/** A page without its foot, which `renderReport` adds. */
export interface Draft extends Pick<Page, "subject" | "summary" | "sections"> {
  /** Default: the scene file's name. */
  readonly title?: string;
  /** The version that made the numbers. Default: this one. */
  readonly program?: string;
  readonly solver: SolverSettings;
  readonly settings?: readonly Fact[];
}

/** The whole HTML file. The scene is the first of `inputFiles`, and `version` is that of the running program. */
export function renderReport(draft: Draft, inputFiles: readonly InputFile[], viewer: Viewer, version: string): string {
  const { title = inputName(inputFiles[0]), program = version, solver, settings = [], ...body } = draft;
  const blocks: Block[] = [
    { kind: "facts", facts: [["Program", `baffletrace ${program}`], ...solverFacts(solver), ...settings] },
    tableBlock([words("Input", inputName), words<InputFile>("SHA-256", ({ sha256 }) => sha256)], inputFiles),
  ];
  const page = { ...body, title, foot: { id: "record", title: "Settings and inputs", blocks } };
  const renamed = withoutFolders(inputFiles);
  return renderPage(page, viewer, (shown) => printableLines(renamed(shown)));
}

/** A command's options as its library names them. Those that were not given are left out. */
export const optionFacts = (options: object): Fact[] =>
  Object.entries(options).map(([key, value]) => [
    key,
    typeof value === "object" && value ? JSON.stringify(value) : value?.toString(),
  ]);

function solverFacts({ method, depth, diffractions, prune }: SolverSettings): Fact[] {
  const depthText = depth < MAX_DEPTH ? `depth ${depth}` : "any depth";
  const search = `${depthText}, ${SOLVERS[method].hasHigherOrders ? `diffractions ${diffractions}, ` : ""}prune ${prune}`;
  return [
    ["Method", method],
    ["Search", SOLVERS[method].tracesPaths ? search : undefined],
  ];
}
