// Ours over theirs, in the shape that the file's values have: along frequency, along a cut, or on planes.
import type { Vec3 } from "@baffletrace/core";
import type { ComparisonRow } from "@baffletrace/study";
import type { CurvesPanel, Panel, Quantity, Values } from "../../figure.ts";
import type { Block, Pane } from "../../page/blocks.ts";
import { differenceScale, levelScale } from "../../scales.ts";
import { groupsBy } from "../../text/groups.ts";
import { frequency } from "../../text/numbers.ts";
import { frequencyAxis, frequencyKey, gallery, presentSeries, rounded } from "../common.ts";
import { axisAlong, coordinate, gridOf, inOrder, snapped, varyingAxes } from "../places.ts";

type Rows = readonly ComparisonRow[];

const RESIDUAL = { label: "Ours less theirs", unit: "dB" };

/** Points fill a grid if they are in at least this share of its cells. */
const FULL_ENOUGH = 0.6;

export function comparisonPlots(rows: Rows, quantity: Quantity, toleranceDb: number | null): Block[] {
  const paneOf = (keys: string[], where: string, panels: Panel[]): Pane => ({
    keys,
    blocks: [{ kind: "figure", title: `${quantity.label}: ${where}`, panels }],
  });
  const curves = (x: CurvesPanel["x"], along: Rows) => curvesOf(x, along, quantity, toleranceDb);
  const places = groupsBy(rows, ({ transmitter, receiver, point }) => [transmitter, receiver, point]);
  const instants = groupsBy(rows, ({ transmitter, frequencyHz }) => [transmitter, frequencyHz]);

  if (!rows[0].point || places.length <= instants.length) {
    const panes = places.map((band) => {
      const [{ transmitter, receiver, point }] = band;
      const at = receiver ?? `${point?.map(snapped).join(", ")} m`;
      const rising = band.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
      return paneOf(
        [transmitter, at],
        `${transmitter} to ${at}`,
        curves(frequencyAxis(rising.map((row) => row.frequencyHz)), rising),
      );
    });
    return gallery(["Transmitter", "At"], panes);
  }

  const frequenciesHz = instants.map(([row]) => row.frequencyHz);
  const panes = instants.flatMap((group) => {
    const [{ transmitter, frequencyHz }] = group;
    return slicesOf(group).map(({ name, rows: slice, axes }) =>
      paneOf(
        [transmitter, frequencyKey(frequencyHz, frequenciesHz), name],
        `${transmitter} at ${frequency(frequencyHz)}, ${name}`,
        axes ? mapsOf(slice, axes, quantity) : curves(axisAlong(pointsOf(slice)), slice),
      ),
    );
  });
  return gallery(["Transmitter", "Frequency", "Where"], panes);
}

const pointsOf = (rows: Rows): Vec3[] => rows.map(({ point }) => point as Vec3);

/** The planes of a grid, across the axis that has fewest. Other points are one cut, with no `axes`. */
function slicesOf(rows: Rows): { name: string; rows: Rows; axes?: number[] }[] {
  const points = pointsOf(rows);
  const counts = [0, 1, 2].map((k) => new Set(points.map((point) => snapped(point[k]))).size);
  const distinct = new Set(points.map((point) => `${point.map(snapped)}`)).size === points.length;
  if (varyingAxes(points).length < 2 || !distinct || points.length < FULL_ENOUGH * counts[0] * counts[1] * counts[2]) {
    return [{ name: "all points", rows }];
  }
  const normal = counts.lastIndexOf(Math.min(...counts));
  const axes = [0, 1, 2].filter((k) => k !== normal);
  const levelOf = ({ point }: ComparisonRow) => snapped((point as Vec3)[normal]);
  return groupsBy(rows, levelOf).map((slice) => ({
    name: `${coordinate(normal).label} = ${levelOf(slice[0])} m`,
    rows: slice,
    axes,
  }));
}

const sidesOf = (rows: Rows): Values[] =>
  (["oursDb", "theirsDb", "differenceDb"] as const).map((key) => rounded(rows.map((row) => row[key])));

function curvesOf(x: CurvesPanel["x"], rows: Rows, y: Quantity, toleranceDb: number | null): Panel[] {
  const [ours, theirs, residual] = sidesOf(rows);
  const series = presentSeries([
    { name: "baffletrace", values: ours },
    { name: "The file", values: theirs, style: "dashed" },
  ]);
  const bounds = toleranceDb ? [toleranceDb, -toleranceDb].map((value) => ({ name: "tolerance", value })) : [];
  const rules = [{ name: "", value: 0 }, ...bounds];
  return [
    inOrder({ kind: "curves", x, y, series }),
    inOrder({ kind: "curves", x, y: RESIDUAL, series: [{ name: RESIDUAL.label, values: residual }], rules, low: true }),
  ];
}

function mapsOf(rows: Rows, axes: readonly number[], quantity: Quantity): Panel[] {
  const [across, upward] = axes.map((k) => ({
    ...coordinate(k),
    values: pointsOf(rows).map((point) => snapped(point[k])),
  }));
  const { x, y, cells } = gridOf(across, upward);
  const sides = sidesOf(rows);
  const shared = levelScale(quantity, [...sides[0], ...sides[1]]);
  const scales = [shared, shared, differenceScale(RESIDUAL, sides[2])];
  return ["baffletrace", "The file", "Residual"].map((title, i) => ({
    kind: "map",
    title,
    x,
    y,
    values: cells(sides[i]),
    scale: scales[i],
    toScale: true,
  }));
}
