// Reports from the built library, which alone has the viewer beside it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import type * as Library from "../../packages/api/src/index.ts";
import { folder } from "../../packages/api/test/support.ts";
import type { PageData } from "../../packages/report/src/index.ts";

export const built: typeof Library = await import(new URL("../../dist/index.js", import.meta.url).href);

let pages = 0;
export const newPage = (): string => join(folder, `page-${pages++}.html`);

/** A page as it stands before its script runs. */
export function readPage(file: string) {
  const text = readFileSync(file, "utf8");
  const { document } = parseHTML(text);
  const data: PageData = JSON.parse(document.querySelector("#data").textContent);
  const texts = (selector: string, within = document): string[] =>
    [...within.querySelectorAll(selector)].map(({ textContent }) => textContent);
  /** The body of the first table that the selector finds. */
  const rows = (selector: string): string[][] =>
    [...document.querySelector(selector).querySelectorAll("tbody tr")].map((row) => texts("td", row));
  const panels = <Kind extends string>(kind: Kind) =>
    data.figures
      .flatMap((figure) => figure.panels)
      .filter((panel): panel is Extract<typeof panel, { kind: Kind }> => panel.kind === kind);
  return { text, document, data, texts, rows, panels };
}

export async function reportOf(scene: string | Library.SceneInput, options: Partial<Library.ReportOptions> = {}) {
  const result = await built.report(scene, { out: newPage(), workers: 1, ...options });
  return { result, ...readPage(result.out) };
}

/** A sheet whose top is level with z = 0, so that a line of sight along x grazes it. */
export const GRAZED = {
  name: "baffle",
  baffle: true,
  wall: {
    path: [
      [1, -20, -20],
      [1, 20, -20],
    ],
    height: 20,
  },
} as const;
