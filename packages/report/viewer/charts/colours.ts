// Colours that readers with any common colour blindness can tell apart, and the keys to them.
import * as Plot from "@observablehq/plot";
import { ticks } from "d3-array";
import type { ColourScale } from "../../src/figure.ts";
import { element, svgElement } from "../dom.ts";
import { axisLabel, FONT } from "./style.ts";

/** Okabe and Ito's palette. */
const SERIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
export const seriesColour = (index: number): string => SERIES[index % SERIES.length];

export const INK = "#1c2530";
export const UNKNOWN_COLOUR = "#9aa0a6";

export const colourOptions = ({ scheme, domain }: ColourScale): Plot.ScaleOptions => ({
  type: "linear",
  scheme: scheme === "diverging" ? "rdbu" : scheme,
  domain,
  clamp: true,
});

export const colourOf = (scale: ColourScale): ((value: number) => string) =>
  Plot.scale({ color: colourOptions(scale) }).apply;

const WIDEST_BAR = 380;

/** An end that stands for values beyond it says so. */
export function colourBar(scale: ColourScale, width: number): Element {
  const [low, high] = scale.domain;
  const ends = new Map([
    [low, scale.clipped[0] ? "≤ " : ""],
    [high, scale.clipped[1] ? "≥ " : ""],
  ]);
  return Plot.legend({
    color: colourOptions(scale),
    label: axisLabel(scale),
    width: Math.min(width, WIDEST_BAR),
    marginLeft: 26,
    marginRight: 20,
    style: FONT,
    ticks: [low, ...roundTicks(low, high), high],
    tickFormat: (value: number) => `${ends.get(value) ?? ""}${value}`.replace("-", "−"),
  });
}

/** Those that keep clear of both ends. */
const roundTicks = (low: number, high: number): number[] =>
  ticks(low, high, 4).filter((tick) => Math.min(tick - low, high - tick) > 0.17 * (high - low));

/** One entry of a key. `mark` is drawn about the origin. */
export const keyEntry = (name: string, mark: SVGElement): HTMLElement =>
  element(
    "span",
    { class: "entry" },
    svgElement("svg", { width: 22, height: 12, viewBox: "-11 -6 22 12", "aria-hidden": "true" }, mark),
    element("span", { class: "label" }, name),
  );

export const swatch = (fill: string): SVGElement => svgElement("rect", { x: -6, y: -6, width: 12, height: 12, fill });

export const keyOf = (entries: readonly HTMLElement[]): HTMLElement => element("div", { class: "key" }, ...entries);
