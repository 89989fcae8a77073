import { appendFileSync, existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { mergeSweep, readSweep, type SweepToFileOptions, submitSweep, sweepToFile } from "../src/index.ts";
import { folder, friisDb, OPEN, SEALED, save } from "./support.ts";

const NEAR = "receivers.near.position.0";
/** The second point is bad, as the receiver meets the transmitter. */
const FOUR = { vary: { [NEAR]: "-1:2:1" }, method: "free-space", workers: 1 } as const;

let files = 0;
const fresh = (extension = "csv") => join(folder, `out-${++files}.${extension}`);
const textOf = (file: string) => readFileSync(file, "utf8");

async function swept(options: Partial<SweepToFileOptions> = {}, scene: Parameters<typeof sweepToFile>[0] = OPEN) {
  const summary = await sweepToFile(scene, { ...FOUR, out: fresh(), ...options });
  return { ...summary, text: textOf(summary.out) };
}

describe("the rows", () => {
  test("start with the paths and a link's keys, and record a bad point", async () => {
    const { text, out, ...summary } = await swept();
    expect(text).toMatch(/^receivers\.near\.position\.0,transmitter,receiver,frequencyHz,couplingDb,/);
    expect(summary).toMatchObject({ points: 4, rows: 7, failedPoints: 1, warnings: [{ code: "bad-point" }] });
    const { rows } = await readSweep(out);
    expect(rows[2]).toMatchObject({ [NEAR]: 0, couplingDb: null, error: expect.stringContaining('"near"') });
    expect(rows[5]).toMatchObject({ [NEAR]: 2, receiver: "near", couplingDb: expect.closeTo(friisDb(2, 8.2e9), 6) });
  });

  test("keep names as text in a spreadsheet, and are the same in JSON Lines", async () => {
    const names = ["=A1", "007", '\'é, "x"', "true"];
    const scene = { ...OPEN, receivers: names.map((name, i) => ({ name, position: [1, i, 0] })) };
    const options = { vary: { "receivers.=A1.harnessLoss": [1, 2] } };
    const [csv, jsonl] = [await swept(options, scene), await swept({ ...options, out: fresh("jsonl") }, scene)];
    expect(csv.text).toMatch(/,'=A1,.*,'007,.*,'true,/s);
    const rows = jsonl.text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(rows.map(({ receiver }) => receiver)).toEqual([...names, ...names]);
    expect((await readSweep(csv.out)).rows).toEqual(rows);
  });

  test("leave an unknown level empty, with its warning", async () => {
    const { out, warnings } = await swept({ vary: { [NEAR]: [1, 2] }, method: "utd", depth: 1 }, SEALED);
    const { rows } = await readSweep(out);
    expect(rows[1]).toMatchObject({ receiver: "far", couplingDb: null, warnings: expect.stringContaining("no-path") });
    expect(warnings).toContainEqual({ code: "no-path", message: expect.stringMatching(/^at 2 of 2 points.*"far"/) });
  });

  test("of margins pass only where the margin is known and met", async () => {
    const channels = [{ name: "a", center: "1 GHz", bandwidth: "2 MHz", limit: "10 dBm" }];
    const scene = {
      transmitters: [{ name: "tx", position: [0, 0, 0], carrier: "1 GHz" }],
      receivers: [{ name: "near", position: [2, 0, 0], channels }],
    };
    const { out, passedPoints } = await swept({ rfc: true, vary: { [NEAR]: [0, 1, 4] } }, scene);
    expect((await readSweep(out)).rows.map(({ marginDb, status, pass }) => [marginDb, status, pass])).toEqual([
      [null, "unknown", false],
      [expect.closeTo(10 - 30 - friisDb(1, 1e9), 3), "short", false],
      [expect.closeTo(10 - 30 - friisDb(4, 1e9), 3), "met", true],
    ]);
    expect(passedPoints).toBe(1);
  });

  test("of tolerance samples give percentiles at each node of the grid", async () => {
    const percentilesCsv = fresh();
    const loss = "receivers.near.harnessLoss";
    const options = {
      vary: { [loss]: [5, 15] },
      tolerances: { [loss]: "1 dB" },
      samples: 200,
      percentiles: [25],
      percentilesCsv,
    };
    const { percentiles, out } = await swept(options);
    const near = percentiles.filter((row) => row.receiver === "near" && row.quantity === "couplingDb");
    expect(near.map((row) => row[loss])).toEqual([5, 15]);
    // The lower quartile of a uniform ±1 dB is −0.5 dB, with a standard error of 0.06 dB.
    for (const row of near) expect(Math.abs(row.p25Db - (friisDb(2, 8.2e9) - row[loss] - 0.5))).toBeLessThan(0.25);
    expect(textOf(percentilesCsv).split("\n")[1]).toContain(`5,tx,near,8200000000,couplingDb,200,0,${near[0].minDb},`);
    expect((await swept({ ...options, out })).resumedPoints).toBe(400);
    await expect(swept({ ...options, out, percentiles: [50] })).rejects.toThrow("already exists");
  });
});

describe("resuming", () => {
  test.each(["csv", "jsonl"])("%s cut at any line, or inside one, gives the same bytes", async (extension) => {
    const { out, text } = await swept({ out: fresh(extension) });
    const ends = [...text.matchAll(/\n/g)].map(({ index }) => index + 1);
    const resumed = new Set<number>();
    for (const cut of [0, ...ends.flatMap((end) => [end - 30, end - 1, end])]) {
      writeFileSync(out, text.slice(0, cut));
      const again = await swept({ out });
      expect(again.text, `cut at ${cut}`).toBe(text);
      resumed.add(again.resumedPoints);
    }
    expect([...resumed]).toEqual([0, 1, 2, 3, 4]);
  });

  test.each([
    ["the scene object has changed", {}, { ...OPEN, frequency: "8 GHz" }],
    ["their values", { vary: { [NEAR]: "-1:3:1" } }, OPEN],
    ["made with method free-space, not knife-edge", { method: "knife-edge" }, OPEN],
    ["it holds the whole sweep, not shard 1/2", { shard: { index: 1, count: 2 } }, OPEN],
  ])("is refused, and the file kept, where %s", async (cause, options, scene) => {
    const { out, text } = await swept();
    await expect(swept({ ...options, out }, scene)).rejects.toThrow(cause);
    expect(textOf(out)).toBe(text);
    expect((await swept({ ...options, out, force: true }, scene)).text).toBe((await swept(options, scene)).text);
  });

  test("is refused where a file that a mesh includes has changed, and no input is ever replaced", async () => {
    const nodes = (z: string) => save("nodes.csv", `GRID,1,,0.,0.,${z}\nGRID,2,,1.,0.,9.\nGRID,3,,0.,1.,9.\n`);
    save("bus.bdf", "BEGIN BULK\nINCLUDE 'nodes.csv'\nCTRIA3,1,1,1,2,3\nENDDATA\n");
    const scene = save(
      "meshed.json",
      JSON.stringify({ ...OPEN, objects: [{ name: "bus", mesh: { file: "bus.bdf" } }] }),
    );
    await expect(swept({ out: nodes("9."), force: true }, scene)).rejects.toThrow("is an input");
    const { out } = await swept({}, scene);
    nodes("8.");
    await expect(swept({ out }, scene)).rejects.toThrow("nodes.csv has changed");
  });

  test("is refused by another version of the program", async () => {
    const { out } = await swept();
    writeFileSync(`${out}.sweep.json`, textOf(`${out}.sweep.json`).replace(/"program": ".*"/, '"program": "0.0.1"'));
    await expect(swept({ out })).rejects.toThrow("made by baffletrace 0.0.1");
  });

  test.each([
    [":4: is not row 1 of point 2", (lines: string[]) => lines.toSpliced(3, 1)],
    [":2: does not match its checksum", (lines: string[]) => lines.with(1, lines[1].replace(",-50.", ",-60."))],
    [":3: is not a row", (lines: string[]) => lines.with(2, "a note")],
    [":1: is not the header", (lines: string[]) => lines.map((line) => `${line}\r`)],
    [":1: is not the start of a line", (lines: string[]) => [lines.join("\r")]],
    [":1: is not the start of a line", () => ["a note"]],
    ["after the sweep's last point", (lines: string[]) => lines.with(-1, "a note")],
  ])("never cuts away what was edited: %s", async (cause, edit) => {
    const { out, text } = await swept();
    const edited = edit(text.split("\n")).join("\n");
    writeFileSync(out, edited);
    await expect(swept({ out })).rejects.toThrow(cause);
    expect(textOf(out)).toBe(edited);
  });

  test("does not touch a file that is no sweep", async () => {
    const out = save("precious.csv", "a,b\n");
    await expect(swept({ out })).rejects.toThrow("already exists");
    expect([textOf(out), existsSync(`${out}.sweep.json`), existsSync(`${out}.lock`)]).toEqual(["a,b\n", false, false]);
  });
});

test("a finished sweep that is given to Slurm submits nothing, and still writes its percentiles", async () => {
  const scene = save("open.json", JSON.stringify(OPEN));
  const options = { ...FOUR, vary: { [NEAR]: [2] }, tolerances: { [NEAR]: 0 }, samples: 2, out: fresh() };
  await sweepToFile(scene, options);
  const percentilesCsv = fresh();
  expect(await submitSweep(scene, { ...options, percentilesCsv })).toMatchObject({ arrayJob: null, mergeJob: null });
  const [, minDb] = /,near,\d+,couplingDb,2,0,([^,]+),/.exec(textOf(percentilesCsv)) ?? [];
  expect(Number(minDb)).toBeCloseTo(friisDb(2, 8.2e9), 6);
});

describe("one writer at a time", () => {
  test("holds for two that start together", async () => {
    const [out, vary] = [fresh(), { [NEAR]: "1:200:1" }];
    const outcomes = await Promise.allSettled([swept({ out, vary }), swept({ out, vary, force: true })]);
    expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
      expect.stringContaining("is being written"),
    ]);
    expect((await readSweep(out)).rows).toHaveLength(400);
  });

  test("holds against another machine, until its lock goes untouched", async () => {
    const out = fresh();
    writeFileSync(`${out}.lock`, "baffletrace 1 elsewhere token\n");
    await expect(swept({ out })).rejects.toThrow("process 1 on elsewhere");
    utimesSync(`${out}.lock`, 0, 0);
    expect((await swept({ out })).points).toBe(4);
  });

  test("stops a writer whose lock was taken", async () => {
    const out = fresh();
    const onProgress = ({ done }) => done === 2 && appendFileSync(`${out}.lock`, "another");
    await expect(swept({ out, onProgress })).rejects.toThrow("taken over");
    expect((await readSweep(out)).rows).toHaveLength(2);
  });
});

describe("merging", () => {
  const shardsOf = (count: number, options = {}) =>
    Promise.all(
      Array.from({ length: count }, async (_, i) => (await swept({ ...options, shard: { index: i + 1, count } })).out),
    );

  test.each([1, 3, 17])("%i shards, in any order, gives the bytes and the summary of one run", async (count) => {
    const options = { tolerances: { frequency: "normal:1GHz" }, samples: 3, percentiles: [10] };
    const { text, out: whole, ...summary } = await swept(options);
    const out = fresh();
    expect(await mergeSweep((await shardsOf(count, options)).reverse(), { out })).toEqual({ ...summary, out });
    expect([textOf(out), textOf(`${out}.sweep.json`)]).toEqual([text, textOf(`${whole}.sweep.json`)]);
  });

  test("names each shard that is missing, unfinished, doubled or foreign, and writes nothing", async () => {
    const [first, second, third, fourth] = await shardsOf(4);
    const out = fresh();
    await expect(mergeSweep([first, second, fourth], { out })).rejects.toThrow("shard 3/4 is missing");
    await expect(mergeSweep([first, first], { out })).rejects.toThrow("is shard 1/4, and so is");
    await expect(mergeSweep([first, ...(await shardsOf(4, { prune: 0 }))], { out })).rejects.toThrow("prune 0, not");
    await expect(mergeSweep([first, second, third, fourth], { out: third, force: true })).rejects.toThrow(
      "is an input",
    );
    writeFileSync(third, textOf(third).slice(0, -1));
    await expect(mergeSweep([first, third], { out })).rejects.toThrow(
      `shards 2/4, 4/4 are missing\n${third}: shard 3/4 is unfinished, with 0 of 1 points`,
    );
    expect(existsSync(out)).toBe(false);
  });

  test.each(["csv", "jsonl"])("refuses a %s shard whose levels have been rounded", async (extension) => {
    const { out: shard, text } = await swept({ out: fresh(extension), shard: { index: 1, count: 1 } });
    writeFileSync(shard, text.replace(/(-50\.\d\d)\d+/, "$1"));
    await expect(mergeSweep([shard], { out: fresh() })).rejects.toThrow("does not match its checksum");
  });
});

describe("format version 1", () => {
  const fixture = (name: string) => fileURLToPath(new URL(`sweep-v1/${name}`, import.meta.url));

  test.each(["rows.csv", "rows.jsonl"])("%s still opens", async (name) => {
    const { rows, variables, finished } = await readSweep(fixture(name));
    expect({ variables, finished }).toEqual({
      variables: [
        { path: "receivers.007.position.0", unit: "cm", grid: true, tolerance: false },
        { path: "frequency", unit: "Hz", grid: false, tolerance: true },
      ],
      finished: true,
    });
    expect(rows.map(({ error }) => error !== null)).toEqual([true, true, false, false]);
    for (const { receiver, couplingDb, frequency } of rows.slice(2)) {
      expect([receiver, couplingDb]).toEqual(["007", expect.closeTo(friisDb(2, frequency), 6)]);
    }
  });

  test("its sweep file still gives the same samples", async () => {
    const out = fresh();
    await sweepToFile(fixture("sweep.yaml"), { out });
    const frequencies = async (file: string) => (await readSweep(file)).rows.map(({ frequency }) => frequency);
    expect(await frequencies(out)).toEqual(await frequencies(fixture("rows.csv")));
  });

  test("is read with Windows line ends and a byte-order mark, but not in a code page", async () => {
    const { out, text } = await swept({}, { ...OPEN, transmitters: [{ name: "émetteur", position: [0, 0, 0] }] });
    const { rows } = await readSweep(out);
    writeFileSync(out, `\ufeff${text.replaceAll("\n", "\r\n")}`);
    expect((await readSweep(out)).rows).toEqual(rows);
    writeFileSync(out, text, "latin1");
    await expect(readSweep(out)).rejects.toThrow(":2: is not UTF-8");
  });

  test("a later version is refused by name", async () => {
    save("later.csv.sweep.json", '{"version": 2}');
    await expect(readSweep(save("later.csv", ""))).rejects.toThrow("update baffletrace");
  });
});
