// The shape of the workspace: which way imports run, and what each manifest names.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { importsIn } from "./support/imports.ts";
import { root } from "./support/program.ts";

/** Each may import only from those before it. */
const ORDER = ["core", "formats", "rfc", "study", "report", "api", "cli"];
/** Those that are run, and not imported. */
const TOOLS = ["@biomejs/biome", "@types/node", "typescript"];

const textOf = (...path: string[]) => readFileSync(join(root, ...path), "utf8");
const manifestOf = (...folder: string[]) => JSON.parse(textOf(...folder, "package.json"));
const needsOf = ({ dependencies, devDependencies }) => ({ ...dependencies, ...devDependencies });
const sorted = (names: string[]) => [...new Set(names)].sort();

const packagesIn = (...folders: string[]): string[] =>
  sorted(importsIn(...folders).flatMap(({ name }) => /^(?!\.|node:)(@[^/]+\/)?[^/]+/.exec(name)?.[0] ?? []));
const isOurs = (name: string) => name.startsWith("@baffletrace/");

describe.each(ORDER)("%s", (name) => {
  const home = join("packages", name);
  const sources = [join(home, "src"), join(home, "viewer")];

  test("imports only from the packages before it, and only by their names", () => {
    const earlier = ORDER.slice(0, ORDER.indexOf(name)).map((other) => `@baffletrace/${other}`);
    expect(packagesIn(...sources).filter((other) => isOurs(other) && !earlier.includes(other))).toEqual([]);
    const leaving = importsIn(...sources).filter(
      ({ file, name: path }) => /^\..*\.ts$/.test(path) && relative(home, join(dirname(file), path)).startsWith(".."),
    );
    expect(leaving).toEqual([]);
  });

  test("names what it imports and no more, at the root's versions", () => {
    const needs = Object.entries(needsOf(manifestOf(home)));
    expect(sorted(needs.map(([other]) => other))).toEqual(packagesIn(...sources));
    expect(needsOf(manifestOf())).toMatchObject(Object.fromEntries(needs.filter(([other]) => !isOurs(other))));
  });
});

test("every package has its place in the order", () => {
  expect(sorted(readdirSync(join(root, "packages")))).toEqual(sorted([...ORDER, "python"]));
});

test("core reads no file", () => {
  expect(importsIn(join("packages", "core", "src")).filter(({ name }) => name.startsWith("node:fs"))).toEqual([]);
});

describe("the root", () => {
  const { dependencies, devDependencies } = manifestOf();

  test("depends on just what the program imports", () => {
    const imported = packagesIn(...ORDER.map((name) => join("packages", name, "src")));
    expect(sorted(Object.keys(dependencies))).toEqual(imported.filter((name) => !isOurs(name)));
  });

  test("uses each of its development packages", () => {
    const folders = ORDER.flatMap((name) => ["src", "test", "viewer"].map((part) => join("packages", name, part)));
    const used = [...TOOLS, ...packagesIn("scripts", "test", "benchmarks", ...folders)];
    const unused = Object.keys(devDependencies).filter(
      (name) => !used.some((it) => [it, `@types/${it}`].includes(name)),
    );
    expect(unused).toEqual([]);
  });

  test("lists each with its licence, and pins its version", () => {
    const needs = Object.entries<string>({ ...dependencies, ...devDependencies });
    const listed = [...textOf("docs", "dependencies.md").matchAll(/^\| `(.+?)` \| (.+?) \|/gm)];
    expect(listed.map((row) => row.slice(1))).toEqual(
      needs.map(([name]) => [name, manifestOf("node_modules", name).license]),
    );
    expect(needs.filter(([, version]) => !/^\d+\.\d+\.\d+$/.test(version))).toEqual([]);
  });
});
