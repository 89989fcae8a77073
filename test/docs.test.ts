// The manual and each --help, held against the program.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { validateScene } from "../packages/formats/src/index.ts";
import { exampleFolder, placeScenes } from "./support/examples.ts";
import { anchorsOf, type Block, blocksOf, type Call, callsOf, linksOf, PAGES } from "./support/markdown.ts";
import { baffletrace, program, root } from "./support/program.ts";

const COMMANDS = [...baffletrace("--help").stdout.matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);
const HELP = Object.fromEntries(COMMANDS.map((name) => [name, baffletrace(name, "--help").stdout]));
const examplesIn = (help: string): Block => ({
  language: "sh",
  text: help.split(/^Examples?:$/m)[1]?.replace(/^ +/gm, "") ?? "",
});

test("each command has an example in its help, and a row in the table of commands", () => {
  expect(COMMANDS).toEqual(expect.arrayContaining(["init", "run", "export"]));
  const table = readFileSync(join(root, "docs", "commands.md"), "utf8");
  for (const name of COMMANDS) {
    expect(callsOf(examplesIn(HELP[name]))[0].args[0]).toBe(name);
    expect(table).toContain(`[\`${name}\`](`);
  }
});

test.each(PAGES)("%s has sound links, flags and scenes", (page) => {
  const broken = linksOf(page).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
  for (const { args } of blocksOf(page).flatMap(callsOf)) {
    for (const flag of args.filter((word) => word.startsWith("--"))) {
      expect(HELP[args[0]]).toContain(`\n  ${flag.split("=")[0]} `);
    }
  }
  for (const { text } of blocksOf(page).filter(({ language }) => language === "yaml")) {
    const data = parse(text);
    // The others are parts of a scene, or sweep files.
    if (data.objects || data.transmitters) validateScene({ name: page, data });
  }
});

const NUMBER = /-?\d+(?:\.\d+)?%?/g;

/** Counts and shares move with the engine's pruning, so only decimals are compared. */
function isLike(shown: string, printed: string): boolean {
  const wordsOf = (line: string) => line.replace(NUMBER, "#").replace(/\s+/g, " ").trim();
  const numbers = printed.match(NUMBER) ?? [];
  const isNear = (text: string, i: number) => !/\.\d+$/.test(text) || Math.abs(Number(text) - Number(numbers[i])) < 0.5;
  return wordsOf(shown) === wordsOf(printed) && (shown.match(NUMBER) ?? []).every(isNear);
}

const node = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

function runCall({ args, shown }: Call, home: string): void {
  const { status, stdout, stderr } = node(home, program, ...args);
  expect([0, 1], `${args.join(" ")}\n${stderr}`).toContain(status);
  const missing = shown.filter((line) => !stdout.split("\n").some((printed) => isLike(line, printed)));
  expect(missing, stdout).toEqual([]);
}

function runScript(text: string, home: string): void {
  writeFileSync(join(home, "example.mts"), text);
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const compiled = node(home, tsc, "--strict", "--skipLibCheck", "--module", "nodenext", "example.mts");
  expect(compiled).toMatchObject({ status: 0, stdout: "" });
  const { status, stderr } = node(home, "example.mjs");
  expect(status, stderr).toBe(0);
}

/** In order, in one folder. What needs a cluster is left to slurm.test.ts. */
function runBlocks(blocks: readonly Block[]): void {
  const home = exampleFolder();
  for (const block of blocks) {
    placeScenes(home, { exact: block.language === "console" });
    const [how, file] = block.tag?.split("=") ?? [];
    if (file) (how === "append" ? appendFileSync : writeFileSync)(join(home, file), block.text);
    if (block.language === "ts") runScript(block.text, home);
    for (const call of callsOf(block)) if (!call.args.includes("--slurm")) runCall(call, home);
  }
}

test("the examples of the README run", () => runBlocks(blocksOf("README.md")));

describe.runIf(process.env.BAFFLETRACE_SLOW)("the examples run", () => {
  const isRun = (block: Block) => block.language === "ts" || callsOf(block).length > 0;
  test.each(PAGES.slice(1).filter((page) => blocksOf(page).some(isRun)))("in %s", (page) => runBlocks(blocksOf(page)));

  // Those of merge and init follow on from other commands, or need an empty folder.
  test.each(COMMANDS.filter((name) => name !== "merge" && name !== "init"))("in the help of %s", (name) =>
    runBlocks([examplesIn(HELP[name])]),
  );
});
