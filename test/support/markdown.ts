// What the manual's pages hold: code blocks, links and headings.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./program.ts";

const FENCE = /^```(.*)\n([\s\S]*?)^```$/gm;

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((file) => join("docs", `${file}`)),
].filter((file) => file.endsWith(".md"));

const textOf = (page: string): string => readFileSync(join(root, page), "utf8").replaceAll("\r", "");
const proseOf = (page: string): string => textOf(page).replace(FENCE, "");

export interface Block {
  readonly language: string;
  /** What follows the language, such as `file=wall.yaml`. */
  readonly tag?: string;
  readonly text: string;
}

export const blocksOf = (page: string): Block[] =>
  [...textOf(page).matchAll(FENCE)].map(([, info, text]) => {
    const [language, tag] = info.split(" ");
    return { language, tag, text };
  });

/** Those within the repository. */
export const linksOf = (page: string): string[] =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, target]) => target);

/** As GitHub makes them. */
export const anchorsOf = (page: string): string[] =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

export interface Call {
  readonly args: string[];
  /** The lines of output that the page shows. */
  readonly shown: string[];
}

/** The calls of the program in a shell block. */
export function callsOf({ language, text }: Block): Call[] {
  if (language !== "sh" && language !== "console") return [];
  const steps = text.replaceAll("\\\n", "").split(language === "sh" ? "\n" : /^\$ /m);
  return steps.flatMap((step) => {
    const [command, ...shown] = step.split("\n").filter((line) => line.trim());
    const words = /^(?:baffletrace|npm start --) ([^#]*)/.exec(command ?? "")?.[1].match(/"[^"]*"|\S+/g);
    return words ? [{ args: words.map((word) => word.replaceAll('"', "")), shown }] : [];
  });
}
