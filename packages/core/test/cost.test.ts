// The work of each term, counted as looks at the receiver's pattern, must not grow with frequency.

import { expect, test } from "vitest";
import { wavenumberPerM } from "../src/math/waves.ts";
import { patternOf } from "../src/model/antennas/index.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { boxMesh } from "../src/model/shapes/index.ts";
import { joinDoubles } from "../src/solvers/rays/double/join.ts";
import { sumFirstOrder } from "../src/solvers/rays/first-order.ts";
import { findView } from "../src/solvers/rays/visibility/view.ts";
import { contextOf, sumOf } from "./support.ts";

const context = contextOf(boxMesh({ centerM: [0, 0, 0], sizeM: [0.2, 1.2, 0.9] }));
const solver = { ...DEFAULT_SOLVER, prune: 0 };

function looks(join, position, frequencyHz) {
  const pattern = patternOf({ type: "dipole", axis: [0, 1, 1] });
  let count = 0;
  const field = (...args) => {
    count++;
    pattern.field(...args);
  };
  const tx = { view: findView(context, [-0.85, 0.08, 0.12], solver), pattern };
  const rx = { view: findView(context, position, solver), pattern: { ...pattern, field } };
  sumOf(join, context, tx, rx, [wavenumberPerM(frequencyHz)], solver, { index: 0, count: 1 });
  return count;
}

test("single edges take the same samples at 400 MHz and at 669 GHz", () => {
  const low = looks(sumFirstOrder, [0.9, 0.1, 0.8], 4e8);
  expect(low).toBeGreaterThan(50);
  expect(looks(sumFirstOrder, [0.9, 0.1, 0.8], 669e9)).toBe(low);
});

test("pairs of edges take under a fifth more samples at 669 GHz than at 8.2 GHz", () => {
  const low = looks(joinDoubles, [0.9, 0.1, -0.1], 8.2e9);
  expect(low).toBeGreaterThan(50);
  expect(looks(joinDoubles, [0.9, 0.1, -0.1], 669e9)).toBeLessThan(1.2 * low);
});
