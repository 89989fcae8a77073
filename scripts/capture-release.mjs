// Records what a built release promises, for the tests in test/release. Its README says when and how.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { commandNames, usageOf } from "../test/release/surfaces/commands.mjs";
import { command, inUserFolder, libraryOf } from "../test/release/surfaces/installed.mjs";
import { readTypes } from "../test/release/surfaces/read-types.mjs";
import { callOutcome, callsOf, programOutcome } from "../test/release/surfaces/results.mjs";
import { meaningOf, readScene, scenesOf, unusedIn } from "../test/release/surfaces/scenes.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const [build, release] = process.argv.slice(2).map((path) => resolve(path));
if (!release) throw new Error("usage: node scripts/capture-release.mjs BUILT_CHECKOUT test/release/NAME");
const captured = join(release, "captured");
if (existsSync(captured)) throw new Error(`${captured}: exists, and a release is captured only once`);

/** @type {(name: string, data: unknown) => void} */
function save(name, data) {
  const biome = join(root, "node_modules", "@biomejs", "biome", "bin", "biome");
  const input = JSON.stringify(data, (_, value) => (typeof value === "number" ? Number(value.toFixed(4)) : value));
  const text = execFileSync(process.execPath, [biome, "format", `--stdin-file-path=${name}`], { cwd: root, input });
  writeFileSync(join(captured, name), text);
}

/** @type {(heading: string, faults: string[]) => void} */
function refuse(heading, faults) {
  if (faults.length > 0) throw new Error([heading, ...faults].join("\n  "));
}

/** @type {(names: string[], find: (name: string) => unknown) => Promise<Record<string, any>>} */
const byName = async (names, find) =>
  Object.fromEntries(await Promise.all(names.map(async (name) => [name, await find(name)])));

/** Writes each sweep file's rows whole, in two shards, and stopped after two points, in both formats. */
async function captureSweeps(/** @type {string} */ folder) {
  const stored = join(folder, "stored");
  mkdirSync(stored);
  const names = readdirSync(folder).flatMap((file) => /^(.+)\.sweep\.yaml$/.exec(file)?.[1] ?? []);
  const sweeps = await byName(names, async (name) => {
    /** @type {(file: string, options?: object) => Promise<any>} */
    const write = (file, options) =>
      library.sweepToFile(join(folder, `${name}.sweep.yaml`), { out: join(stored, `${name}-${file}`), ...options });
    for (const format of ["csv", "jsonl"]) {
      await write(`finished.${format}`);
      for (const index of [1, 2]) await write(`shard-${index}.${format}`, { shard: { index, count: 2 } });
      const stop = new AbortController();
      const onProgress = (/** @type {{done: number}} */ { done }) => done >= 2 && stop.abort();
      await write(`stopped.${format}`, { signal: stop.signal, onProgress }).catch((error) => {
        if (!stop.signal.aborted) throw error;
      });
    }
    const { points, rows, failedPoints, passedPoints, percentiles } = await write("finished.csv");
    const { results, variables } = await library.readSweep(join(stored, `${name}-finished.csv`));
    return { results, variables, summary: { points, rows, failedPoints, passedPoints, percentiles } };
  });
  cpSync(stored, join(captured, "sweeps"), { recursive: true });
  save("sweeps.json", sweeps);
}

const library = await libraryOf(build);
const scenes = scenesOf(release);
const calls = Object.values(callsOf(release)).flat();
const usages = await byName(["", ...commandNames(build)], (name) => usageOf(build, name));
const types = await inUserFolder(build, release, (folder) => readTypes(build, join(folder, "program.mts")));

const documents = scenes.map((name) => readScene(join(release, "inputs"), name));
refuse("no scene uses:", unusedIn(JSON.parse(command(build, ["schema"]).stdout), documents));
for (const [name, { flags }] of Object.entries(usages).slice(1)) {
  const used = ["-h", "--help", ...calls.filter((call) => call.startsWith(`${name} `)).flatMap((c) => c.split(/[ =]/))];
  const unused = Object.keys(flags).filter((flag) => !used.includes(flag));
  refuse(`no call of ${name} uses:`, unused);
}
refuse("program.ts does not compile:", types.errors);

mkdirSync(captured);
save("types.json", types.exports);
save("commands.json", usages);
await inUserFolder(build, release, captureSweeps);
save("scenes.json", await byName(scenes, (name) => inUserFolder(build, release, (at) => meaningOf(library, at, name))));
const outcomes = await byName(["program.ts", ...calls], async (name) => {
  const running = name === "program.ts" ? programOutcome(build, release) : callOutcome(build, release, name);
  const { stderr, ...outcome } = await running;
  if (outcome.status !== 0) console.error(`Check that this should exit with ${outcome.status}: ${name}\n${stderr}`);
  return outcome;
});
save("results.json", outcomes);

const describer = join(root, "packages", "python", "tests", "test_release.py");
const env = { ...process.env, BAFFLETRACE: build, PYTHONPATH: join(build, "packages", "python") };
const python = process.env.BAFFLETRACE_PYTHON ?? "python3";
save("python.json", JSON.parse(execFileSync(python, ["-B", describer, release], { env, encoding: "utf8" })));
