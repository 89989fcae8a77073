// The built program and library, as a user runs them.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { baffletrace, folder, json, program, root } from "./support/program.ts";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const node = (...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", maxBuffer: Infinity });

function written(name: string, content: string | object): string {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return name;
}

/** The MetOp-SG study's position 1, with isotropic antennas. */
const STUDY = {
  version: 1,
  frequency: "8.2 GHz",
  objects: [
    {
      name: "baffle",
      baffle: true,
      wall: {
        path: [
          [0, -2, -2],
          [0, 2, -2],
        ],
        height: 2.65,
      },
    },
  ],
  transmitters: [{ name: "x-band", position: [-1.07, 0, 0.49] }],
  receivers: [{ name: "mws", position: [1.08, 0, 0.49] }],
};
const study = written("study.json", STUDY);

/** 20·log(λ/4πd) for 2.15 m at 8.2 GHz. */
const FRIIS_DB = -57.373;

const POSITION_1 = ["knife-edge", "--d1", "1.07", "--d2", "1.08", "--height", "0.16", "--frequency", "8.2 GHz"];

describe("the command line", () => {
  it("prints its version", () => {
    expect(baffletrace("--version")).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  });

  it.each([
    [[], "Usage"],
    [["rnu"], "Did you mean run?"],
    [["run"], "scene"],
    [["run", "absent.yaml"], "absent.yaml"],
    [["run", study, "--method", "fast"], "free-space"],
    [["run", study, "--workers", "0"], "workers"],
    [["run", study, "--depth", "1.5"], "depth"],
    [["run", study, "--prune", "some"], "--prune"],
    [["run", written("typo.yaml", "version: 1\nfrequency: 1 GHz\nrecievers: []\n")], "typo.yaml:3"],
    [POSITION_1.slice(0, -2), "--frequency"],
    [[...POSITION_1, "--d1", "0"], "d1"],
    [[...POSITION_1, "--height", "3 furlongs"], "--height"],
  ])("refuses %j with status 2 and no stack trace", (args, cause) => {
    const { status, stdout, stderr } = baffletrace(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("loads no heavy package for the help or the knife edge", () => {
    const hooks = written(
      "hooks.mjs",
      `export function resolve(name, context, next) {
        if (/^(three|zod|yaml|piscina|gl-matrix|@gltf|write-excel)/.test(name)) throw new Error(\`loaded \${name}\`);
        return next(name, context);
      }`,
    );
    const guard = written(
      "guard.mjs",
      `import { register } from "node:module"; register("./${hooks}", import.meta.url);`,
    );
    const guarded = (...args: string[]) => node("--import", pathToFileURL(join(folder, guard)).href, program, ...args);
    for (const args of [["--help"], ["rfc", "--help"], POSITION_1])
      expect(guarded(...args)).toMatchObject({ status: 0, stderr: "" });
    // A run does load them, and so also shows how a failure that is not the user's ends.
    expect(guarded("run", study)).toMatchObject({ status: 3, stderr: expect.stringContaining("failed: loaded") });
  });
});

describe("knife-edge", () => {
  it("gives the study's position 1", () => {
    expect(json(...POSITION_1)).toEqual({
      v: expect.closeTo(1.614, 3),
      exactDb: expect.closeTo(17.35, 2),
      approximateDb: expect.closeTo(17.22, 2),
    });
    expect(baffletrace(...POSITION_1).stdout).toMatch(/1\.614\n.*17\.35 dB\n.*17\.22 dB\n/);
  });

  it("takes a negative height, and units", () => {
    const loss = json(...POSITION_1, "--height", "-16 cm");
    expect(loss).toMatchObject({ v: expect.closeTo(-1.614, 3), approximateDb: null });
  });
});

describe("run", () => {
  it("lets a flag override the scene's method", () => {
    expect(json("run", study, "--method", "free-space").links[0].couplingDb).toBeCloseTo(FRIIS_DB, 2);
    expect(json("run", study, "--method", "knife-edge").links[0].couplingDb).toBeCloseTo(FRIIS_DB - 17.35, 1);
  });

  it("gives the same digits on one thread and on two", () => {
    expect(json("run", study, "--workers", "2")).toEqual(json("run", study, "--workers", "1"));
  });

  it("fails, and leaves no result, when a worker dies in the midst of it", () => {
    const fault = `const { sqrt } = Math;
      let calls = 0;
      if (!require("node:worker_threads").isMainThread) Math.sqrt = (x) => (++calls < 20 ? sqrt(x) : process.exit(7));`;
    const args = ["run", study, "--workers=2", "--csv=lost.csv"];
    const { status, stdout, stderr } = node("--require", join(folder, written("fault.cjs", fault)), program, ...args);
    expect([status, stdout, existsSync(join(folder, "lost.csv"))]).toEqual([3, "", false]);
    expect(stderr).toContain("--workers 1");
  });

  it("lists as many paths as are asked for", () => {
    expect(json("run", study, "--paths", "1").links[0].paths).toHaveLength(1);
  });

  it("prints tables", () => {
    const { stdout } = baffletrace("run", study);
    expect(stdout).toMatch(/x-band +mws +8\.2 GHz +-\d+\.\d\d +-57\.37 +\d+\.\d\d +17\.35 /);
    expect(stdout).toContain("d1 1.070 m, d2 1.080 m, h 0.160 m, v 1.614");
    expect(stdout).toMatch(/\n +D +.* baffle +D( +-?\d\.\d{3}){3}\n/);
  });

  it("sends warnings to standard error", () => {
    const clear = written("clear.json", { ...STUDY, receivers: [{ name: "mws", position: [1.08, 0, 2] }] });
    const { status, stdout, stderr } = baffletrace("run", clear);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: .*baffle/m);
    expect(stdout).not.toContain("warning");
  });

  it("names the file when the engine refuses a scene", () => {
    const same = written("same.json", { ...STUDY, receivers: [{ name: "mws", position: [-1.07, 0, 0.49] }] });
    expect(baffletrace("run", same)).toMatchObject({ status: 2, stderr: expect.stringMatching(/same\.json.*mws/) });
  });

  describe("with megabytes of output", () => {
    const points = Array.from({ length: 5000 }, (_, i) => [1, 0, i / 1000]);
    const large = written("large.json", { ...STUDY, objects: [], probes: [{ name: "cut", points }] });

    it("fills a pipe to the end", () => {
      expect(json("run", large).fields[0].levelDbmVm).toHaveLength(5000);
    });

    it("leaves quietly when the reader does", async () => {
      const child = spawn(process.execPath, [program, "run", large, "--json"], { cwd: folder });
      let stderr = "";
      child.stderr.on("data", (chunk) => {
        stderr += chunk;
      });
      child.stdout.once("data", () => child.stdout.destroy());
      expect((await once(child, "close"))[0]).toBe(0);
      expect(stderr).not.toMatch(/error/i);
    });
  });
});

describe("the library", () => {
  // The package as installed: its manifest and dist/, beside its dependencies and nothing else.
  const modules = join(folder, "node_modules");
  for (const part of ["package.json", "dist"]) {
    cpSync(join(root, part), join(modules, "baffletrace", part), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(join(modules, name, ".."), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(modules, name), "junction");
  }

  it("exports a small set, and runs a scene from a file or an object", () => {
    const script = `import * as library from "baffletrace";
      const options = { method: "free-space" };
      const results = [await library.run("${study}", options), await library.run(${JSON.stringify(STUDY)}, options)];
      const refused = await library.run("${study}", { metod: "utd" }).catch((e) => e instanceof library.InputError);
      console.log(JSON.stringify([Object.keys(library), results.map(({ links }) => links[0].couplingDb), refused]));`;
    const { stdout, stderr } = node(written("script.mjs", script));
    expect(stderr).toBe("");
    const friis = expect.closeTo(FRIIS_DB, 2);
    expect(JSON.parse(stdout)).toEqual([
      [
        "InputError",
        "compare",
        "exportScene",
        "inspect",
        "knifeEdge",
        "mergeSweep",
        "openSession",
        "optimize",
        "readResultFile",
        "readSweep",
        "report",
        "rfc",
        "run",
        "submitSweep",
        "sweep",
        "sweepToFile",
      ],
      [friis, friis],
      true,
    ]);
  });

  it("exports only the types of its options and results", () => {
    const declared = readFileSync(join(root, manifest.exports["."].types), "utf8");
    expect(declared).not.toContain("*");
    const names = declared.replace(/\/\/.*|from ".*"/g, "").match(/\b[A-Z]\w+/g);
    expect(names?.sort()).toEqual(
      `Blocking Budget CompareOptions Comparison ComparisonRow Contribution Curve ExportOptions
      ExportResult Field FieldFile FieldMargin FieldSample InputError Inspection KnifeEdgeEstimate
      KnifeEdgeInput KnifeEdgeLoss LedgerLine Link Margin MergeOptions Method NetworkFile OptimizeOptions
      OptimizeResult Path Product Progress ReportOptions ReportResult ResultFile RfcOptions RfcResult
      RunOptions RunResult SceneInput Session SessionOptions SlurmOptions SolveOptions
      StoredSweep Submission SweepOptions SweepPoint
      SweepProgress SweepRow SweepSummary SweepToFileOptions Verdict Warning`.split(/\s+/),
    );
  });

  it("is typed", () => {
    const source = `import { knifeEdge, rfc, run } from "baffletrace";
      export const { links } = await run({ version: 1, frequency: "8.2 GHz" }, { method: "utd" });
      export const v: number = knifeEdge({ d1M: 1, d2M: 1, heightM: 0, frequencyHz: 1e9 }).v;
      // @ts-expect-error a level may be null
      export const db: number = links[0].couplingDb;
      export const { margins } = await rfc("a.yaml", { requiredMargin: "late", inPhase: true });
      // @ts-expect-error a margin may be null
      export const marginDb: number = margins[0].marginDb;
      // @ts-expect-error not a preset
      await rfc("a.yaml", { requiredMargin: "soon" });
      // @ts-expect-error not a method
      await run("a.yaml", { method: "fast" });
      // @ts-expect-error not a list
      await run({ version: 1, receivers: 3 });`;
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    const { status, stdout } = node(tsc, "--noEmit", "--strict", "--module", "nodenext", written("typed.mts", source));
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  });
});
