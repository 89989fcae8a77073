import type { Progress } from "@baffletrace/core";
import { expect, test } from "vitest";
import {
  analyze,
  C_M_PER_S,
  codesOf,
  db,
  friisDb,
  inFreeSpace,
  type Keys,
  levelOf,
  lineOf,
  marginOf,
  receiver,
  transmitter,
} from "./support.ts";

const dipole = (axis: number[]) => ({ antenna: { type: "dipole", axis } });
const FREE_DBM = 30 + friisDb(2e9, 2);

test("a null of gain is held at the floor, which the ledger shows", async () => {
  const margin = await marginOf(inFreeSpace(dipole([1, 0, 0])));
  expect(margin.level).toBeCloseTo(FREE_DBM - 30, 5);
  expect(lineOf(margin, "transmit gain")?.note).toMatch(/floor/);
  expect(codesOf(margin)).toEqual(["gain-floor"]);
  const withFloor = (gainFloor: string) => marginOf(inFreeSpace(dipole([1, 0, 0]), receiver(), { rfc: { gainFloor } }));
  expect((await withFloor("-10 dBi")).level).toBeCloseTo(FREE_DBM - 10, 5);
  expect(codesOf(await withFloor("none"))).toEqual(["ideal-null"]);
});

test("crossed polarisations are held at the floor, and matched ones are left alone", async () => {
  const crossed = [dipole([0, 0, 1]), receiver({}, dipole([0, 1, 0]))] as const;
  const margin = await marginOf(inFreeSpace(...crossed));
  expect(margin.level).toBeCloseTo(FREE_DBM + 2 * db(1.5) - 20, 5);
  expect(lineOf(margin, "polarisation")?.db).toBeCloseTo(-20, 9);
  expect(codesOf(margin)).toEqual(["cross-polar-floor"]);
  const rfc = { crossPolarIsolation: 12 };
  expect(await levelOf(inFreeSpace(...crossed, { rfc }))).toBeCloseTo(FREE_DBM + 2 * db(1.5) - 12, 5);
  const slanted = await marginOf(inFreeSpace(dipole([0, 0, 1]), receiver({}, dipole([0, 1, 1]))));
  expect(slanted.level).toBeCloseTo(FREE_DBM + 2 * db(1.5) + db(1 / 2), 5);
  expect(slanted.flags).toEqual([]);
});

test("opposite hands of circular polarisation are held at the floor", async () => {
  const hand = (polarization: string, x: number) => ({
    antenna: { type: "huygens", boresight: [x, 0, 0], polarization },
  });
  const level = await levelOf(inFreeSpace(hand("rhcp", 1), receiver({}, hand("lhcp", -1))));
  expect(level).toBeCloseTo(FREE_DBM + 2 * db(3) - 20, 5);
});

test("the baffle's line is the knife-edge loss", async () => {
  const objects = [
    {
      name: "wall",
      baffle: true,
      wall: {
        path: [
          [1, -5, 0],
          [1, 5, 0],
        ],
        height: 1,
      },
    },
  ];
  const margin = await marginOf(inFreeSpace({}, receiver(), { objects, solver: { method: "knife-edge" } }));
  // An edge on the line of sight halves the field.
  expect(lineOf(margin, "baffle")?.db).toBeCloseTo(-6.0206, 3);
  expect(margin.marginWithoutBafflesDb).toBeCloseTo(-50 - FREE_DBM, 5);
  expect(margin.dominant?.path).toMatchObject({ kind: "D", objects: ["wall"] });
});

// Two rays, 2 m and √8 m long, between dipoles along y. The ground reverses the second.
const ground = {
  name: "ground",
  plate: [
    [-40, -40, 0],
    [40, -40, 0],
    [40, 40, 0],
    [-40, 40, 0],
  ],
};
const REFLECTED = 2 / Math.sqrt(8);
const RIPPLE_HZ = C_M_PER_S / (Math.sqrt(8) - 2);
const NULL_HZ = 500 * RIPPLE_HZ;
const DIRECT_DBM_HZ = -100 + 2 * db(1.5) + friisDb(NULL_HZ, 2);

const overGround = (channel: Keys, keys: Keys = {}, tx: Keys = {}): Keys => ({
  objects: [ground],
  transmitters: [transmitter({ ...dipole([0, 1, 0]), noise: "-100 dBm/Hz", ...tx })],
  receivers: [receiver({ center: NULL_HZ, ...channel }, dipole([0, 1, 0]))],
  solver: { method: "utd", depth: 1 },
  ...keys,
});

test("a channel that is centred on a multipath null is judged across its band", async () => {
  // Four ripples put each of five even samples in a null.
  const bandwidth = 4 * RIPPLE_HZ;
  const meanDb = DIRECT_DBM_HZ + db(1 + REFLECTED ** 2);
  expect(await levelOf(overGround({ bandwidth }))).toBeCloseTo(meanDb + db(bandwidth), 1);
  const peakDb = DIRECT_DBM_HZ + 2 * db(1 + REFLECTED) + 2 * db(500 / 498.5);
  expect(await levelOf(overGround({ bandwidth, limit: "0 dBm/Hz" }))).toBeCloseTo(peakDb, 1);
});

test("the in-phase bound gives a narrow channel no credit for its null", async () => {
  const channel = { bandwidth: "1 kHz", limit: "0 dBm/Hz" };
  expect(await levelOf(overGround(channel))).toBeCloseTo(DIRECT_DBM_HZ + 2 * db(1 - REFLECTED), 1);
  const margin = await marginOf(overGround(channel, { rfc: { coupling: "in-phase" } }));
  expect(margin.level).toBeCloseTo(DIRECT_DBM_HZ + 2 * db(1 + REFLECTED), 1);
  expect(lineOf(margin, "in-phase bound")?.db).toBeCloseTo(2 * db((1 + REFLECTED) / (1 - REFLECTED)), 1);
});

test("with too few samples, a null still earns nothing", async () => {
  const bandwidth = 4 * RIPPLE_HZ;
  const rfc = { samples: 5 };
  const power = await marginOf(overGround({ bandwidth }, { rfc }));
  expect(power.level).toBeCloseTo(DIRECT_DBM_HZ + db(1 + REFLECTED ** 2) + db(bandwidth), 1);
  expect(codesOf(power)).toContain("undersampled");
  const peak = await levelOf(overGround({ bandwidth, limit: "0 dBm/Hz" }, { rfc }));
  expect(peak).toBeCloseTo(DIRECT_DBM_HZ + 2 * db(1 + REFLECTED) + 2 * db(500 / 498), 1);
});

test("the gain floor acts on a reflected path", async () => {
  // The dipole points at the reflection, and a screen hides the line of sight.
  const screen = {
    name: "screen",
    plate: [
      [1, -9, 0.5],
      [1, 9, 0.5],
      [1, 9, 9],
      [1, -9, 9],
    ],
  };
  const keys = { objects: [ground, screen], rfc: { gainFloor: "-3 dBi" } };
  const scene = overGround({}, keys, dipole([1, 0, -1]));
  const margin = await marginOf({ ...scene, receivers: [receiver({ center: NULL_HZ, bandwidth: 1, limit: "0 dBm" })] });
  // The screen's edge adds up to 3% to the field.
  expect(Math.abs((margin.level ?? 0) - (-100 - 3 + friisDb(NULL_HZ, Math.sqrt(8))))).toBeLessThan(0.3);
  expect(margin.dominant?.path?.kind).toBe("R");
  expect(lineOf(margin, "structure")?.note).toMatch(/floor/);
});

test("where no path is found the level is unknown, and fails", async () => {
  const objects = [{ name: "vault", box: { center: [2, 0, 1], size: [1, 1, 1] } }];
  const result = await analyze(inFreeSpace({}, receiver(), { objects, solver: { method: "auto" } }));
  expect(result).toMatchObject({ pass: false, margins: [{ level: null, marginDb: null, status: "unknown" }] });
  expect(result.warnings.map(({ code }) => code)).toContain("no-path");
});

test("a material is checked at the frequencies of the analysis", async () => {
  const reflectionLoss = [1, 3].map((gigahertz) => ({ frequency: gigahertz * 1e9, loss: 20 }));
  const { warnings } = await analyze(overGround({}, { objects: [{ ...ground, material: { reflectionLoss } }] }));
  expect(warnings.map(({ code }) => code)).toContain("material-coverage");
});

test("a full matrix finds each antenna's view once in each world", async () => {
  const wall = {
    name: "wall",
    baffle: true,
    wall: {
      path: [
        [1, -1, 0],
        [1, 1, 0],
      ],
      height: 1.2,
    },
  };
  const emissions = { ...dipole([0, 0, 1]), harmonics: { 2: "-50 dBc", 3: "-60 dBc" }, noise: "-140 dBm/Hz" };
  const channels = [2, 4, 6, 24].map((ghz) => ({ name: ghz, center: ghz * 1e9, bandwidth: 4e8, limit: "0 dBm" }));
  const scene = {
    objects: [ground, wall],
    transmitters: [0, 0.5].map((y) => transmitter({ name: y, position: [0, y, 1], ...emissions })),
    receivers: [0, 0.3, 0.6].map((y) => ({ name: y, position: [2, y, 1], channels, blocking: "0 dBm" })),
    solver: { method: "utd" },
  };
  const finished: Progress[] = [];
  const { margins } = await analyze(scene, undefined, { onProgress: (step) => step.done > 0 && finished.push(step) });
  expect(margins.filter(({ level }) => level !== null)).toHaveLength(12);
  // Five antennas, with the baffle and without: a task for the reflections and one for the edges.
  expect(finished.filter(({ stage }) => stage === "finding reflections and lit edges")).toHaveLength(20);
});
