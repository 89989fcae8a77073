import * as Plot from "@observablehq/plot";
import { bisectCenter } from "d3-array";
import type { MapPanel } from "../../src/figure.ts";
import { element } from "../dom.ts";
import { colourBar, colourOptions, keyEntry, keyOf, swatch, UNKNOWN_COLOUR } from "./colours.ts";
import { plotWithHover } from "./hover.ts";
import { FONT, inProportion, MARGINS, reading, xAxis, yAxis } from "./style.ts";

/** From half a cell before the first centre to half a cell after the last. */
function spanOf(centres: readonly number[]): [number, number] {
  const last = centres.length - 1;
  if (last === 0) return [centres[0] - 0.5, centres[0] + 0.5];
  return [1.5 * centres[0] - 0.5 * centres[1], 1.5 * centres[last] - 0.5 * centres[last - 1]];
}

/** Each cell has one colour: nothing is made up between the points that were traced. */
export function drawMap({ title, x, y, values, scale, toScale, gap = "unknown" }: MapPanel, width: number): Element[] {
  const [[x1, x2], [y1, y2]] = [spanOf(x.values), spanOf(y.values)];
  const columns = x.values.length;
  const spots = values.map((value, i) => {
    const [across, upward] = [x.values[i % columns], y.values[Math.floor(i / columns)]];
    return {
      x: across,
      y: upward,
      text: [reading(scale, value, gap), reading(x, across), reading(y, upward)].join("\n"),
    };
  });
  const valueAt = (across: number, upward: number) =>
    values[bisectCenter(x.values, across) + columns * bisectCenter(y.values, upward)] ?? Number.NaN;
  const plot = plotWithHover(
    {
      ...MARGINS,
      ...(toScale ? inProportion(width, x2 - x1, y2 - y1) : inProportion(width, 3, 2)),
      style: FONT,
      ariaLabel: title,
      x: { ...xAxis(x), domain: [x1, x2] },
      y: { ...yAxis(y), domain: [y1, y2] },
      color: { ...colourOptions(scale), unknown: UNKNOWN_COLOUR },
      marks: [
        Plot.frame({ fill: UNKNOWN_COLOUR }),
        Plot.raster({ x1, x2, y1, y2, fill: valueAt, imageRendering: "pixelated" }),
        Plot.frame(),
      ],
    },
    { spots, pointer: Plot.pointer, rowStep: columns },
  );
  const unknown = values.includes(null) ? [keyEntry(gap, swatch(UNKNOWN_COLOUR))] : [];
  return [element("span", { class: "label title" }, title), plot, colourBar(scale, width), keyOf(unknown)];
}
