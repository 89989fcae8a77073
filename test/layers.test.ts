// Within a package imports run one way: among the files and sub-folders of any folder, none form a cycle.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { type Import, importsIn } from "./support/imports.ts";
import { root } from "./support/program.ts";

/** For each file or folder, the siblings that it imports from, each with one import that shows it. */
type Graph = Map<string, Map<string, string>>;

/** An import joins the two children of the deepest folder that holds both of its ends. */
function siblingGraph(imports: readonly Import[]): Graph {
  const graph: Graph = new Map();
  for (const { file, name } of imports.filter(({ name }) => name.startsWith("."))) {
    const importer = file.replaceAll("\\", "/");
    const ends = [importer, posix.join(posix.dirname(importer), name)].map((path) => path.split("/"));
    const depth = ends[0].findIndex((step, i) => step !== ends[1][i]);
    const [from, to] = ends.map((steps) => steps.slice(0, depth + 1).join("/"));
    graph.set(from, (graph.get(from) ?? new Map()).set(to, `${importer} imports ${name}`));
  }
  return graph;
}

/** The imports along each cycle that a depth-first search closes. Empty only if there is no cycle. */
function cyclesIn(graph: Graph): string[][] {
  const cycles: string[][] = [];
  const finished = new Set<string>();
  const visit = (node: string, ancestors: readonly string[], imports: readonly string[]): void => {
    if (ancestors.includes(node)) {
      cycles.push(imports.slice(ancestors.indexOf(node)));
    } else if (!finished.has(node)) {
      for (const [next, example] of graph.get(node) ?? []) visit(next, [...ancestors, node], [...imports, example]);
      finished.add(node);
    }
  };
  for (const node of graph.keys()) visit(node, [], []);
  return cycles;
}

test.each(readdirSync(join(root, "packages")))("no files or folders of %s import each other in a cycle", (name) => {
  const imports = importsIn(...["src", "viewer", "assembly"].map((part) => join("packages", name, part)));
  expect(cyclesIn(siblingGraph(imports))).toEqual([]);
});

/** Each folder may import only from those before it. */
const ORDERS = {
  "packages/core/src": ["math", "model", "accel", "mesh", "em", "keep-out", "knife-edge", "solvers", "session"],
  "packages/core/src/solvers/rays": ["visibility", "paths", "fields"],
};

test.each(Object.entries(ORDERS))("the folders of %s keep their order", (parent, order) => {
  const graph = siblingGraph(importsIn(parent));
  const upward = order.flatMap((folder, i) =>
    order.slice(i + 1).flatMap((later) => graph.get(`${parent}/${folder}`)?.get(`${parent}/${later}`) ?? []),
  );
  expect(upward).toEqual([]);
  expect(order.slice(1).filter((folder) => !graph.has(`${parent}/${folder}`))).toEqual([]);
});

test("every folder of core has its place in the order", () => {
  const folders = readdirSync(join(root, "packages/core/src")).filter((name) => name !== "index.ts");
  expect(folders.toSorted()).toEqual(ORDERS["packages/core/src"].toSorted());
});

test("only the table of solvers knows what a method's name means", () => {
  const sources = readdirSync(join(root, "packages")).map((name) => join("packages", name, "src"));
  const files = [...new Set(importsIn(...sources).map(({ file }) => file))];
  const asks = /[mM]ethod\]? [!=]==? "|case "(auto|utd|knife-edge|free-space)"/;
  expect(files.filter((file) => asks.test(readFileSync(join(root, file), "utf8")))).toEqual([]);
});

describe("the search for cycles", () => {
  const cyclesOf = (...imports: [string, string][]) =>
    cyclesIn(siblingGraph(imports.map(([file, name]) => ({ file, name }))));

  test("finds one through three files", () => {
    expect(cyclesOf(["a.ts", "./b.ts"], ["b.ts", "./c.ts"], ["c.ts", "./a.ts"])).toEqual([
      ["a.ts imports ./b.ts", "b.ts imports ./c.ts", "c.ts imports ./a.ts"],
    ]);
  });

  test("finds one between folders whose files form none", () => {
    expect(cyclesOf(["x/a.ts", "../y/b.ts"], ["y/c.ts", "../x/d.ts"])).toHaveLength(1);
  });

  test("finds one between a file and a folder", () => {
    expect(cyclesOf(["x/a.ts", "./y/b.ts"], ["x/y/c.ts", "../a.ts"])).toHaveLength(1);
  });

  test("allows two files to import the same one", () => {
    expect(cyclesOf(["a.ts", "./b.ts"], ["a.ts", "./x/c.ts"], ["b.ts", "./x/d.ts"], ["x/c.ts", "./d.ts"])).toEqual([]);
  });
});
