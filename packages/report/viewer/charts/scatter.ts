import * as Plot from "@observablehq/plot";
import type { ScatterPanel } from "../../src/figure.ts";
import { svgElement } from "../dom.ts";
import { colourBar, colourOf, INK, keyEntry, keyOf, swatch, UNKNOWN_COLOUR } from "./colours.ts";
import { plotWithHover } from "./hover.ts";
import { FONT, inProportion, MARGINS, reading, xAxis, yAxis } from "./style.ts";

const RING = { r: 7, fill: "none", stroke: INK };

export function drawScatter(
  { x, y, values, scale, filled, marked, gap = "unknown" }: ScatterPanel,
  width: number,
): Element[] {
  const colour = colourOf(scale);
  const spots = values
    .map((value, i) => ({
      x: x.values[i],
      y: y.values[i],
      fill: value === null ? UNKNOWN_COLOUR : colour(value),
      text: [reading(scale, value, gap), reading(x, x.values[i]), reading(y, y.values[i])].join("\n"),
    }))
    .sort((a, b) => a.x - b.x);
  const place = { x: "x", y: "y" };
  const plot = plotWithHover(
    {
      ...MARGINS,
      ...inProportion(width, 3, 2),
      style: FONT,
      ariaLabel: `${scale.label} against ${x.label} and ${y.label}`,
      inset: 10,
      x: xAxis(x),
      y: yAxis(y),
      color: { type: "identity" },
      marks: [
        filled ? Plot.voronoi(spots, { ...place, fill: "fill", stroke: "fill" }) : null,
        Plot.dot(
          spots,
          filled ? { ...place, r: 1, fill: INK } : { ...place, r: 4, fill: "fill", stroke: INK, strokeWidth: 0.5 },
        ),
        Plot.dot([marked], { ...place, ...RING, stroke: "white", strokeWidth: 5 }),
        Plot.dot([marked], { ...place, ...RING, strokeWidth: 2 }),
        Plot.frame(),
      ],
    },
    { spots, pointer: Plot.pointer },
  );
  const entries = [
    keyEntry(marked.name, svgElement("circle", { ...RING, r: 5, "stroke-width": 2 })),
    ...(values.includes(null) ? [keyEntry(gap, swatch(UNKNOWN_COLOUR))] : []),
  ];
  return [keyOf(entries), plot, colourBar(scale, width)];
}
