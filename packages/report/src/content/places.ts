// From points in space to the axes of a plot.
import { norm, subtract, type Vec3 } from "@baffletrace/core";
import type { CurvesPanel, MapPanel, Values } from "../figure.ts";

const AXES = ["x", "y", "z"];

/** To a micrometre, so that rounding in a file does not split a grid's line in two. */
export const snapped = (lengthM: number): number => Math.round(1e6 * lengthM) / 1e6;

export const snappedPoint = ([x, y, z]: Vec3): Vec3 => [snapped(x), snapped(y), snapped(z)];

export const coordinate = (axis: number) => ({ label: AXES[axis], unit: "m" });

export const varyingAxes = (points: readonly Vec3[]): number[] =>
  [0, 1, 2].filter((k) => points.some((point) => snapped(point[k]) !== snapped(points[0][k])));

/** The one coordinate that changes along the points, or else the distance walked. */
export function axisAlong(points: readonly Vec3[], label = "Distance from point to point"): CurvesPanel["x"] {
  const axes = varyingAxes(points);
  if (axes.length === 1) return { ...coordinate(axes[0]), values: points.map((point) => snapped(point[axes[0]])) };
  let walkedM = 0;
  const values = points.map((point, i) => {
    walkedM += norm(subtract(point, points[Math.max(0, i - 1)]));
    return snapped(walkedM);
  });
  return { label, unit: "m", values };
}

/** The curves with their points in rising order. */
export function inOrder(panel: CurvesPanel): CurvesPanel {
  const { x, series } = panel;
  const order = x.values.map((_, i) => i).sort((a, b) => x.values[a] - x.values[b]);
  return {
    ...panel,
    x: { ...x, values: order.map((i) => x.values[i]) },
    series: series.map((one) => ({ ...one, values: order.map((i) => one.values[i]) })),
  };
}

export interface Grid extends Pick<MapPanel, "x" | "y"> {
  /** Puts a value for each sample in its cell. A cell with no sample is unknown. */
  cells(values: Values): Values;
}

/** The grid on which samples lie, given the place of each along two axes. */
export function gridOf(across: MapPanel["x"], upward: MapPanel["y"]): Grid {
  const [x, y] = [across, upward].map((axis) => ({ ...axis, values: [...new Set(axis.values)].sort((a, b) => a - b) }));
  const [columns, rows] = [x, y].map(({ values }) => new Map(values.map((value, i) => [value, i])));
  return {
    x,
    y,
    cells(values) {
      const cells: (number | null)[] = Array(columns.size * rows.size).fill(null);
      for (const [i, value] of values.entries()) {
        cells[(columns.get(across.values[i]) as number) + columns.size * (rows.get(upward.values[i]) as number)] =
          value;
      }
      return cells;
    },
  };
}
