import * as Plot from "@observablehq/plot";
import type { OutlinePanel, Range } from "../../src/figure.ts";
import { extentOf } from "../../src/scales.ts";
import { colourBar, colourOptions, INK } from "./colours.ts";
import { plotWithHover } from "./hover.ts";
import { FONT, inProportion, MARGINS, reading, xAxis, yAxis } from "./style.ts";

export function drawOutline({ x, y, segments, scale, origin }: OutlinePanel, width: number): Element[] {
  const [across, upward] = [0, 1].map(
    (k) => extentOf([0, ...segments.flatMap((ends) => [ends[k], ends[k + 2]])]) as Range,
  );
  const room = 0.06 * Math.max(across[1] - across[0], upward[1] - upward[0]);
  const [xs, ys] = [across, upward].map(([low, high]) => [low - room, high + room]);
  const spots = segments.map(([x1, y1, x2, y2, value]) => {
    const middle = { x: (x1 + x2) / 2, y: (y1 + y2) / 2 };
    const place = [reading(x, Number(middle.x.toFixed(3))), reading(y, Number(middle.y.toFixed(3)))];
    return { ...middle, text: [reading(scale, value), ...place].join("\n") };
  });
  const ends = { x1: "0", y1: "1", x2: "2", y2: "3" };
  const plot = plotWithHover(
    {
      ...MARGINS,
      ...inProportion(width, xs[1] - xs[0], ys[1] - ys[0]),
      style: FONT,
      ariaLabel: scale.label,
      grid: true,
      x: { ...xAxis(x), domain: xs },
      y: { ...yAxis(y), domain: ys },
      color: colourOptions(scale),
      marks: [
        Plot.frame({ stroke: "#b8c0c9" }),
        Plot.link(segments, { ...ends, stroke: INK, strokeWidth: 7, strokeLinecap: "square" }),
        Plot.link(
          segments.toSorted((a, b) => a[4] - b[4]),
          { ...ends, stroke: "4", strokeWidth: 5, strokeLinecap: "round" },
        ),
        Plot.dot([[0, 0]], { symbol: "plus", r: 5 }),
        Plot.text([[0, 0]], { text: () => origin, dy: 14, fill: "currentColor", stroke: "white" }),
      ],
    },
    { spots, pointer: Plot.pointer },
  );
  return [plot, colourBar(scale, width)];
}
