import { COMPARISON_COLUMNS, levelText, worstRows } from "@baffletrace/report/text";
import type { Comparison } from "@baffletrace/study";
import { factsOf } from "./facts.ts";
import { tableOf } from "./layout.ts";

const WORST_ROWS = 5;

const QUANTITIES = {
  field: "Field in dB(mV/m), RMS",
  coupling: "Coupling in dB",
  attenuation: "Baffle attenuation in dB",
};

/** The statistics and the verdict, then the worst rows. */
export function describeComparison(comparison: Comparison): string {
  const { quantity, method, points, noPathPoints, skippedPoints, toleranceDb, pass, rows } = comparison;
  const verdict = pass ? "met" : `NOT MET${noPathPoints > 0 ? "; some points have no path" : ""}`;
  const summary = factsOf([
    ["Compared", `${QUANTITIES[quantity]}, by the ${method} method`],
    ["Points", `${points}`],
    ["With no path", noPathPoints > 0 ? `${noPathPoints} more` : undefined],
    ["Left out", skippedPoints > 0 ? `${skippedPoints} more` : undefined],
    ["Median", levelText(comparison.medianDb)],
    ["90th percentile", levelText(comparison.p90Db)],
    ["Worst", levelText(comparison.maxDb)],
    ["Bias", `${levelText(comparison.biasDb)}, ours less theirs`],
    ["Tolerance", toleranceDb === null ? undefined : `${toleranceDb} dB: ${verdict}`],
    ["Assumed", comparison.assumptions],
  ]);
  const worst = worstRows(rows, WORST_ROWS);
  return `${summary}\n\nLargest differences\n${tableOf(COMPARISON_COLUMNS, worst)}`;
}
