// What the benchmark's verdicts rest on. Nothing here is timed, and no peer is needed.
import { expect, test } from "vitest";
import { explainer, isSamePath } from "../benchmarks/peers/coverage.ts";
import { GENERATED, loadSubject, sceneOn } from "../benchmarks/peers/subjects.ts";
import { sweepSide } from "../benchmarks/peers/sweep.ts";
import { alternate, atLeast, atMost, isMet } from "../benchmarks/peers/trial.ts";
import { generateSatellite, STANDARD } from "../benchmarks/spacecraft/generated.ts";
import { boxMesh, wallMesh } from "../packages/core/src/index.ts";
import { partOf } from "../packages/core/src/mesh/part.ts";

const trianglesOf = (meshes) => meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0);

test("the generated satellite has the parts and triangles that it is asked for", () => {
  expect(trianglesOf(generateSatellite(STANDARD))).toBe(1000);
  expect(trianglesOf(generateSatellite({ ...STANDARD, subdivision: 4 }))).toBe(16_000);
  expect(generateSatellite({ parts: 300, subdivision: 1 })).toHaveLength(300);
});

test("a subdivided bus is still a box of 3 × 2 × 1.6 m", () => {
  const { facets, edges } = partOf(generateSatellite({ parts: 4, subdivision: 5 })[0]);
  const areas = [...facets.sizes.filter((_, i) => i % 5 === 4)].sort();
  expect(areas).toEqual([3.2, 3.2, 4.8, 4.8, 6, 6].map((area) => expect.closeTo(area, 9)));
  expect(edges.count).toBe(12);
});

test("sides take turns, and the median of their ratios meets a target or not", async () => {
  const seconds = [8, 2, 9, 3, 50, 1];
  const side = async () => seconds.shift();
  const outcome = await alternate({ repeats: 3 }, side, side);
  expect(outcome).toEqual({ ratios: [4, 3, 50], figures: "9 s / 2 s" });
  expect([atLeast(4), atLeast(5), atMost(4), atMost(3)].map((t) => isMet(t, outcome))).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect(isMet(atLeast(4), { ...outcome, unmet: "a path is missed" })).toBe(false);
});

test("a sweep's first point counts once, and the mean of the others 99 times", async () => {
  const subject = await loadSubject(GENERATED);

  expect(await sweepSide(subject, sceneOn(subject), 3, async () => [10, 1, 3])(1)).toBe(208);
});

test("paths are the same only in kind, length and points together", () => {
  const theirs = { kind: "D", lengthM: 2, levelDb: 0, points: [[0, 0, 1]] };
  const ours = {
    kind: "D",
    lengthM: 2.001,
    points: [
      [-1, 0, 1],
      [0, 0.001, 1],
      [1, 0, 1],
    ],
  };
  expect(isSamePath(ours, theirs)).toBe(true);
  for (const change of [{ kind: "R" }, { lengthM: 2.02 }, { points: [[0, 0.02, 1]] }]) {
    expect(isSamePath(ours, { ...theirs, ...change })).toBe(false);
  }
});

// A wall 1 m high stands across a deck, along the y axis.
const explain = explainer({
  frequenciesHz: [8.2e9],
  objects: [
    { mesh: boxMesh({ centerM: [0, 0, 0], sizeM: [8, 8, 0] }) },
    {
      mesh: wallMesh({
        pathM: [
          [0, -1, 0],
          [0, 1, 0],
        ],
        heightM: 1,
      }),
    },
  ],
});

// biome-ignore format: a table
test.each([
  ["unexplained", true, "D", [[0, 0, 1]], [1, 0, 0.5]],
  ["unexplained", true, "R", [[-2, 0, 0]], [-3, 0, 0.5]],
  ["from where we have no edge", true, "D", [[-2, 0, 0]], [-3, 0, 0.5]],
  ["through metal", false, "LOS", [], [1, 0, 0.5]],
  ["through a closed joint", false, "D", [[0, 0, 0]], [1, 0, 0.5]],
  ["from a corner of π/n, which does not diffract", false, "D", [[0, 0, 0]], [-2, 0, 0.5]],
  ["against the law of reflection", false, "R", [[-2.1, 0, 0]], [-3, 0, 0.5]],
])("a missed path is put down as %s, and real: %s", (text, real, kind, points, to) => {
  expect(explain([-1, 0, 0.5], { kind, points }, to)).toEqual({ text, real });
});
