import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { CompareOptions, SceneInput } from "../src/index.ts";
import { compare, cstExport, folder, OPEN, SEALED, save } from "./support.ts";

const db = (value: number) => expect.closeTo(value, 5);
const codes = ({ warnings }: { warnings: readonly { code: string }[] }) => warnings.map(({ code }) => code);
const exact = save(
  "exact.txt",
  cstExport(1, [
    [1, 0, 0],
    [2, 0, 0],
  ]),
);

it("gives the statistics of known differences, after millimetres and peak amplitudes are converted", async () => {
  const file = save(
    "off.txt",
    cstExport(
      1,
      [1, -2, 0, 4, -8].map((offDb, i) => [i + 1, 0, offDb]),
    ),
  );
  const csv = join(folder, "points.csv");
  // The 90th percentile of 0, 1, 2, 4 and 8 lies at rank 3.6.
  expect(await compare(OPEN, file, { toleranceDb: 6.5, csv })).toMatchObject({
    ...{ points: 5, medianDb: db(2), p90Db: db(6.4), maxDb: db(8), biasDb: db(-1) },
    ...{ quantity: "field", pass: true, warnings: [] },
  });
  const [header, first] = readFileSync(csv, "utf8")
    .split("\n")
    .map((line) => line.split(","));
  expect(header.slice(0, 8)).toEqual([
    "transmitter",
    "xM",
    "yM",
    "zM",
    "frequencyHz",
    "oursDb",
    "theirsDb",
    "differenceDb",
  ]);
  expect(first.slice(1, 8).map(Number)).toEqual([1, 0, 0, 8.2e9, db(74.771213), db(73.771213), db(1)]);
  expect((await compare(OPEN, file, { toleranceDb: 6.3 })).pass).toBe(false);
  expect((await compare(OPEN, file)).pass).toBeNull();
});

describe("the source's power", () => {
  const half = save("half.txt", cstExport(0.5, [[1, 0, 0]]));
  const strong: SceneInput = { ...OPEN, transmitters: [{ name: "tx", position: [0, 0, 0], power: "50 W" }] };

  it.each([
    [OPEN, 3.0103],
    [strong, 20],
  ])("is the transmitter's, with a hint at CST's", async (scene, biasDb) => {
    const warnings = [{ code: "source-power", message: expect.stringContaining("0.5 W") }];
    expect(await compare(scene, half)).toMatchObject({ biasDb: db(biasDb), warnings });
    expect(await compare(scene, half, { sourcePowerW: 0.5 })).toMatchObject({ maxDb: db(0), warnings: [] });
  });

  it("is not the only factor of two", async () => {
    const comparison = await compare(OPEN, exact, { amplitude: "rms" });
    expect(comparison).toMatchObject({
      biasDb: db(-3.0103),
      warnings: [{ message: expect.stringContaining("--amplitude") }],
    });
  });

  it("passes through a harness here, which is said", async () => {
    const comparison = await compare(
      { ...OPEN, transmitters: [{ name: "tx", position: [0, 0, 0], harnessLoss: 1 }] },
      exact,
    );
    expect(comparison).toMatchObject({ biasDb: db(-1), warnings: [{ code: "harness-loss" }] });
  });
});

it("fails any tolerance where the file has a field and no path was found", async () => {
  const comparison = await compare(
    SEALED,
    save(
      "inside.txt",
      cstExport(1, [
        [1, 0, 0],
        [0, 4, 80],
      ]),
    ),
    { toleranceDb: 99 },
  );
  expect(comparison).toMatchObject({
    points: 1,
    noPathPoints: 1,
    pass: false,
    rows: [{}, { oursDb: null, differenceDb: null }],
  });
  expect(codes(comparison)).toContain("no-path");
  const none = await compare(SEALED, save("only-inside.txt", cstExport(1, [[0, 4, 80]])), { toleranceDb: 99 });
  expect(none).toMatchObject({ points: 0, p90Db: null, pass: false });
});

it("leaves out zeros and values under the floor, and counts them", async () => {
  const file = save(
    "zeros.txt",
    cstExport(1, [
      [1, 0, 0],
      [2, 0, Infinity],
      [3, 0, 100],
    ]),
  );
  const comparison = await compare(OPEN, file, { floorDb: 0 });
  expect(comparison).toMatchObject({ points: 1, skippedPoints: 2, maxDb: db(0) });
  expect(codes(comparison)).toEqual(["skipped-points", "skipped-points"]);
});

it("follows each row's transmitter, frequency and point", async () => {
  const scene: SceneInput = { transmitters: [...OPEN.transmitters, { name: "b", position: [0, 0, 1], power: 4 }] };
  const rows = [
    ["tx", 8, 2, 0.5],
    ["b", 8, 2, 2],
    ["tx", 9, 4, 0.25],
    ["tx", 7, 2, 0.5],
    ["b", 8, 5, 0.5],
  ] as const;
  const lines = rows.map(([name, ghz, zM, share]) => `${name},${ghz},0,0,${100 * zM},${Math.sqrt(30) * share}`);
  const file = save("rows.csv", ["transmitter,f [GHz],x,y,z,E [V/m]", ...lines].join("\n"));
  expect(await compare(scene, file, { units: "cm" })).toMatchObject({ points: 5, maxDb: db(0), warnings: [] });
  expect((await compare(scene, file, { units: "cm", transmitter: "tx", bandHz: [7.5e9, 9e9] })).points).toBe(2);
  expect(codes(await compare(scene, file))).toContain("assumed-units");
});

describe("with and without the baffle", () => {
  // Position 1 of the MetOp-SG study, whose knife-edge loss is 17.35 dB.
  const scene: SceneInput = {
    ...OPEN,
    objects: [
      {
        name: "baffle",
        baffle: true,
        wall: {
          path: [
            [1.07, -9, -9],
            [1.07, 9, -9],
          ],
          height: 9.16,
        },
      },
    ],
    solver: { method: "knife-edge" },
  };
  const [shielded, bare] = [16, 0].map((offDb) => save(`pair-${offDb}.txt`, cstExport(7, [[2.15, 0, offDb]])));

  it("compares the attenuation, whatever the source's power", async () => {
    expect(await compare(scene, shielded, { withoutBaffles: bare })).toMatchObject({
      quantity: "attenuation",
      rows: [{ theirsDb: db(16), oursDb: expect.closeTo(17.35, 2) }],
    });
  });

  it("compares a file of the bare structure", async () => {
    expect((await compare(scene, bare, { bafflesRemoved: true, sourcePowerW: 7 })).maxDb).toEqual(db(0));
  });

  it("refuses files of different points, and a scene with no baffle", async () => {
    const moved = save("moved.txt", cstExport(1, [[2.16, 0, 0]]));
    await expect(compare(scene, shielded, { withoutBaffles: moved })).rejects.toThrow("value 1 is for [2.15,0,0] m");
    await expect(compare(scene, shielded, { withoutBaffles: exact })).rejects.toThrow("hold 1 and 2 values");
    await expect(compare(OPEN, shielded, { withoutBaffles: bare })).rejects.toThrow("baffle: true");
  });
});

it.each<[SceneInput, object, string]>([
  [{ ...OPEN, frequency: [8e9, 9e9] }, {}, "give it with --frequency"],
  [{ ...OPEN, transmitters: OPEN.receivers }, {}, 'with --transmitter; the scene has "near", "far"'],
  [OPEN, { transmitter: "x" }, 'no transmitter is named "x"'],
  [OPEN, { units: "m" }, "states its coordinates in mm"],
  [OPEN, { bandHz: [1e9, 2e9] }, "the nearest is 8.2 GHz"],
  [OPEN, { floorDb: 200 }, "nothing to compare"],
  [OPEN, { ports: { 1: "tx" } }, "--port is for a network"],
  [OPEN, { toleranceDb: Number.NaN }, "0 dB or more"],
  [OPEN, { tolerance: 1 }, 'unknown option "tolerance"'],
  [OPEN, { csv: exact, force: true }, "is an input"],
])("refuses case %#", (scene, options, message) =>
  expect(compare(scene, exact, options as CompareOptions)).rejects.toThrow(message),
);
