// Links traced term by term, for the tests of chains and creeping waves.

import { expect } from "vitest";
import { decibels } from "../src/math/waves.ts";
import { patternOf } from "../src/model/antennas/index.ts";
import { PROBE } from "../src/model/antennas/probe.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { sumCreepingWaves } from "../src/solvers/rays/creeping/sum.ts";
import { joinDoubles } from "../src/solvers/rays/double/join.ts";
import { sumFirstOrder } from "../src/solvers/rays/first-order.ts";
import { sumChains } from "../src/solvers/rays/multiple/sum.ts";
import { siteOf } from "../src/solvers/rays/visibility/site.ts";
import { findView } from "../src/solvers/rays/visibility/view.ts";
import { sumOf } from "./support.ts";

/** Variants that run only where BAFFLETRACE_SLOW is set. */
export const slow = (...variants) => (process.env.BAFFLETRACE_SLOW ? variants : []);

const viewOf = (context, point, depth = 1) =>
  findView(context, siteOf(context, point).position, { ...DEFAULT_SOLVER, depth });
export const dipole = (context, point, axis, depth) => ({
  view: viewOf(context, point, depth),
  pattern: patternOf({ type: "dipole", axis }),
});
export const probe = (context, point) => ({ view: viewOf(context, point), pattern: PROBE });
export const chains = (context, tx, rx, ...wavenumbersPerM) =>
  sumOf(sumChains, context, tx, rx, wavenumbersPerM, DEFAULT_SOLVER);
export const creeping = (context, tx, rx, ...wavenumbersPerM) =>
  sumOf(sumCreepingWaves, context, tx, rx, wavenumbersPerM, DEFAULT_SOLVER);

/** Relative to a dipole's broadside field at 1 m. */
export const sizeOf = (coherent) => Math.hypot(...coherent) / Math.sqrt(1.5);

/** The field at a probe, from every family of paths. */
export function fieldOf(context, tx, rx, wavenumberPerM, solver = DEFAULT_SOLVER) {
  const link = [context, tx, rx, [wavenumberPerM], solver];
  const terms = [
    sumOf(sumFirstOrder, ...link, { index: 0, count: 1 }),
    sumOf(joinDoubles, ...link),
    sumOf(sumChains, ...link),
    sumOf(sumCreepingWaves, ...link),
  ];
  return terms[0].coherent.map((_, i) => terms.reduce((sum, { coherent }) => sum + coherent[i], 0));
}

export const total = (context, tx, rx, wavenumberPerM) => sizeOf(fieldOf(context, tx, rx, wavenumberPerM));

/** Where the edges run along y and the source is slanted at 45° to them, one field holds both polarisations. */
export const polarizationsOf = ([xRe, xIm, yRe, yIm, zRe, zIm]) => ({
  soft: Math.SQRT2 * sizeOf([yRe, yIm]),
  hard: Math.SQRT2 * sizeOf([xRe, xIm, zRe, zIm]),
});

export function expectBothDb(actual, expected, limitDb) {
  expectDb(actual.soft, expected.soft, limitDb);
  expectDb(actual.hard, expected.hard, limitDb);
}

export const expectDb = (actual, expected, limitDb) =>
  expect(Math.abs(decibels(actual / expected))).toBeLessThan(limitDb);
