import type { PlotOptions } from "@observablehq/plot";
import type { Quantity } from "../../src/figure.ts";

export const FONT = { fontSize: "12px", fontFamily: "inherit", overflow: "visible" };

export const MARGINS = { marginTop: 28, marginRight: 16, marginBottom: 42, marginLeft: 50 };

export const axisLabel = ({ label, unit }: Quantity): string =>
  unit.includes("(") ? `${label}, ${unit}` : unit ? `${label} (${unit})` : label;

export const xAxis = (quantity: Quantity): PlotOptions["x"] => ({
  label: axisLabel(quantity),
  labelAnchor: "center",
  labelArrow: "none",
  tickSpacing: 70,
});

export const yAxis = (quantity: Quantity): PlotOptions["y"] => ({ label: axisLabel(quantity), labelArrow: "none" });

/** A line of a tip. Levels go to 0.01 dB, and other values to seven figures. */
export function reading({ label, unit }: Quantity, value: number | null, gap = "unknown"): string {
  if (value === null) return `${label}: ${gap}`;
  const digits = unit.startsWith("dB") ? value.toFixed(2) : Number(Number(value.toFixed(12)).toPrecision(7));
  return `${label}: ${digits} ${unit}`.trimEnd();
}

/** The size of a plot whose axes keep their proportion, unless that would make it a sliver. */
export function inProportion(width: number, across: number, upward: number): { width: number; height: number } {
  const sides = MARGINS.marginLeft + MARGINS.marginRight;
  const room = width - sides;
  const height = Math.max(70, Math.min(420, 1.3 * room, (room * upward) / across));
  const taken = Math.max(Math.min(room, 120), Math.min(room, (height * across) / upward));
  return { width: taken + sides, height: height + MARGINS.marginTop + MARGINS.marginBottom };
}
