// The pages of compare, sweep and optimize.
import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { harmonicScene, MARGIN_DB } from "../packages/api/test/rfc-scene.ts";
import { cstExport, folder, friisDb, OPEN, SEALED, save } from "../packages/api/test/support.ts";
import { built, GRAZED, newPage, readPage } from "./support/report.ts";

const near = (db: number) => expect.closeTo(db, 1.9);

describe("compare", () => {
  const compared = async (scene: object, name: string, content: string, options = {}) => {
    const report = newPage();
    await built.compare(scene, save(name, content), { report, workers: 1, ...options });
    return readPage(report);
  };

  it("draws a cut over theirs, with the residual and the verdict", async () => {
    const theirs = cstExport(1, [
      [3, 0, -1],
      [1, 0, 0],
      [2, 0, 4],
    ]);
    const { panels, texts } = await compared(OPEN, "cut.txt", theirs, { toleranceDb: 1 });
    const [, residual] = panels("curves");
    expect(residual.x).toEqual({ label: "x", unit: "m", values: [1, 2, 3] });
    expect(residual.series[0].values).toEqual([near(0), near(4), near(-1)]);
    expect(texts("#agreement .verdict.bad")).toHaveLength(1);
  });

  it("maps a grid, and leaves a point with no path unknown", async () => {
    const theirs = cstExport(1, [
      [3, 1, 1],
      [0, 1, 2],
      [3, 4, 3],
      [0, 4, 4],
    ]);
    const [, , residual] = (await compared(SEALED, "grid.txt", theirs, { depth: 0 })).panels("map");
    expect(residual.values).toEqual([near(2), near(1), null, near(3)]);
  });

  it("draws S-parameters against frequency", async () => {
    const lines = [2, 4].map(
      (ghz) => `${ghz} -30 0 ${friisDb(2, ghz * 1e9) - ghz} 0 ${friisDb(2, ghz * 1e9) - ghz} 0 -30 0`,
    );
    const scene = { ...OPEN, receivers: [OPEN.receivers[0]] };
    const [, residual] = (await compared(scene, "link.s2p", `# GHz S DB R 50\n${lines.join("\n")}\n`)).panels("curves");
    expect([residual.x.values, residual.series[0].values]).toEqual([
      [2, 4],
      [near(2), near(4)],
    ]);
  });
});

describe("sweep", () => {
  const X = "receivers.near.position.0";
  const LINK = { ...OPEN, receivers: [OPEN.receivers[0]] };
  const swept = async (scene: string | object, options: object) => {
    const report = newPage();
    await built.sweepToFile(scene, { out: `${report}.csv`, report, workers: 1, ...options });
    return readPage(report);
  };

  it("draws a curve for one variable, with a gap at a bad point", async () => {
    // At 0 the receiver is on the transmitter.
    const { panels, rows, texts } = await swept(LINK, { vary: { [X]: [4, 0, 1] } });
    const [{ x, series }] = panels("curves");
    expect(x).toMatchObject({ label: X, unit: "m", values: [0, 1, 4] });
    expect(series[0].values).toEqual([null, near(friisDb(1, 8.2e9)), near(friisDb(4, 8.2e9))]);
    const [lowest, highest] = [4, 1].map((spanM) => friisDb(spanM, 8.2e9).toFixed(2));
    expect(rows("#extremes table")).toEqual([["tx", "near", "8.2 GHz", lowest, "4 m", highest, "1 m", "1", "none"]]);
    expect(texts("#trust .verdict.bad")).toEqual(["1 of 3 points have no result"]);
  });

  it("draws a heat map for two, and one for each value of a third", async () => {
    const vary = { "receivers.near.position.2": [0, 3], [X]: [1, 2, 4], frequency: ["4 GHz", "2 GHz"] };
    const [, raised] = (await swept(LINK, { vary })).panels("map");
    expect([raised.x.values, raised.y.values, raised.y.unit]).toEqual([[1, 2, 4], [2, 4], "GHz"]);
    expect(raised.values).toEqual(
      [2e9, 4e9].flatMap((hz) => [1, 2, 4].map((x) => near(friisDb(Math.hypot(x, 3), hz)))),
    );
  });

  it("draws percentiles, each for its own link and node", async () => {
    // A uniform 1 dB to each side has its least and greatest near the ends, and only the far link has it.
    const tolerances = { "receivers.far.harnessLoss": "1 dB" };
    const scene = { ...OPEN, receivers: [OPEN.receivers[0], { ...OPEN.receivers[1], harnessLoss: 3 }] };
    const options = {
      vary: { frequency: [2e9, 4e9] },
      tolerances,
      samples: 60,
      percentiles: [0, 100],
      method: "free-space",
    };
    const [close, far] = (await swept(scene, options)).panels("curves");
    expect(close.series[0].values).toEqual([near(friisDb(2, 2e9)), near(friisDb(2, 4e9))]);
    expect(far.series.map(({ values }) => values[1])).toEqual(
      [-4, -2].map((db) => expect.closeTo(friisDb(4, 4e9) + db, 0)),
    );
  });

  it("draws margins against the requirement, and tells a clear channel from an unknown one", async () => {
    const { panels, rows } = await swept(harmonicScene(), { rfc: true, vary: { "transmitters.tx.power": [1, 0.1] } });
    const [{ series }, ...others] = panels("curves");
    expect(series.slice(0, 2).map(({ values }) => values)).toEqual([
      [near(MARGIN_DB + 10), near(MARGIN_DB)],
      [20, 20],
    ]);
    expect(others).toEqual([]);
    expect(rows("#extremes table").map((row) => [row[2], ...row.slice(-3)])).toEqual([
      [MARGIN_DB.toFixed(2), "0", "1 of 2", "none"],
      ["nothing in the band", "0", "2 of 2", "no-emission"],
    ]);
  });

  it("gives the same page from shards, and refuses one for a shard", async () => {
    const mesh = { file: save("two words.obj", "v 0 0 -1\nv 1 0 -1\nv 0 1 -1\nf 1 2 3\n") };
    const scene = { ...LINK, objects: [{ name: "deck", mesh }] };
    const options = { vary: { [X]: [1, 2] }, folder: "test", workers: 1 };
    const shards = [1, 2].map((index) => ({ shard: { index, count: 2 }, out: `${newPage()}.csv` }));
    await expect(built.sweepToFile(scene, { ...options, ...shards[0], report: newPage() })).rejects.toThrow(
      "ask merge",
    );
    for (const shard of shards) await built.sweepToFile(scene, { ...options, ...shard });
    const report = newPage();
    await built.mergeSweep(
      shards.map(({ out }) => out),
      { out: `${report}.csv`, report },
    );
    const merged = readPage(report);
    expect(merged.text).toBe((await swept(scene, options)).text);
    expect(merged.rows("footer table")[1][0]).toBe("two words.obj");
  });

  it("names a sweep file without its folder", async () => {
    // A unit on one end of a range alone brings a warning, which gives its place in the sweep file.
    const scene = save("link.json", JSON.stringify(LINK));
    const { text, texts } = await swept(save("plan.json", JSON.stringify({ scene, vary: { [X]: "1:2:500mm" } })), {});
    expect(texts(".notices span")).toEqual([expect.stringMatching(/^plan\.json/)]);
    expect(text).not.toContain(folder);
  });

  it("refuses a page that is in the way before it traces", async () => {
    const out = `${newPage()}.csv`;
    await expect(built.sweepToFile(LINK, { vary: { [X]: [1] }, out, report: save("old.html", "old") })).rejects.toThrow(
      "already exists",
    );
    expect(existsSync(out)).toBe(false);
  });
});

describe("optimize", () => {
  const HEIGHT = "objects.baffle.wall.height";
  const scene = { ...OPEN, receivers: [OPEN.receivers[0]], objects: [GRAZED] };
  const searched = async (vary: Record<string, [number, number]>, attenuationDb: number) => {
    const report = newPage();
    await built.optimize(scene, { vary, attenuationDb, method: "knife-edge", tolerance: 0, evaluations: 60, report });
    return readPage(report);
  };

  it("marks the answer where the margin crosses the target", async () => {
    // The knife edge loses 6.02 dB at grazing, which is a height of 20 m.
    const { panels, texts } = await searched({ [HEIGHT]: [19.95, 20.2] }, 6.02);
    const [{ x, series, marked }] = panels("curves");
    expect(marked?.value).toBeCloseTo(20, 2);
    const clearOfIt = x.values.flatMap((heightM, i) =>
      Math.abs(heightM - 20) > 0.002 ? [[heightM - 20, series[0].values[i]]] : [],
    );
    expect(new Set(clearOfIt.map(([aboveM, spareDb]) => Math.sign(Number(aboveM) * Number(spareDb))))).toEqual(
      new Set([1]),
    );
    expect(texts("#design .verdict.good")).toHaveLength(1);
  });

  it("maps two variables, and says when the target is not met", async () => {
    const { panels, texts } = await searched(
      { [HEIGHT]: [19.95, 20.05], "objects.baffle.translation.x": [-0.2, 0.2] },
      40,
    );
    const [{ filled, values, marked }] = panels("scatter");
    expect([filled, marked.name, Math.max(...values.map(Number)) < 0]).toEqual([true, "best found", true]);
    expect(texts("#design .verdict.bad")).toEqual([expect.stringContaining("NOT MET")]);
  });
});
