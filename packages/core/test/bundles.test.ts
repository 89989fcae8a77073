// Bundling, on paths that are made up so that the answer can be worked by hand.
import { expect, test } from "vitest";
import { bundleLevels } from "../src/solvers/bundles.ts";
import { MOST_STRONG } from "../src/solvers/strong-paths.ts";
import { addSums } from "../src/solvers/sums.ts";
import { Tally } from "../src/solvers/tally.ts";

const WAVELENGTH_M = 0.04;
const [FROM, TO] = [
  [-1, 0, 0],
  [1, 0, 0],
];

/** By an edge along `axis` through (0, y, z). */
const pathBy = (y, z, axis) => ({
  kind: "D",
  lengthM: 2 * Math.hypot(1, y, z),
  points: [[0, y, z]],
  objects: [0],
  axes: axis && [axis],
});

function sumOf(paths) {
  const tally = new Tally([(2 * Math.PI) / WAVELENGTH_M], 1, 1, 1);
  for (const [path, re, im = 0] of paths) tally.add({ spectrum: Float64Array.of(re, im), describe: () => path });
  return tally.sums;
}
const levelsOf = (...slices) => bundleLevels(addSums(slices.map(sumOf), 1), 0, FROM, TO);
const levels = (powerSum, bound) => ({
  powerSumPerM: expect.closeTo(powerSum, 9),
  boundPerM: expect.closeTo(bound, 9),
});

const ALONG_Y = [0, 1, 0];

test("pieces of one straight rim add with their phases, however far apart and in whichever slices", () => {
  expect(levelsOf([[pathBy(0, 0.3, ALONG_Y), 4]], [[pathBy(0.9, 0.3, [0, -1, 0]), -3]])).toEqual(levels(1, 1));
});

test.each([
  ["a rim at a right angle", pathBy(0.3, 0, [0, 0, 1])],
  ["a parallel rim", pathBy(0, -0.3, ALONG_Y)],
])("%s is a bundle of its own, though its path is as long", (_, other) => {
  expect(
    levelsOf([
      [pathBy(0, 0.3, ALONG_Y), 4],
      [other, -3],
    ]),
  ).toEqual(levels(5, 7));
});

test("two paths part smoothly as one leaves the other's Fresnel zone", () => {
  const zoneM = Math.sqrt(WAVELENGTH_M / 2);
  const swept = Array.from({ length: 201 }, (_, i) =>
    levelsOf([
      [pathBy(0, 0), 4],
      [pathBy(0, (1.1 * zoneM * i) / 200), -3],
    ]),
  );
  expect([swept[0], swept[200]]).toEqual([levels(1, 1), levels(5, 7)]);
  for (const key of ["powerSumPerM", "boundPerM"]) {
    const steps = swept.slice(1).map((level, i) => level[key] - swept[i][key]);
    expect(Math.min(...steps)).toBeGreaterThan(-1e-9);
    expect(Math.max(...steps)).toBeLessThan(0.15);
  }
});

test("past the strongest paths no power is lost, the bound holds, and the slices have no effect", () => {
  // Each is 1 m from the next, and they fall as 1/√n.
  const paths = Array.from({ length: 5 * MOST_STRONG }, (_, n) => [
    pathBy(0, n),
    Math.cos(n * n) / Math.sqrt(n + 1),
    Math.sin(n * n) / Math.sqrt(n + 1),
  ]);
  const whole = levelsOf(paths);
  expect(whole.powerSumPerM ** 2).toBeCloseTo(
    paths.reduce((sum, _, n) => sum + 1 / (n + 1), 0),
    9,
  );
  expect(whole.boundPerM).toBeGreaterThan(Math.hypot(...sumOf(paths).coherent));
  const slices = [2, 0, 1].map((slice) => paths.filter((_, n) => n % 3 === slice).toReversed());
  expect(levelsOf(...slices)).toEqual(levels(whole.powerSumPerM, whole.boundPerM));
});
