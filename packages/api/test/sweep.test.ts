import { describe, expect, test } from "vitest";
import { InputError, type SweepOptions, type SweepPoint, sweep } from "../src/index.ts";
import { progressMeter } from "../src/sweep/progress.ts";
import { friisDb, OPEN, rfc, run, save } from "./support.ts";

const NEAR = "receivers.near.position.0";

async function all(source: Parameters<typeof sweep>[0], options: SweepOptions = {}): Promise<SweepPoint[]> {
  const points = [];
  for await (const point of sweep(source, { workers: 1, ...options })) points.push(point);
  return points;
}

const walled = (height: number, turn: number) => ({
  frequency: "2 GHz",
  objects: [
    {
      name: "baffle",
      baffle: true,
      wall: {
        path: [
          [0, -0.5, 0],
          [0, 0.5, 0],
        ],
        height,
      },
    },
    {
      name: "array",
      plate: [
        [-0.3, 1, 0],
        [0.3, 1, 0],
        [0, 1, 1],
      ],
      rotation: [0, 0, turn],
    },
  ],
  transmitters: [{ name: "tx", position: [-1, 0, 0.3], carrier: "2 GHz", bandwidth: "1 MHz" }],
  receivers: [
    {
      name: "rx",
      position: [1, 0, 0.3],
      channels: [{ name: "a", center: "2 GHz", bandwidth: "2 MHz", limit: "0 dBm" }],
    },
  ],
  solver: { depth: 2, diffractions: 1 },
});

describe("each point", () => {
  const vary = { "objects.array.rotation.2": [0, 10], "objects.baffle.wall.height": [0.4, 0.6] };

  test("has the very links of a single run", async () => {
    const points = await all(walled(1, 0), { vary });
    expect(points.map(({ point }) => point)).toEqual([1, 2, 3, 4]);
    for (const { values, links, warnings } of points) {
      const [turn, height] = Object.values(values);
      const single = await run(walled(height, turn));
      expect({ links, warnings }).toEqual({ links: single.links, warnings: single.warnings });
    }
  });

  test("has the very margins of a single analysis", async () => {
    const options = { method: "utd", requiredMargin: "late", inPhase: true } as const;
    const points = await all(walled(1, 0), {
      vary: { "objects.baffle.wall.height": [0.4, 0.6] },
      rfc: true,
      ...options,
    });
    expect(points.map((point) => point.rfc)).toEqual([
      await rfc(walled(0.4, 0), options),
      await rfc(walled(0.6, 0), options),
    ]);
  });

  test("follows Friis in distance and frequency", async () => {
    const points = await all(OPEN, { vary: { frequency: "1GHz,3GHz", [NEAR]: "1:2:1" }, method: "free-space" });
    const expected = [friisDb(1, 1e9), friisDb(2, 1e9), friisDb(1, 3e9), friisDb(2, 3e9)];
    expect(points.map(({ links }) => links[0].couplingDb)).toEqual(expected.map((db) => expect.closeTo(db, 6)));
  });

  test("that is bad says why, and the rest go on", async () => {
    const points = await all(OPEN, { vary: { [NEAR]: [-1, 0, 1] }, method: "free-space" });
    expect(points.map(({ links }) => links.length)).toEqual([2, 0, 2]);
    expect(points.map(({ error }) => error)).toEqual([null, expect.stringContaining('"near"'), null]);
  });
});

describe("a sweep", () => {
  const long = { vary: { [NEAR]: "1:1e7:1" }, method: "free-space" } as const;

  test("traces no more points than are taken", async () => {
    let done = 0;
    for await (const { point } of sweep(OPEN, { ...long, onProgress: (progress) => ({ done } = progress) })) {
      if (point === 3) break;
    }
    expect(done).toBe(3);
  });

  test("is stopped by a signal from a timer", async () => {
    await expect(all(OPEN, { ...long, signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });

  test("warns of a number that changes no link", async () => {
    const codesFor = async (path: string) =>
      (await all(OPEN, { vary: { [path]: [1, 2] }, method: "free-space" }))[0].warnings.map(({ code }) => code);
    expect(await codesFor("transmitters.tx.power")).toEqual(["no-effect"]);
    expect(await codesFor("transmitters.tx.harnessLoss")).toEqual([]);
  });

  test("stops if a pattern that it must read again has changed", async () => {
    const pattern = (backDbi: number) => save("gain.csv", `theta [deg],gain [dBi]\n0,0\n90,0\n180,${backDbi}\n`);
    const scene = {
      ...OPEN,
      transmitters: [{ ...OPEN.transmitters[0], antenna: { type: "file", file: pattern(-1) } }],
    };
    const points = sweep(scene, { vary: { "transmitters.tx.antenna.peakGain": [1, 2, 3] }, method: "free-space" });
    expect((await points.next()).value.error).toBeNull();
    pattern(-2);
    await expect(points.next()).rejects.toThrow("gain.csv: has changed since the sweep started");
  });

  test.each([
    [{ ...long, metod: "utd" }, 'did you mean "method"?'],
    [{ ...long, mode: "safe" }, "add --rfc"],
    [{ ...long, rfc: true }, "the analysis needs"],
    [{ ...long, percentiles: [50] }, "no tolerance"],
    [{ ...long, shard: { index: 0, count: 2 } }, "from 1 to N"],
    [{ vary: { "solver.depth": [1, 2] }, depth: 3 }, "would override it"],
  ])("with %j is refused before its first point", async (options, cause) => {
    const first = sweep(OPEN, options).next();
    await expect(first).rejects.toThrow(InputError);
    await expect(first).rejects.toThrow(cause);
  });
});

describe("a sweep file", () => {
  save("open.json", JSON.stringify(OPEN));

  test("names its scene from its own folder, and gives way to options", async () => {
    const file = save(
      "sweep.yaml",
      `scene: open.json\nmethod: free-space\nvary:\n  frequency: 1 GHz\n  ${NEAR}: 1:3:1\n`,
    );
    const points = await all(file, { vary: { frequency: "2 GHz" } });
    expect(points.map(({ values }) => Object.values(values))).toEqual([
      [2e9, 1],
      [2e9, 2],
      [2e9, 3],
    ]);
  });

  test.each([
    ["version: 2\nvary: {}\nnovel: 1", "bad.yaml:1:10: version: this is version 2"],
    ["vary: {frequency: 1}", "bad.yaml:1:1: scene: is missing"],
    ["scene: open.json\nsampels: 3", 'bad.yaml:2:1: unknown key "sampels"; did you mean "samples"?'],
    [
      "scene: open.json\nvary:\n  frequency: {from: 1, to: 2}",
      "bad.yaml:3:14: vary.frequency: needs one of the keys step",
    ],
    [
      "scene: open.json\nvary:\n  receivers.nera.harnessLoss: 1",
      'bad.yaml:3:3: receivers.nera.harnessLoss: unknown name "nera"',
    ],
    ["scene: open.json\ntolerances:\n  frequency: 1 mm", 'bad.yaml:3:3: frequency: unknown unit "mm"'],
  ])("%j is refused at its place", async (text, message) => {
    await expect(all(save("bad.yaml", text))).rejects.toThrow(message);
  });
});

test("the time left follows the pace after the first point, and leaves out resumed ones", () => {
  let nowMs = 0;
  const stages: string[] = [];
  const meter = progressMeter(
    10,
    100,
    ({ stage }) => stages.push(stage),
    () => nowMs,
  );
  for (nowMs of [120_000, 121_000, 121_500]) meter.advance();
  expect(stages).toEqual([
    "11 of 100 points, about 3.0 h left",
    "12 of 100 points, about 88 s left",
    "13 of 100 points, about 66 s left",
  ]);
});
