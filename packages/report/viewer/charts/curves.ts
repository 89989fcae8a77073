import * as Plot from "@observablehq/plot";
import type { CurvesPanel, Range, Series } from "../../src/figure.ts";
import { extentOf } from "../../src/scales.ts";
import { svgElement } from "../dom.ts";
import { keyEntry, keyOf, seriesColour } from "./colours.ts";
import { plotWithHover } from "./hover.ts";
import { FONT, MARGINS, reading, xAxis, yAxis } from "./style.ts";

const MOST_DOTS = 60;
const DASHES = "6 4";
/** An ideal null is at −400 dB, and would flatten all else. */
const WIDEST_SPAN = 200;

function rangeOf({ series, rules = [] }: CurvesPanel): Range {
  const [low, high] = extentOf([...series.flatMap(({ values }) => values), ...rules.map(({ value }) => value)]) ?? [
    0, 0,
  ];
  const room = Math.max(0.04 * Math.min(WIDEST_SPAN, high - low), 0.5 - (high - low) / 2);
  return [Math.max(low, high - WIDEST_SPAN) - room, high + room];
}

function marksOf(xs: readonly number[], { values, style }: Series, index: number): Plot.Markish[] {
  const channels = { x: xs, y: values, clip: true };
  const colour = seriesColour(index);
  const dashes = style === "dashed" ? DASHES : undefined;
  return [
    style === "dots" ? null : Plot.line(xs, { ...channels, stroke: colour, strokeWidth: 1.8, strokeDasharray: dashes }),
    style === "dots" || xs.length <= MOST_DOTS ? Plot.dot(xs, { ...channels, fill: colour, r: 2.5 }) : null,
  ];
}

function sampleOf({ style }: Series, index: number): SVGElement {
  const colour = seriesColour(index);
  if (style === "dots") return svgElement("circle", { r: 3, fill: colour });
  const dashes = style === "dashed" ? DASHES : "none";
  return svgElement("path", { d: "M-11 0H11", stroke: colour, "stroke-width": 2, "stroke-dasharray": dashes });
}

export function drawCurves(panel: CurvesPanel, width: number): Element[] {
  const { x, y, series, rules = [], gap = "unknown" } = panel;
  const marked = panel.marked ? [panel.marked] : [];
  const domain = rangeOf(panel);
  const unknown = x.values.filter((_, i) => series[0].values[i] === null);
  const spots = x.values.map((at, i) => ({
    x: at,
    y: Math.max(domain[0], series[0].values[i] ?? domain[0]),
    text: [reading(x, at), ...series.map(({ name, values }) => reading({ ...y, label: name }, values[i], gap))].join(
      "\n",
    ),
  }));
  const plot = plotWithHover(
    {
      ...MARGINS,
      width,
      height: panel.low ? 190 : Math.min(360, Math.max(260, 0.5 * width)),
      style: FONT,
      ariaLabel: `${y.label} against ${x.label}`,
      grid: true,
      x: { ...xAxis(x), type: x.log ? "log" : "linear", inset: 8, tickFormat: x.log ? "~g" : undefined },
      y: { ...yAxis(y), domain },
      marks: [
        Plot.frame({ stroke: "#b8c0c9" }),
        Plot.ruleY(rules, { y: "value", strokeDasharray: "2 3" }),
        Plot.text(rules, {
          y: "value",
          text: "name",
          frameAnchor: "left",
          dx: 6,
          dy: -8,
          fill: "currentColor",
          stroke: "white",
        }),
        Plot.ruleX(marked, { x: "value" }),
        Plot.text(marked, { x: "value", text: "name", frameAnchor: "top", dy: -14 }),
        series.map((one, s) => marksOf(x.values, one, s)).reverse(),
        Plot.dot(unknown, { x: unknown, frameAnchor: "bottom", dy: -7, symbol: "times" }),
        Plot.ruleX(
          spots,
          Plot.pointerX({ x: "x", strokeOpacity: 0.35, maxRadius: Infinity, ariaDescription: "pointer" }),
        ),
      ],
    },
    { spots, pointer: Plot.pointerX },
  );
  const cross = svgElement("path", { d: "M-3-3 3 3M3-3-3 3", stroke: "currentColor", "stroke-width": 1.5 });
  const entries = [
    ...(series.length > 1 ? series.map((one, s) => keyEntry(one.name, sampleOf(one, s))) : []),
    ...(unknown.length > 0 ? [keyEntry(gap, cross)] : []),
  ];
  return [keyOf(entries), plot];
}
