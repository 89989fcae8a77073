// Sweeps as a user runs and stops them, and the examples in scenes/sweeps.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { readSweep } from "../packages/api/src/index.ts";
import { baffletrace, folder, json, program, root } from "./support/program.ts";
import { X_BAND_HZ } from "./support/scenes.ts";
import { halfPlaneGains, levelDb } from "./support/theory.ts";

const HEIGHT = "objects.baffle.wall.height";
const scene = (name: string) => join(root, "scenes", name);
const textOf = (name: string) => readFileSync(join(folder, name), "utf8");
const hasSignals = process.platform !== "win32";

describe("a sweep that is cut off", () => {
  const POINTS = 150;
  const args = ["sweep", scene("study-helix.yaml"), "--method=knife-edge", `--vary=${HEIGHT}=50.001m:50.15m:1mm`];
  beforeAll(() => expect(json(...args, "--out=whole.csv").points).toBe(POINTS));

  function expectResumes(out: string): void {
    const { resumedPoints } = json(...args, `--out=${out}`);
    expect(resumedPoints).toBeGreaterThan(0);
    expect(resumedPoints).toBeLessThan(POINTS);
    expect(textOf(out)).toBe(textOf("whole.csv"));
    expect(existsSync(join(folder, `${out}.lock`))).toBe(false);
  }

  /** Has the program signal itself once it has written some rows, so that it can never finish first. */
  function stopped(out: string, signal: string) {
    const watcher = `import { statSync } from "node:fs";
      (function watch() {
        if (statSync("${out}", { throwIfNoEntry: false })?.size > 5000) process.kill(process.pid, "${signal}");
        else setImmediate(watch).unref();
      })();`;
    writeFileSync(join(folder, "watcher.mjs"), watcher);
    return spawnSync(process.execPath, ["--import=./watcher.mjs", program, ...args, `--out=${out}`], {
      cwd: folder,
      encoding: "utf8",
    });
  }

  test("by a kill resumes to the same bytes", () => {
    stopped("killed.csv", "SIGKILL");
    expect(existsSync(join(folder, "killed.csv.lock"))).toBe(true);
    expectResumes("killed.csv");
  });

  test.runIf(hasSignals)("by Ctrl-C says so, and resumes", () => {
    expect(stopped("stopped.csv", "SIGINT")).toMatchObject({ status: 130, stderr: expect.stringContaining("resumes") });
    expectResumes("stopped.csv");
  });

  test.runIf(hasSignals)("by a disk that takes no more says so, and resumes", () => {
    const limited = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, program, ...args, "--out=full.csv"];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folder, encoding: "utf8" });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/full\.csv: .*the same command resumes\n$/)]);
    expectResumes("full.csv");
  });

  test("into shards merges to the same bytes", () => {
    for (const index of [1, 2]) json(...args, `--shard=${index}/2`, `--out=part-${index}.csv`);
    json("merge", "part-2.csv", "part-1.csv", "part-1.csv.sweep.json", "--out=merged.csv");
    expect(textOf("merged.csv")).toBe(textOf("whole.csv"));
  });
});

test("a worker that dies stops a sweep and marks no point as bad, so the same command finishes it", () => {
  const fault = `if (!require("node:worker_threads").isMainThread) Math.sqrt = () => process.exit(7);`;
  writeFileSync(join(folder, "fault.cjs"), fault);
  const args = ["sweep", scene("study-position-1.yaml"), `--vary=${HEIGHT}=50.1m`, "--out=died.csv"];
  const died = spawnSync(process.execPath, ["--require=./fault.cjs", program, ...args, "--workers=2"], { cwd: folder });
  expect(died.status).toBe(3);
  expect(json(...args, "--workers=1")).toMatchObject({ points: 1, resumedPoints: 0, failedPoints: 0 });
});

test.each([
  [1, "a margin is short", ["--rfc", "--method=free-space", `--vary=${HEIGHT}=0.1`]],
  [2, "every point is bad", [`--vary=${HEIGHT}=-1,-2`]],
  [2, "a path is given twice", ["--vary=frequency=1GHz", "--vary=frequency=2GHz"]],
])("the exit status is %i where %s", (status, _, flags) => {
  expect(baffletrace("sweep", scene("metop-sg-a.yaml"), "--out=status.csv", "--force", ...flags).status).toBe(status);
});

describe("the example", () => {
  const rowsOf = async (name: string) => {
    const summary = json("sweep", scene(`sweeps/${name}.yaml`), `--out=${name}.csv`);
    expect(summary.warnings).toEqual([]);
    return { ...summary, rows: (await readSweep(join(folder, `${name}.csv`))).rows };
  };

  /** Sommerfeld's half-plane at the study's position 1, with E along the edge and across it. */
  function halfPlaneDb(heightM: number): number[] {
    const { along, across } = halfPlaneGains(1.07, 1.08, heightM, X_BAND_HZ);
    return [along, across * Math.cos(Math.atan2(heightM, 1.07))].map((gain) => -levelDb([gain]));
  }

  test("of attenuation against height follows the half-plane", async () => {
    const { rows } = await rowsOf("height");
    expect(rows).toHaveLength(32);
    for (const row of rows) {
      const exactDb = halfPlaneDb(row[HEIGHT] - 50)[row.row - 1];
      expect(Math.abs(row.baffleAttenuationDb - exactDb), `${row[HEIGHT]}`).toBeLessThan(0.15);
    }
  });

  test("of the solar array couples most by the mirror image, when the array faces the deck", async () => {
    const { rows } = await rowsOf("array-rotation");
    const worst = rows.reduce((a, b) => (b.couplingDb > a.couplingDb ? b : a));
    expect(worst).toMatchObject({ "objects.array.rotation.angle": 0, strongestPath: "R by array" });
    // A dipole's 1.76 dBi and Friis over the 4.47 m to its image. The rims and the other paths add their ripple.
    const imageDb = 1.76 + 20 * Math.log10(299_792_458 / X_BAND_HZ / (4 * Math.PI * Math.hypot(2, 4)));
    expect(Math.abs(worst.couplingDb - imageDb)).toBeLessThan(3);
    expect(rows.at(-1).couplingDb).toBeCloseTo(rows[0].couplingDb, 3);
  });

  test("of tolerances spreads as the half-plane does over ±5 mm", async () => {
    const { percentiles } = await rowsOf("tolerances");
    const { p5Db, p50Db, p95Db } = percentiles.find(({ quantity }) => quantity === "baffleAttenuationDb");
    const exactDb = [0.1555, 0.16, 0.1645].map((heightM) => halfPlaneDb(heightM)[0]);
    for (const [i, db] of [p5Db, p50Db, p95Db].entries()) expect(Math.abs(db - exactDb[i])).toBeLessThan(0.1);
  });

  test("script type-checks, runs, and stops at the first height that gives 20 dB", () => {
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(root, join(folder, "node_modules", "baffletrace"), "junction");
    const [source, built] = [scene("sweeps/lowest-baffle.ts"), join(folder, "script.mjs")];
    const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    expect(node(tsc, "--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", source)).toMatchObject({
      status: 0,
      stdout: "",
    });
    buildSync({ entryPoints: [source], outfile: built });
    const { status, stdout } = node(built);
    const heightCm = [20, 22, 24, 26, 28, 30].find((cm) => Math.min(...halfPlaneDb(cm / 100)) >= 20);
    expect([status, stdout.trimEnd().split("\n").at(-1)]).toEqual([0, expect.stringMatching(`^${heightCm} cm: 20\\.`)]);
  });
});
