import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import {
  analyze,
  codesOf,
  db,
  friisDb,
  inFreeSpace,
  isolated,
  levelOf,
  lineOf,
  marginOf,
  receiver,
} from "./support.ts";

const folder = await mkdtemp(join(tmpdir(), "rfc-"));
afterAll(() => rm(folder, { recursive: true }));

test("a carrier couples by Friis, less both harnesses", async () => {
  const margin = await marginOf(inFreeSpace({ harnessLoss: 1 }, receiver({}, { harnessLoss: 2 })));
  // 20·log(4π · 2 m / 0.149896 m) = 44.489 dB
  expect(margin.level).toBeCloseTo(30 - 1 - 44.489 - 2, 3);
  expect(margin.contributions[0].couplingDb).toBeCloseTo(-47.489, 3);
  expect(lineOf(margin, "transmit harness")?.db).toBeCloseTo(-1, 9);
  expect(lineOf(margin, "receive harness")?.db).toBeCloseTo(-2, 9);
  expect(margin.dominant).toMatchObject({ transmitter: "tx", emission: "carrier", path: { kind: "LOS" } });
});

test("only the part of a carrier inside the channel counts", async () => {
  expect(await levelOf(isolated([{}], receiver({ center: "2005.25 MHz" })))).toBeCloseTo(-70 + db(1 / 4), 9);
});

test("a harmonic couples at its own frequency, over n times the bandwidth", async () => {
  const tx = { harmonics: { 2: "-50 dBc", 3: "-60 dBW" } };
  const second = receiver({ center: "4 GHz", bandwidth: "1 MHz" });
  expect(await levelOf(inFreeSpace(tx, second))).toBeCloseTo(-20 + db(1 / 2) + friisDb(4e9, 2), 5);
  expect(await levelOf(inFreeSpace(tx, receiver({ center: "6 GHz" })))).toBeCloseTo(-30 + friisDb(6e9, 2), 5);
});

test("a spur with no bandwidth counts whole, even on the channel's edge, and in 1 Hz against a density", async () => {
  const tx = { spurs: [{ frequency: "3005 MHz", level: "-70 dBc" }] };
  expect(await levelOf(isolated([tx], receiver({ center: "3 GHz" })))).toBeCloseTo(-140, 9);
  const margin = await marginOf(isolated([tx], receiver({ center: "3 GHz", limit: "-100 dBm/Hz" })));
  expect(margin.level).toBeCloseTo(-140, 9);
  expect(codesOf(margin)).toEqual(["line-density"]);
});

test("noise is integrated over the channel, flat or in bands", async () => {
  const rx = receiver({ center: "3 GHz" });
  expect(await levelOf(isolated([{ noise: "-140 dBm/Hz" }], rx))).toBeCloseTo(-170, 9);
  const noise = [
    { from: "1 GHz", to: "2996 MHz", level: "-130 dBm/Hz" },
    { from: "2996 MHz", to: "4 GHz", level: "-170 dBW/Hz" },
  ];
  expect(await levelOf(isolated([{ noise }], rx))).toBeCloseTo(db(1e-13 * 1e6 + 1e-14 * 9e6) - 100, 9);
  // Bands that touch do not add where they meet.
  expect(await levelOf(isolated([{ noise }], receiver({ center: "3 GHz", limit: "0 dBm/Hz" })))).toBeCloseTo(-230, 9);
});

test("free space is integrated across an octave and more", async () => {
  const tx = { carrier: "9 GHz", noise: "-100 dBm/Hz" };
  // ∫ (f₀/f)² df from 1 to 3 GHz, with f₀ = 1 GHz, is 2/3 GHz.
  const level = await levelOf(inFreeSpace(tx, receiver({ bandwidth: "2 GHz" })));
  expect(level).toBeCloseTo(-100 + friisDb(1e9, 2) + db(2e9 / 3), 3);
});

test.each(["2006 MHz", "1994 MHz"])("a mask's slope is integrated at %s", async (center) => {
  const mask = [
    { offset: "1 MHz", level: -20 },
    { offset: "11 MHz", level: -60 },
  ];
  // From −50 dBm/Hz it falls four decades in 10 MHz.
  const expected = -50 + db((1e7 * (1 - 1e-4)) / (4 * Math.LN10)) - 100;
  expect(await levelOf(isolated([{ mask }], receiver({ center })))).toBeCloseTo(expected, 3);
});

const slope = [
  { frequency: "1 GHz", loss: 0 },
  { frequency: "3 GHz", loss: 40 },
];

test("filters act at both ends", async () => {
  const margin = await marginOf(isolated([{ filter: slope, bandwidth: undefined }], receiver({}, { filter: slope })));
  expect(lineOf(margin, "transmit filter")?.db).toBeCloseTo(-20, 9);
  expect(lineOf(margin, "receive filter")?.db).toBeCloseTo(-20, 9);
  expect(margin.level).toBeCloseTo(-110, 9);
});

test("a filter earns nothing beyond its table, and says so", async () => {
  const result = await analyze(
    isolated([{ filter: slope, harmonics: { 2: "-50 dBc" } }], receiver({ center: "4 GHz" })),
  );
  expect(result.margins[0].level).toBeCloseTo(-120, 9);
  expect(result.warnings.map(({ code }) => code)).toEqual(["filter-coverage"]);
});

test("a Touchstone file serves as a filter and as a measured coupling", async () => {
  await writeFile(join(folder, "a.s2p"), "# GHz S DB R 50\n1 -9 0 -10 0 -60 0 -9 0\n3 -9 0 -30 0 -80 0 -9 0\n");
  const pairs = [{ transmitter: "tx", receiver: "rx", coupling: { file: "a.s2p", from: 2, to: 1 } }];
  const scene = isolated([{ filter: { file: "a.s2p" }, bandwidth: undefined }], receiver(), { pairs });
  expect(await levelOf(scene, folder)).toBeCloseTo(30 - 20 - 70, 9);
});

test.each([
  ["0.5 ms", 1],
  ["1 ms", 1],
  ["8 ms", 1 / 8],
  ["30 ms", 1 / 30],
  ["30.5 ms", 1.5 / 30.5],
  ["70 ms", 3 / 70],
  [undefined, 1],
])("a 1 ms pulse every 30 ms fills its worst share of an integration of %s", async (integrationTime, share) => {
  const margin = await marginOf(
    isolated([{ pulse: { width: "1000 µs", period: 0.03 } }], receiver({ integrationTime })),
  );
  expect(lineOf(margin, "pulse credit")?.db).toBeCloseTo(db(share), 9);
  expect(margin.level).toBeCloseTo(-70 + db(share), 9);
});

test("a gain outside a pattern file's band is flagged and warned of", async () => {
  const rows = [0, 90, 180].flatMap((theta) => [0, 90, 180, 270].map((phi) => `${theta},${phi},-10`));
  await writeFile(join(folder, "p.csv"), ["theta [deg],phi [deg],gain [dBi]", ...rows, ""].join("\n"));
  const tx = { antenna: { type: "file", file: "p.csv", frequency: "2 GHz" }, harmonics: { 2: "-90 dBc" } };
  expect(codesOf(await marginOf(inFreeSpace(tx), folder))).toEqual([]);
  const result = await analyze(inFreeSpace(tx, receiver({ center: "4 GHz" })), folder);
  expect(result.margins[0].level).toBeCloseTo(-60 + friisDb(4e9, 2), 5);
  expect(codesOf(result.margins[0])).toEqual(["gain-assumed"]);
  expect(result.warnings.map(({ code }) => code)).toContain("gain-assumed");
});

test("a pattern with no frequency of its own is flagged at a harmonic", async () => {
  const antenna = { type: "table", boresight: [0, 0, 1], theta: [0, 180], gain: [10, -20] };
  const tx = { antenna, harmonics: { 2: "-50 dBc" } };
  expect(codesOf(await marginOf(inFreeSpace(tx)))).toEqual([]);
  const margin = await marginOf(inFreeSpace(tx, receiver({ center: "4 GHz" })));
  expect(margin.level).toBeCloseTo(-20 - 5 + friisDb(4e9, 2), 5);
  expect(codesOf(margin)).toEqual(["gain-reused"]);
});
