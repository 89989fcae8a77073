import { validateScene } from "@baffletrace/formats";
import { deviation, mean } from "d3-array";
import { describe, expect, test } from "vitest";
import { checkDefinition, planOf, pointCount, SampleStatistics, spanOf, valuesAt } from "../src/sweep/index.ts";
import { SceneVariants } from "../src/vary/index.ts";

const [X, Y, POWER] = ["receivers.rx.position.0", "receivers.rx.position.1", "transmitters.tx.power"];

function planned(definition: object) {
  const data = {
    transmitters: [{ name: "tx", position: [0, 0, 0] }],
    receivers: [{ name: "rx", position: [2, 0, 0] }],
  };
  const document = { name: "scene", data };
  return planOf(new SceneVariants({ document, spec: validateScene(document), build: {} }), checkDefinition(definition));
}

function pointsOf(definition: object) {
  const { plan } = planned(definition);
  return Array.from({ length: pointCount(plan) }, (_, i) => valuesAt(plan, i + 1));
}

const along = (path: string, definition: object) => pointsOf(definition).map((values) => values[path]);

describe("values", () => {
  test.each([
    [X, "-0.3:0.3:0.1", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    [X, "7cm:28cm:70mm", [0.07, 0.14, 0.21, 0.28]],
    [X, "0:1:0.3", [0, 0.3, 0.6, 0.9, 1]],
    [X, "1:0:0.5", [1, 0.5, 0]],
    [X, "1:0:-0.5", [1, 0.5, 0]],
    [X, "1:1:0.5", [1]],
    [X, "3,1 in,3", [3, 0.0254, 3]],
    [X, 4, [4]],
    [X, { from: "1 m", to: "1.3 m", points: 4 }, [1, 1.1, 1.2, 1.3]],
    ["frequency", "8GHz:8.3GHz:100MHz", [8e9, 8.1e9, 8.2e9, 8.3e9]],
    [POWER, "20dBm:10dBW:10dB", [0.1, 1, 10]],
  ])("of %s from %j", (path, variation, values) => {
    expect(along(path, { vary: { [path]: variation } })).toEqual(values);
  });

  test("do not drift along a long range", () => {
    expect(along(X, { vary: { [X]: "-4.99:5:0.01" } })).toEqual(
      Array.from({ length: 1000 }, (_, i) => (i - 499) / 100),
    );
  });

  test("of a grid change fastest in its last path", () => {
    const points = pointsOf({ vary: { [X]: [1, 2], [Y]: [5, 6, 7] } });
    expect(points.map((values) => Object.values(values).join(""))).toEqual(["15", "16", "17", "25", "26", "27"]);
  });

  test("that are bare beside others with a unit bring a warning", () => {
    expect(planned({ vary: { [X]: "500:700:10mm" } }).warnings[0].message).toContain("500 has no unit, so it is in m");
    expect(planned({ vary: { [X]: "0:70cm:1cm", [Y]: "1:2m:0.5" } }).warnings).toEqual([]);
  });

  test.each([
    [{ vary: { [X]: "0:1:0" } }, "cannot be 0"],
    [{ vary: { [X]: "0:1:-1" } }, "the range rises"],
    [{ vary: { [X]: "0:1" } }, "FROM:TO:STEP"],
    [{ vary: { [X]: "1,,2" } }, "is not a number"],
    [{ vary: { [X]: "0:1:1e-9" } }, "over the limit"],
    [{ vary: { [X]: "1:2:1e-15" } }, "too small"],
    [{ vary: { frequency: "8:9:0.5GHz" } }, "8 has no unit, so it is in Hz"],
    [{ vary: { [POWER]: "1W:40dBm:1" } }, "both ends"],
    [{ vary: JSON.parse('{"__proto__": 1}') }, "not a key"],
    [{ vary: { [X]: 1 }, samples: 5 }, "need a tolerance"],
    [{ vary: { [X]: 1 }, tolerances: { "receivers.0.position.x": 1 } }, "already varied"],
    [{ tolerances: { [X]: "nromal:1" } }, 'did you mean "normal"'],
    [{ tolerances: { [X]: -1 } }, "negative"],
    [{ tolerances: { frequency: "1 MHz" } }, "no one value"],
    [{}, "nothing is varied"],
  ])("from %j are refused", (definition, cause) => {
    expect(() => planned(definition)).toThrow(cause);
  });
});

describe("tolerance samples", () => {
  const samples = 4000;
  // Four standard errors of the mean, which is more than four of the deviation.
  const slack = 4 / Math.sqrt(samples);

  test.each([
    ["uniform", 1 / Math.sqrt(3), 0],
    ["normal", 1, 0.3173],
  ])("that are %s have its mean, deviation and tails", (distribution, sigma, beyondOne) => {
    const offsets = along(X, { tolerances: { [X]: `${distribution}:1mm` }, samples }).map((x) => (x - 2) * 1000);
    expect(Math.abs(mean(offsets))).toBeLessThan(slack * sigma);
    expect(Math.abs(deviation(offsets) / sigma - 1)).toBeLessThan(slack);
    const share = offsets.filter((mm) => Math.abs(mm) > 1).length / samples;
    expect(Math.abs(share - beyondOne)).toBeLessThanOrEqual(slack * Math.sqrt(beyondOne * (1 - beyondOne)));
  });

  test("of two paths are uncorrelated", () => {
    const points = pointsOf({ tolerances: { [X]: { normal: 1 }, [Y]: { normal: 1 } }, samples });
    expect(Math.abs(mean(points, (values) => (values[X] - 2) * values[Y]))).toBeLessThan(slack);
  });

  test("follow the seed, and not the number of samples or the other paths", () => {
    const five = along(X, { tolerances: { [X]: 1 }, samples: 5 });
    expect(along(X, { tolerances: { [Y]: 1, [X]: 1 }, samples: 9, seed: 1 }).slice(0, 5)).toEqual(five);
    expect(along(X, { tolerances: { [X]: 1 }, samples: 5, seed: 2 })).not.toEqual(five);
  });

  test("spread about each node of a grid, and a power in dB", () => {
    const [near, far] = pointsOf({ vary: { [X]: [10, 20] }, tolerances: { [X]: 1, [POWER]: "3 dB" }, samples: 1 });
    expect(far[X] - near[X]).toBeCloseTo(10, 12);
    expect(Math.abs(near[X] - 10)).toBeLessThan(1);
    expect(Math.abs(10 * Math.log10(near[POWER]))).toBeLessThan(3);
  });
});

test.each([1, 3, 7, 10])("%i shards hold each of 7 points once, in order", (count) => {
  const { plan } = planned({ vary: { [X]: "1:7:1" } });
  const points = Array.from({ length: count }, (_, i) => spanOf(plan, { index: i + 1, count })).flatMap((span) =>
    Array.from({ length: span.count }, (_, i) => span.first + i),
  );
  expect(points).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test("percentiles interpolate between ranks, and count the samples that have no level", () => {
  const statistics = new SampleStatistics("margins");
  const limit = { kind: "channel", receiver: "rx", channel: "a" };
  statistics.add([{ error: "bad" }]);
  for (const marginDb of [30, 0, null, 100, 20, 10])
    statistics.add([{ ...limit, marginDb, pass: marginDb >= 20, error: null }]);
  expect(statistics.rows([12.5, 50])).toEqual([
    {
      ...limit,
      quantity: "marginDb",
      samples: 7,
      withoutLevel: 2,
      passed: 3,
      minDb: 0,
      "p12.5Db": 5,
      p50Db: 20,
      maxDb: 100,
    },
  ]);
});
