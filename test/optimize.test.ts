import { describe, expect, test } from "vitest";
import { optimize as optimizeOnAnyThread } from "../packages/api/src/index.ts";
import { rfc, run } from "../packages/api/test/support.ts";
import { friisDb, knifeEdgeLossDb } from "./support/theory.ts";

const optimize = (scene, options) => optimizeOnAnyThread(scene, { workers: 1, ...options });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const tanDeg = (angleDeg) => Math.tan((angleDeg * Math.PI) / 180);

/** Where a rising function reaches `target`. */
function solve(rising, target, low, high) {
  for (let i = 0; i < 40; i++) {
    const middle = (low + high) / 2;
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}
const riseM = (lossDb, frequencyHz, d1M = 1, d2M = 1) =>
  solve((heightM) => knifeEdgeLossDb(d1M, d2M, heightM, frequencyHz), lossDb, 0, 1);

/** An answer is on the safe side of the exact one, and within `step` of it. */
function expectJustAbove(found, exact, step = 1e-4) {
  expect(found).toBeGreaterThanOrEqual(exact - 1e-6);
  expect(found).toBeLessThanOrEqual(exact + step + 1e-6);
}

const HEIGHT = "objects.baffle.wall.height";
const wallOf = (height, footM = 0) => ({
  name: "baffle",
  baffle: true,
  wall: {
    path: [
      [0, -2, footM],
      [0, 2, footM],
    ],
    height,
  },
});
/** The line of sight is 0.5 m up, and the wall is 1 m from each end of it. */
const sceneOf = (changes = {}, tx = {}, rx = {}) => ({
  frequency: "8.2 GHz",
  objects: [wallOf(0.65)],
  transmitters: [{ name: "tx", position: [-1, 0, 0.5], ...tx }],
  receivers: [{ name: "rx", position: [1, 0, 0.5], ...rx }],
  solver: { method: "knife-edge" },
  ...changes,
});
const BY_HEIGHT = { vary: { [HEIGHT]: [0.4, 1] }, attenuationDb: 18 };
const UP_TO = (halfAngle) => ({ keepOut: { axis: [0, 0, 1], halfAngle } });

describe("one variable, against the knife edge's closed form", () => {
  test("the height is the exact one and a millimetre, at the band's lowest frequency", async () => {
    const result = await optimize(sceneOf({ frequency: ["9 GHz", "7 GHz", "8 GHz"] }), BY_HEIGHT);
    expectJustAbove(result.values[HEIGHT], 0.5 + riseM(18, 7e9) + 0.001);
    expect(result).toMatchObject({ met: true, limit: { frequencyHz: 7e9, receiver: "rx" }, warnings: [] });
    expect(result.areaM2).toBeCloseTo(4 * result.values[HEIGHT], 9);
    for (const { values, marginDb } of result.history) {
      const lossesDb = [7e9, 8e9, 9e9].map((hz) => knifeEdgeLossDb(1, 1, values[HEIGHT] - 0.5, hz));
      expect(marginDb).toBeCloseTo(Math.min(...lossesDb) - 18, 3);
    }
  });

  test("values are in the object's units, with a stated tolerance", async () => {
    const baffle = { ...wallOf(650), units: "mm", scale: [1, 1000, 1] };
    const options = { vary: { [HEIGHT]: [0, "1 m"] }, attenuationDb: 18, tolerance: "1 cm" };
    const result = await optimize(sceneOf({ objects: [baffle] }), options);
    expectJustAbove(result.values[HEIGHT], 1000 * (0.5 + riseM(18, 8.2e9)) + 10, 1);
    expect(codesOf(result)).toEqual(["invalid-designs"]);
  });

  test("every link counts unless some are chosen", async () => {
    const receivers = [...sceneOf().receivers, { name: "far", position: [3, 0, 0.5] }];
    const all = await optimize(sceneOf({ receivers }), BY_HEIGHT);
    expectJustAbove(all.values[HEIGHT], 0.501 + riseM(18, 8.2e9, 1, 3));
    const one = await optimize(sceneOf({ receivers }), { ...BY_HEIGHT, receivers: ["rx"] });
    expectJustAbove(one.values[HEIGHT], 0.501 + riseM(18, 8.2e9));
  });

  test("a baffle that grows as the value falls is searched from the top of the range", async () => {
    const plate = [-2, 2].flatMap((y) => (y < 0 ? [-2, 2] : [2, -2]).map((z) => [0, y, z]));
    const [left, edge] = ["objects.baffle.scale.1", 0.5 * riseM(18, 8.2e9)];
    const scene = sceneOf({ objects: [{ name: "baffle", baffle: true, plate }] });
    const result = await optimize(scene, { vary: { [left]: [-0.5, -0.01] }, attenuationDb: 18 });
    // The rim is 2 m out, so a millimetre is 0.0005 of scale.
    expect(result.variables[0].tolerance).toBe(0.0005);
    expectJustAbove(-result.values[left], edge + 0.0005);
  });

  test("an RFC margin is met at the height that a hand budget gives", async () => {
    const tx = { carrier: "8.2 GHz", bandwidth: "1 kHz", power: "30 dBm" };
    const rx = { channels: [{ name: "a", center: "8.2 GHz", bandwidth: "1 MHz", limit: "-40 dBm" }] };
    const scene = sceneOf({ frequency: undefined }, tx, rx);
    const result = await optimize(scene, { vary: BY_HEIGHT.vary, rfc: true, requiredMargin: "late" });
    expectJustAbove(result.values[HEIGHT], 0.501 + riseM(30 + friisDb(2, 8.2e9) + 40 + 6, 8.2e9));
    expect(result.limit).toMatchObject({ transmitter: "tx", receiver: "rx", channel: "a", requiredDb: 6 });
  });

  test("a range that is too short gives its top, and says so", async () => {
    const result = await optimize(sceneOf(), { ...BY_HEIGHT, vary: { [HEIGHT]: [0.4, 0.6] } });
    expect(result).toMatchObject({ met: false, values: { [HEIGHT]: 0.6 }, blocked: null });
    expect(result.marginDb).toBeCloseTo(knifeEdgeLossDb(1, 1, 0.099, 8.2e9) - 18, 3);
    expect(codesOf(result)).toEqual(["range-end"]);
  });
});

describe("keep-out cones", () => {
  const neededM = riseM(18, 8.2e9);
  const coneAt = (heightM) => UP_TO(90 - (Math.atan(heightM) * 180) / Math.PI);

  test("leave a design that fits with its tolerance, however narrowly", async () => {
    const result = await optimize(sceneOf({}, coneAt(neededM + 0.0023)), BY_HEIGHT);
    expect(result).toMatchObject({ met: true, keepOut: { antenna: "tx", object: "baffle", enters: false } });
    expectJustAbove(result.values[HEIGHT], 0.501 + neededM);
  });

  test("rule out one that fits only as drawn, and are named for it", async () => {
    const result = await optimize(sceneOf({}, {}, coneAt(neededM + 0.0015)), BY_HEIGHT);
    expect(result).toMatchObject({ met: false, blocked: { keepOut: { antenna: "rx", enters: true } } });
    expectJustAbove(-result.values[HEIGHT], -(0.5 + neededM + 0.0005) - 2e-5);
    expect(result.blocked.marginDb).toBeGreaterThan(0);
  });

  test("that every design enters leave the target unmet, whatever the margin", async () => {
    const result = await optimize(sceneOf({}, UP_TO(89)), { ...BY_HEIGHT, vary: { [HEIGHT]: [0.9, 1] } });
    expect(result).toMatchObject({ met: false, values: { [HEIGHT]: 0.9 }, keepOut: { enters: true } });
    expect(result.marginDb).toBeGreaterThan(0);
  });

  test("only warn of an object that the search cannot move", async () => {
    const mast = { name: "mast", box: { center: [-1, 0, 2], size: [0.1, 0.1, 0.1] } };
    const result = await optimize(sceneOf({ objects: [wallOf(0.65), mast] }, UP_TO(30)), BY_HEIGHT);
    expect(result).toMatchObject({ met: true, keepOut: { object: "baffle" } });
    expect(codesOf(result)).toEqual(["keep-out"]);
  });
});

describe("a strip, whose two edges interfere", () => {
  const stripOf = (height) => ({
    ...sceneOf({ frequency: "60 GHz", objects: [wallOf(height, 0.35)], solver: { method: "utd", depth: 1 } }),
    transmitters: [{ name: "tx", position: [-1, 0, 0.5], antenna: { type: "dipole", axis: [0, 1, 0] } }],
  });
  const vary = { [HEIGHT]: [0.24, 0.33] };
  let scanned: Promise<{ height: number; coherentDb: number; scrambledDb: number }[]>;
  async function bruteForce() {
    const rows = [];
    for (let tenths = 2390; tenths <= 3310; tenths += 2) {
      const [link] = (await run(stripOf(tenths / 1e4))).links;
      const scrambledDb = link.couplingWithoutBafflesDb - link.powerSumDb;
      rows.push({ height: tenths / 1e4, coherentDb: link.baffleAttenuationDb, scrambledDb });
    }
    return rows;
  }
  /** The least height at which the credit reaches the target at every 0.2 mm within 1 mm. */
  async function lowest(targetDb, creditOf) {
    scanned ??= bruteForce();
    const rows = await scanned;
    return rows.find(
      (_, i) => i >= 5 && i < rows.length - 5 && rows.slice(i - 5, i + 6).every((row) => creditOf(row) >= targetDb),
    )?.height;
  }

  test.each([24, 26, 28])("the answer for %d dB is that of a brute-force scan", async (attenuationDb) => {
    const expected = await lowest(attenuationDb, (row) => Math.min(row.coherentDb, row.scrambledDb + 6));
    const result = await optimize(stripOf(0.3), { vary, attenuationDb });
    expect(result.met).toBe(true);
    expect(Math.abs(result.values[HEIGHT] - expected)).toBeLessThan(0.00021);
    expect(codesOf(result)).toContain("cancellation");
    // A higher strip fails again, so bisection alone would not have done.
    const rows = await scanned;
    expect(rows.some(({ height, coherentDb }) => height > expected && coherentDb < attenuationDb)).toBe(true);
  });

  test("a null that is narrower than the tolerance counts only with no tolerance", async () => {
    const options = { vary, attenuationDb: 40, nullDepthDb: 100 };
    expect(await lowest(40, (row) => row.coherentDb)).toBeUndefined();
    expect((await optimize(stripOf(0.3), options)).met).toBe(false);
    const exact = await optimize(stripOf(0.3), { ...options, tolerance: 0 });
    const first = (await scanned).find(({ coherentDb }) => coherentDb >= 40);
    expect(Math.abs(exact.values[HEIGHT] - first.height)).toBeLessThan(0.00021);
  });

  test("a null that is wider than the tolerance counts only if it is asked to", async () => {
    const refused = await optimize(stripOf(0.3), { vary, attenuationDb: 31 });
    expect(refused).toMatchObject({ met: false, limit: { path: { kind: "D", objects: ["baffle"] } } });
    expect(codesOf(refused)).toContain("lucky-null");
    const allowed = await optimize(stripOf(0.3), { vary, attenuationDb: 31, nullDepthDb: 100 });
    expect(Math.abs(allowed.values[HEIGHT] - (await lowest(31, (row) => row.coherentDb)))).toBeLessThan(0.00021);
  });

  test("nor does it count toward an RFC margin", async () => {
    const emitting = (height) => {
      const { transmitters, receivers, ...rest } = stripOf(height);
      const limit = `${30 + 10 * Math.log10(1.5) + friisDb(2, 60e9) - 31 + 20} dBm`;
      return {
        ...rest,
        rfc: { gainFloor: "none", crossPolarIsolation: "none" },
        transmitters: [{ ...transmitters[0], carrier: "60 GHz", bandwidth: "1 kHz", power: "30 dBm" }],
        receivers: [{ ...receivers[0], channels: [{ name: "a", center: "60 GHz", bandwidth: "1 MHz", limit }] }],
      };
    };
    const result = await optimize(emitting(0.3), { vary, rfc: true });
    expect(result.met).toBe(false);
    expect((await rfc(emitting(result.values[HEIGHT]))).pass).toBe(true);
  });

  test("a ripple that is shorter than the tolerance is followed", async () => {
    // At 600 GHz the fringes are 1.7 mm apart, so every design has a peak of coupling within its tolerance.
    const scene = { ...stripOf(0.3), frequency: "600 GHz" };
    const result = await optimize(scene, { vary: { [HEIGHT]: [0.3, 0.302] }, attenuationDb: 31, nullDepthDb: 100 });
    const [link] = (await run({ ...scene, objects: [wallOf(result.limit.values[HEIGHT], 0.35)] })).links;
    expect(result.met).toBe(false);
    expect(link.inPhaseBoundDb - link.couplingDb).toBeLessThan(0.4);
  });
});

describe("several variables", () => {
  test("a free sheet becomes a centred square", async () => {
    const sheet = { name: "baffle", baffle: true, box: { center: [0, 0, 0.55], size: [0, 0.9, 0.9] } };
    const paths = ["size.1", "size.2", "center.2"].map((key) => `objects.baffle.box.${key}`);
    const vary = { [paths[0]]: [0.1, 1], [paths[1]]: [0.1, 1], [paths[2]]: [0.3, 0.6] };
    const result = await optimize(sceneOf({ objects: [sheet] }), { vary, attenuationDb: 18 });
    const sideM = 2 * riseM(18, 8.2e9);
    const leastM2 = (sideM + 0.001) * (sideM + 0.003);
    expect(result.met).toBe(true);
    expectJustAbove(result.areaM2, leastM2, 0.01 * leastM2);
  });

  test("a wall moves toward the antenna until the cone stops it, the same each time", async () => {
    const PLACE = "objects.baffle.translation.0";
    const options = { vary: { [HEIGHT]: [0.5, 1], [PLACE]: [-0.95, 0.3] }, attenuationDb: 18 };
    const result = await optimize(sceneOf({}, UP_TO(70)), options);
    // Built 1 mm low and far it must still shield, and built 1 mm high and near it must stay under the cone.
    const neededM = (d1M) => riseM(18, 8.2e9, d1M + 0.001, 1.999 - d1M) + 0.001;
    const d1M = solve((d) => (d - 0.001) * tanDeg(20) - 0.001 - neededM(d), 0, 0.1, 1);
    expect(result.met).toBe(true);
    expectJustAbove(result.values[HEIGHT], 0.5 + neededM(d1M) - 1e-5, 0.002);
    expect(await optimize(sceneOf({}, UP_TO(70)), options)).toEqual(result);
  });
});

test("a reflection round the side is named as what no height or place can cure", async () => {
  const panel = { name: "panel", box: { center: [0, 3, 0.5], size: [4, 0, 4] } };
  const scene = sceneOf({ objects: [wallOf(0.65), panel], solver: { method: "utd", depth: 1 } });
  const vary = { [HEIGHT]: [0.7, 1], "objects.baffle.translation.0": [-0.2, 0.2] };
  const result = await optimize(scene, { vary, attenuationDb: 25, evaluations: 30 });
  expect(result).toMatchObject({ met: false, limit: { path: { kind: "R", objects: ["panel"] } } });
  expect(result.limit.path.lengthM).toBeCloseTo(Math.hypot(2, 6), 6);
});

test("the cancellation between an antenna and its image in the deck is no lucky null", async () => {
  const deck = { name: "deck", box: { size: [40, 40, 0] } };
  const low = (xM) => ({ position: [xM, 0, 0.01], antenna: { type: "dipole", axis: [0, 1, 0] } });
  const scene = sceneOf(
    { frequency: "2 GHz", objects: [wallOf(0.5), deck], solver: { method: "utd" } },
    low(-1),
    low(1),
  );
  const result = await optimize(scene, { vary: { [HEIGHT]: [0.49, 0.5] }, attenuationDb: 1, evaluations: 1 });
  const [link] = (await run({ ...scene, objects: [wallOf(result.values[HEIGHT]), deck] })).links;
  expect(link.powerSumDb - link.couplingDb).toBeGreaterThan(10);
  expect(result.nominalMarginDb).toBeCloseTo(link.baffleAttenuationDb - 1, 6);
});

test("a level that is unknown never meets a target", async () => {
  const objects = [wallOf(0.65), { name: "safe", box: { center: [1, 0, 0.5], size: [0.2, 0.2, 0.2] } }];
  const result = await optimize(sceneOf({ objects }), { ...BY_HEIGHT, method: "utd", depth: 1, evaluations: 10 });
  expect(result).toMatchObject({ met: false, marginDb: null, limit: { achievedDb: null, path: null } });
  expect(codesOf(result)).toEqual(expect.arrayContaining(["unknown-designs", "no-path", "search-cut-short"]));
});

test("a search can be cancelled", async () => {
  const control = new AbortController();
  const onProgress = ({ done }) => done === 3 && control.abort(new Error("enough"));
  await expect(optimize(sceneOf(), { ...BY_HEIGHT, signal: control.signal, onProgress })).rejects.toThrow("enough");
});

test.each([
  [{ attenuationDb: undefined }, "give one target"],
  [{ rfc: true }, "give one target"],
  [{ attenuationDb: -20 }, "above 0 dB"],
  [{ mode: "a" }, "needs rfc"],
  [{ vary: undefined }, "vary is needed"],
  [{ vary: {} }, "from 1 to 6 paths"],
  [{ vary: { [HEIGHT]: [1, 0.4] } }, `${HEIGHT}: the range must rise`],
  [{ vary: { [HEIGHT]: [40, "90cm"] } }, "runs from 40 m to 0.9 m"],
  [{ vary: { [HEIGHT]: [0.4, 1, 0.1] } }, "a range is [from, to]"],
  [{ vary: { [HEIGHT]: [0.4, "1 GHz"] } }, `${HEIGHT}: unknown unit`],
  [{ vary: { [HEIGHT]: [-2, -1] } }, "must be above 0"],
  [{ vary: { frequency: [1e9, 2e9] } }, "how a design is judged"],
  [{ tolerance: "1" }, 'needs its unit, such as "1 mm"'],
  [{ tolerances: { [`${HEIGHT}s`]: 1 } }, `did you mean "${HEIGHT}"`],
  [{ receivers: ["rz"] }, 'unknown receiver "rz"'],
  [{ receivers: [] }, "one name or more"],
  [{ method: "free-space" }, "ignores objects"],
  [{ atenuation: 3 }, 'unknown option "atenuation"'],
])("%j is refused", async (options, message) => {
  await expect(optimize(sceneOf(), { ...BY_HEIGHT, ...options })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
});
