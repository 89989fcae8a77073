// This engine over a solver's or an instrument's export, with the residual.
import { basename } from "node:path";
import type { SolverSettings } from "@baffletrace/core";
import type { CompareSettings, Comparison } from "@baffletrace/study";
import type { Block } from "../../page/blocks.ts";
import { COMPARISON_COLUMNS, worstRows } from "../../text/comparison.ts";
import { levelText } from "../../text/numbers.ts";
import { ATTENUATION, COUPLING, counted, FIELD, note, tableBlock } from "../common.ts";
import { type Draft, optionFacts } from "../draft.ts";
import { comparisonPlots } from "../sections/residuals.ts";
import { trustSection } from "../sections/trust.ts";

const QUANTITIES = { field: FIELD, coupling: COUPLING, attenuation: ATTENUATION };
const WORST_ROWS = 10;

function verdictOf({ pass, toleranceDb, noPathPoints }: Comparison): Block[] {
  if (pass === null) return [];
  const outcome = pass ? "is met" : `is NOT MET${noPathPoints > 0 ? "; some points have no path" : ""}`;
  const text = `The tolerance of ${toleranceDb} dB on the 90th percentile ${outcome}`;
  return [{ kind: "verdict", tone: pass ? "good" : "bad", text }];
}

export function comparisonPage(
  comparison: Comparison,
  file: string,
  solver: SolverSettings,
  settings: CompareSettings,
): Draft {
  const { method, rows, points, noPathPoints, skippedPoints, assumptions, warnings, toleranceDb } = comparison;
  const quantity = QUANTITIES[comparison.quantity];
  const statistics: Block[] = [
    ...verdictOf(comparison),
    {
      kind: "headline",
      facts: [
        ["Median", levelText(comparison.medianDb)],
        ["90th percentile", levelText(comparison.p90Db)],
        ["Worst", levelText(comparison.maxDb)],
        ["Bias, ours less theirs", levelText(comparison.biasDb)],
      ],
    },
    note(
      [
        `Of the differences in level at ${counted(points, "point")}.`,
        noPathPoints > 0 ? `With no path here: ${noPathPoints} more.` : "",
        skippedPoints > 0 ? `Left out of the file: ${skippedPoints} more.` : "",
      ].join(" "),
    ),
  ];
  const worst = tableBlock(COMPARISON_COLUMNS, worstRows(rows, WORST_ROWS));
  return {
    subject: "Comparison report",
    summary: `${quantity.label} against ${basename(file)} · ${counted(points, "point")} · ${method} method`,
    sections: [
      trustSection(
        solver,
        warnings,
        assumptions.length > 0 ? [{ kind: "facts", facts: [["Assumed", assumptions]] }] : [],
      ),
      { id: "agreement", title: "Agreement", blocks: [...statistics, ...comparisonPlots(rows, quantity, toleranceDb)] },
      { id: "worst", title: "Largest differences", blocks: [note(`Levels are in ${quantity.unit}.`), worst] },
    ],
    solver,
    settings: optionFacts(settings),
  };
}
