// Links traced term by term, for the tests of the wraps.
import { expect } from "vitest";
import { patternOf } from "../src/antennas/index.ts";
import { PROBE } from "../src/antennas/probe.ts";
import { joinDoubles } from "../src/double/join.ts";
import { joinViews } from "../src/fields/join.ts";
import { decibels } from "../src/math/waves.ts";
import { DEFAULT_SOLVER } from "../src/scene.ts";
import { siteOf } from "../src/search/site.ts";
import { findView } from "../src/search/view.ts";
import { joinWraps } from "../src/wrap/join.ts";

/** Variants that run only where BAFFLETRACE_SLOW is set. */
export const slow = (...variants) => (process.env.BAFFLETRACE_SLOW ? variants : []);

const viewOf = (tools, point) => findView(tools, siteOf(tools, point).position, { ...DEFAULT_SOLVER, depth: 1 });
export const dipole = (tools, point, axis) => ({
  view: viewOf(tools, point),
  pattern: patternOf({ type: "dipole", axis }),
});
export const probe = (tools, point) => ({ view: viewOf(tools, point), pattern: PROBE });
export const wraps = (tools, tx, rx, ...wavenumbersPerM) => joinWraps(tools, tx, rx, wavenumbersPerM, DEFAULT_SOLVER);

/** Relative to a dipole's broadside field at 1 m. */
export const sizeOf = (coherent) => Math.hypot(...coherent) / Math.sqrt(1.5);

/** The field at a probe, from all three terms. */
export function fieldOf(tools, tx, rx, wavenumberPerM, solver = DEFAULT_SOLVER) {
  const link = [tools, tx, rx, [wavenumberPerM], solver];
  const terms = [joinViews(...link, { index: 0, count: 1 }), joinDoubles(...link), joinWraps(...link)];
  return terms[0].coherent.map((_, i) => terms.reduce((sum, { coherent }) => sum + coherent[i], 0));
}

export const total = (tools, tx, rx, wavenumberPerM) => sizeOf(fieldOf(tools, tx, rx, wavenumberPerM));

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
