// The plots of one link or limit: curves for one variable, heat maps for two, and a distribution for tolerances alone.
import type { SweepRecord } from "@baffletrace/study/sweep";
import type { CurvesPanel, Figure, MapPanel, Panel, Quantity, Series, Values } from "../../figure.ts";
import { differenceScale, levelScale } from "../../scales.ts";
import { significant } from "../../text/numbers.ts";
import { ATTENUATION, COUPLING, presentSeries, rounded } from "../common.ts";
import { gridOf, inOrder } from "../places.ts";
import type { Track } from "../tracks.ts";

export type GridAxis = CurvesPanel["x"];

/** As many as have colours of their own. */
const MOST_CURVES = 7;

const MARGIN = { label: "Margin", unit: "dB" };

/** Each quantity's column, and the columns that are drawn beside it. */
const PLOTTED: Record<SweepRecord["results"], { key: string; y: Quantity; beside: Record<string, string> }[]> = {
  links: [
    { key: "couplingDb", y: COUPLING, beside: { "Without baffles": "couplingWithoutBafflesDb" } },
    { key: "baffleAttenuationDb", y: ATTENUATION, beside: { "Knife edge": "knifeEdgeAttenuationDb" } },
  ],
  margins: [
    {
      key: "marginDb",
      y: MARGIN,
      beside: { Required: "requiredMarginDb", "Without baffles": "marginWithoutBafflesDb" },
    },
  ],
};

/** `nodes` are the indices of the grid nodes to plot. Each of `axes` has one value for each of those nodes. */
export function trackFigures(
  record: SweepRecord,
  track: Track,
  title: string,
  axes: readonly GridAxis[],
  nodes: readonly number[],
): Figure[] {
  const { plan, results, percentiles } = record;
  const sampled = plan.spreads.length > 0;
  const gap = track.clear > 0 ? "unknown, or nothing in the band" : undefined;
  const atNodes = (key: string) => nodes.map((node) => track.points[key][node * plan.samples]);
  const ownSeries = (key: string): Series[] =>
    sampled
      ? percentiles.map((percent) => ({
          name: `Percentile ${percent}`,
          values: nodes.map((node) => track.percentiles[`${key} p${percent}Db`][node]),
        }))
      : [{ name: "As in the scene", values: atNodes(key) }];
  // With no baffle the attenuation is zero throughout.
  const plotted = PLOTTED[results].filter(({ key }, q) => q === 0 || track.points[key].some((db) => db));
  const figure = (panels: Panel[], more = ""): Figure => ({ kind: "figure", title: title + more, panels });

  if (axes.length === 0) {
    const samples = (key: string) => track.points[key].slice(nodes[0] * plan.samples, (nodes[0] + 1) * plan.samples);
    return sampled ? [figure(plotted.flatMap(({ key, y }) => distribution(y, samples(key))))] : [];
  }

  if (axes.length === 1) {
    const panels = plotted.map(({ key, y, beside }) => {
      // The first sample of a node does not stand for the others, but the requirement is the same for all.
      const others = Object.entries(beside).filter(([, column]) => !sampled || column === "requiredMarginDb");
      const dashed = others.map(([name, column]): Series => ({ name, values: atNodes(column), style: "dashed" }));
      return inOrder({ kind: "curves", x: axes[0], y, series: presentSeries([...ownSeries(key), ...dashed]), gap });
    });
    return [figure(panels)];
  }

  const { x, y, cells } = gridOf(axes[0], axes[1]);
  const maps = plotted.map(({ key, y: quantity }): MapPanel[] => {
    const series = ownSeries(key);
    const requiredDb = results === "margins" ? atNodes("requiredMarginDb") : undefined;
    const layers = series.map(({ values }) =>
      requiredDb ? values.map((db, i) => (db === null ? null : db - Number(requiredDb[i]))) : values,
    );
    const scale = requiredDb
      ? differenceScale({ label: "Margin less that required", unit: "dB" }, layers.flat())
      : levelScale(quantity, layers.flat());
    return layers.map((layer, s) => {
      const heading = sampled ? `${quantity.label}, ${series[s].name.toLowerCase()}` : quantity.label;
      return { kind: "map", title: heading, x, y, values: cells(rounded(layer)), scale, gap };
    });
  });
  const [few, many] = axes.toSorted((a, b) => new Set(a.values).size - new Set(b.values).size);
  const family =
    sampled || new Set(few.values).size > MOST_CURVES
      ? []
      : [
          figure(
            plotted.map(({ key, y: quantity }) => ({ ...familyOf(many, few, quantity, atNodes(key)), gap })),
            `, for each ${few.label}`,
          ),
        ];
  return [...(sampled ? maps : [maps.flat()]).map((panels) => figure(panels)), ...family];
}

/** A curve along one axis for each value of the other. */
function familyOf(along: GridAxis, each: GridAxis, quantity: Quantity, values: Values): CurvesPanel {
  const { x, y, cells } = gridOf(along, each);
  const grid = cells(rounded(values));
  const series = y.values.map((value, row) => ({
    name: `${significant(value)} ${each.unit}`.trim(),
    values: grid.slice(row * x.values.length, (row + 1) * x.values.length),
  }));
  return { kind: "curves", x, y: quantity, series };
}

function distribution(quantity: Quantity, samples: Values): CurvesPanel[] {
  const levelsDb = samples.filter((db) => db !== null).sort((a, b) => a - b);
  if (levelsDb.length === 0) return [];
  const y = {
    label: levelsDb.length < samples.length ? "Known samples at or below" : "Samples at or below",
    unit: "%",
  };
  const shares = levelsDb.map((_, i) => (100 * (i + 1)) / levelsDb.length);
  return [
    { kind: "curves", x: { ...quantity, values: levelsDb }, y, series: [{ name: y.label, values: rounded(shares) }] },
  ];
}
