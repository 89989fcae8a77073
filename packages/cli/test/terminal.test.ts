import { PassThrough } from "node:stream";
import type { Field, Link, RunResult } from "@baffletrace/core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { describeRun } from "../src/tables/run.ts";
import { reportFailure } from "../src/terminal/failure.ts";
import { progressDisplay } from "../src/terminal/progress.ts";

const LINK: Link = {
  transmitter: "x-band",
  receiver: "mws",
  frequencyHz: 8.2e9,
  couplingDb: -72.5,
  couplingWithoutBafflesDb: -54.25,
  baffleAttenuationDb: 18.25,
  s21: [2.4e-4, 0],
  powerSumDb: -73,
  inPhaseBoundDb: -68,
  freeSpaceDb: -54,
  knifeEdge: {
    object: "baffle",
    point: [0, 0, 0.65],
    d1M: 1.07,
    d2M: 1.08,
    heightM: 0.16,
    v: 1.614,
    lossDb: 17.35,
    gainChangeDb: 5.2,
    baffleAttenuationDb: 12.15,
    couplingDb: -66.15,
  },
  pathCount: 40,
  paths: [
    {
      kind: "RD",
      lengthM: 2.5,
      levelDb: -74,
      points: [
        [-1, 0, 1],
        [-0.5, 0, 0],
        [0, 0.25, 0.65],
        [1, 0, 1],
      ],
      objects: ["craft", "baffle"],
      parts: ["craft/deck", "baffle"],
    },
  ],
  trust: { higherOrdersDb: 0.4, deepestShare: 0.012, prunedShare: 0.003, doubts: ["cavity"] },
  pruned: { mirrors: 12, share: 0.0034 },
};

function fieldOf(levelsDb: (number | null)[]): Field {
  return {
    transmitter: "x-band",
    probe: "cut",
    frequencyHz: 4e8,
    points: levelsDb.map((_, i) => [1, 0, i / 10]),
    e: [],
    eWithoutBaffles: [],
    levelDbmVm: levelsDb,
    baffleAttenuationDb: levelsDb.map(() => 3),
    powerSumDbmVm: levelsDb,
    inPhaseBoundDbmVm: levelsDb,
  };
}

const shown = (parts: Partial<RunResult>) =>
  describeRun({ version: 1, method: "auto", links: [], fields: [], warnings: [], ...parts });

describe("the tables", () => {
  it("set the knife edge beside the traced value, then its geometry, the paths and the pruning", () => {
    const text = shown({ links: [LINK] });
    expect(text).toMatch(/x-band +mws +8\.2 GHz +-72\.50 +-54\.25 +18\.25 +12\.15 +-73\.00 +-68\.00\n/);
    expect(text).toContain("d1 1.070 m, d2 1.080 m, h 0.160 m, v 1.614");
    expect(text).toMatch(
      /RD +-74\.00 +2\.500 +craft\/deck +R +-0\.500 +0\.000 +0\.000\n +baffle +D +0\.000 +0\.250 +0\.650/,
    );
    expect(text).toContain("add 0.40 dB; 1.2% of the power is at the depth limit; about 0.3% more pruned");
    expect(text).toContain("In doubt: cavity.");
    expect(text).toContain("pruned: 12, filling up to 0.34%");
  });

  it("thin a band of 100 frequencies, but keep its ends and its worst", () => {
    const links = Array.from({ length: 100 }, (_, i) => ({
      ...LINK,
      frequencyHz: (i + 1) * 1e9,
      couplingDb: i === 36 ? -41 : -80,
    }));
    const text = shown({ links });
    expect(text.split("\n").length).toBeLessThan(30);
    for (const part of [" 1 GHz", " 100 GHz", "-41.00", "at 37 GHz", "Of 100"]) expect(text).toContain(part);
  });

  it("wrap long names within 110 columns, and keep control characters out", () => {
    const name = "scatterometer-mid-beam-antenna\u001b[2J\n\u009b";
    const link = { ...LINK, transmitter: name, receiver: name.slice(0, 20), frequencyHz: 1.57542e9 };
    const text = shown({ links: [{ ...link, paths: [{ ...LINK.paths[0], objects: [name, name, name] }] }] });
    expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(110);
    expect(text.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  it("list a few points, and sum up many", () => {
    expect(shown({ fields: [fieldOf([70, null])] })).toMatch(/400 MHz +1\.000 +0\.000 +0\.100 +- /);
    const levelsDb = [null, ...Array.from({ length: 100 }, (_, i) => 100 - i)];
    expect(shown({ fields: [fieldOf(levelsDb)] })).toMatch(/400 MHz +101 +1 +1\.00 +50\.50 +100\.00 +3\.00/);
  });
});

describe("progress", () => {
  /** What is written for an update at each of the times. */
  function written(isTTY: boolean, timesMs: number[]): string {
    const stream = Object.assign(new PassThrough({ encoding: "utf8" }), { isTTY });
    let nowMs = 0;
    const display = progressDisplay(stream, () => nowMs);
    for (nowMs of timesMs) display.update({ stage: "tracing", done: nowMs, total: 20_000 });
    display.close();
    return stream.read() ?? "";
  }

  it("is silent for short work", () => {
    expect(written(true, [0, 900]) + written(false, [0, 900])).toBe("");
  });

  it("is an occasional plain line in a log", () => {
    expect(written(false, [1000, 2000, 9000, 12_000])).toBe("tracing: 5%\ntracing: 60%\n");
  });

  it("redraws a bar with no help from timers", () => {
    expect(written(true, [1000, 2000, 3000])).toMatch(/ 5% tracing.* 10% tracing.* 15% tracing/);
  });
});

describe("a crash", () => {
  afterEach(() => vi.restoreAllMocks());

  it("gets status 3 and a plain message", () => {
    const error = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(reportFailure(new TypeError("a worker stopped"))).toBe(3);
    expect(error.mock.calls[0][0]).toContain("a worker stopped");
    expect(error.mock.calls[0][0]).not.toMatch(/^\s+at /m);
  });
});
