import * as Plot from "@observablehq/plot";
import type { RowsPanel } from "../../src/figure.ts";
import { svgElement } from "../dom.ts";
import { keyEntry, keyOf, seriesColour } from "./colours.ts";
import { plotWithHover } from "./hover.ts";
import { FONT, MARGINS, reading, xAxis } from "./style.ts";

const ROW_HEIGHT = 26;
const LETTER_WIDTH = 7;

/** A disc for the first series and rings for the others, so that equal values both show. */
const markOf = (series: number) =>
  series === 0 ? { r: 4, fill: seriesColour(0), stroke: "none" } : { r: 6, fill: "none", stroke: seriesColour(series) };

export function drawRows({ rows, x, series }: RowsPanel, width: number): Element[] {
  const places = rows.map((_, row) => row);
  const known = (row: number) => series.flatMap(({ values }) => values[row] ?? []);
  const everyValue = places.flatMap(known);
  const spots = places.map((row) => ({
    x: known(row)[0] ?? everyValue[0] ?? 0,
    y: row,
    text: [rows[row], ...series.map(({ name, values }) => reading({ ...x, label: name }, values[row]))].join("\n"),
  }));
  const marginLeft = Math.min(0.45 * width, 20 + LETTER_WIDTH * Math.max(...rows.map(({ length }) => length)));
  const span = { x1: (row: number) => known(row)[0], x2: (row: number) => known(row).at(-1) };
  const plot = plotWithHover(
    {
      ...MARGINS,
      marginTop: 6,
      marginLeft,
      width,
      height: 6 + MARGINS.marginBottom + ROW_HEIGHT * (rows.length + 0.5),
      style: FONT,
      ariaLabel: x.label,
      x: { ...xAxis(x), grid: true, zero: true, nice: true, inset: 10 },
      y: { type: "point", domain: places, grid: true, label: null },
      marks: [
        Plot.frame({ stroke: "#b8c0c9" }),
        Plot.axisY({
          tickFormat: (row: number) => rows[row],
          lineWidth: (marginLeft - 12) / 12,
          textOverflow: "ellipsis-middle",
        }),
        Plot.ruleY(places, { y: places, ...span, stroke: "#8b95a1", strokeWidth: 2 }),
        series.map(({ values }, s) => Plot.dot(places, { x: values, y: places, strokeWidth: 2, ...markOf(s) })),
        Plot.text(
          places.filter((row) => series[0].values[row] === null),
          { y: (row: number) => row, text: () => "unknown", frameAnchor: "left", dx: 6 },
        ),
      ],
    },
    { spots, pointer: Plot.pointerY, rowStep: -1 },
  );
  const entries = series.map(({ name }, s) =>
    keyEntry(name, svgElement("circle", { ...markOf(s), r: 4, "stroke-width": 2 })),
  );
  return [keyOf(entries), plot];
}
