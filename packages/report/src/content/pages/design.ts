// The optimiser's answer, among the designs that it tried.
import type { SolverSettings } from "@baffletrace/core";
import type { OptimizeResult } from "@baffletrace/study/optimize";
import type { Block, Pane } from "../../page/blocks.ts";
import { differenceScale } from "../../scales.ts";
import { designFacts } from "../../text/design.ts";
import { counted, gallery, rounded } from "../common.ts";
import { type Draft, optionFacts } from "../draft.ts";
import { inOrder } from "../places.ts";
import { trustSection } from "../sections/trust.ts";

const SPARE = { label: "Above the target", unit: "dB" };
const AS_DRAWN = "Each point is one design as drawn, with no tolerance. The answer must also hold throughout its own.";

const GAPS = { unknown: "unknown", "keep-out": "in a keep-out cone", invalid: "cannot be built", met: "", short: "" };

function searchPlots({ history, variables, values, areaM2, met }: OptimizeResult): Block[] {
  const name = met ? "the answer" : "best found";
  // A design in a cone is no candidate, whatever its margin.
  const spareDb = rounded(history.map(({ status, marginDb }) => (GAPS[status] ? null : marginDb)));
  const gap = [...new Set(history.map(({ status }) => GAPS[status]))].filter(Boolean).join(", or ") || undefined;
  const axes = variables.map(({ path, unit }) => ({
    label: path,
    unit,
    values: history.map((tried) => tried.values[path]),
  }));
  const dots = { kind: "curves", y: SPARE, rules: [{ name: "target", value: 0 }], gap } as const;
  const series = (levelsDb: typeof spareDb) => [{ name: SPARE.label, values: levelsDb, style: "dots" } as const];

  if (axes.length === 1) {
    const panel = inOrder({
      ...dots,
      x: axes[0],
      series: series(spareDb),
      marked: { name, value: values[axes[0].label] },
    });
    return [{ kind: "figure", title: `Margin against ${axes[0].label}`, note: AS_DRAWN, panels: [panel] }];
  }

  const filled = axes.length === 2;
  const scale = differenceScale(SPARE, spareDb);
  const note = `${AS_DRAWN} ${filled ? "Each place has the colour of the nearest design." : "The other variables differ from point to point."}`;
  const pairs = axes.flatMap((x, i) =>
    axes.slice(i + 1).map((y): Pane => {
      const marked = { name, x: values[x.label], y: values[y.label] };
      const panels = [{ kind: "scatter", x, y, values: spareDb, scale, filled, marked, gap } as const];
      return {
        keys: [x.label, y.label],
        blocks: [{ kind: "figure", title: "Margin of the designs tried", note, panels }],
      };
    }),
  );
  const built = history.flatMap((tried, i) =>
    tried.areaM2 === null ? [] : [{ areaM2: tried.areaM2, db: spareDb[i] }],
  );
  const trade = inOrder({
    ...dots,
    x: { label: "Baffle area", unit: "m²", values: built.map((tried) => tried.areaM2) },
    series: series(built.map(({ db }) => db)),
    marked: { name, value: areaM2 },
  });
  return [
    ...gallery(["Across", "Upward"], pairs),
    { kind: "figure", title: "Margin against baffle area", panels: [trade] },
  ];
}

export function designPage(result: OptimizeResult, solver: SolverSettings, settings: object): Draft {
  const { met, variables, history, warnings } = result;
  const text = met
    ? "The target is met throughout the tolerance"
    : "The target is NOT MET. This is the best design found";
  const ranges = variables.map(({ path, from, to, unit }) => `${path}: ${from} to ${to} ${unit}`.trim());
  return {
    subject: "Design report",
    summary: `${counted(variables.length, "variable")} · ${counted(history.length, "design")} tried · ${solver.method} method`,
    sections: [
      trustSection(solver, warnings),
      {
        id: "design",
        title: "Design",
        blocks: [
          { kind: "verdict", tone: met ? "good" : "bad", text },
          { kind: "facts", facts: designFacts(result) },
        ],
      },
      { id: "search", title: "Search", blocks: searchPlots(result) },
    ],
    solver,
    settings: [["Ranges", ranges], ...optionFacts(settings)],
  };
}
