// Fields at probes: maps on planes, curves along cuts, and the level at single points.
import type { Field } from "@baffletrace/core";
import type { CurvesPanel, Figure, MapPanel, Values } from "../../figure.ts";
import type { Block, Pane, Section, Table } from "../../page/blocks.ts";
import { differenceScale, levelScale } from "../../scales.ts";
import { fieldResponses } from "../../text/frequency-response.ts";
import { groupsBy } from "../../text/groups.ts";
import { frequency, metres } from "../../text/numbers.ts";
import { quantile } from "../../text/quantile.ts";
import {
  ATTENUATION,
  byFrequency,
  FIELD,
  frequencyAxis,
  frequencyKey,
  gallery,
  hasBaffle,
  levelCell,
  note,
  type PageColumn,
  presentSeries,
  rounded,
  tableBlock,
  words,
} from "../common.ts";
import type { Findings } from "../findings.ts";
import { axisAlong, gridOf, inOrder } from "../places.ts";

/** A probe is also listed point by point while it has no more than this. */
const MOST_LISTED = 12;

const sourceOf = ({ probe, transmitter }: Field): string[] => [probe, transmitter];

/** The fields that are drawn. With many frequencies, evenly spaced ones and the strongest. */
export const shownFields = (fields: readonly Field[]): Field[] => fieldResponses(fields).flatMap(({ shown }) => shown);

const bareLevels = ({ eWithoutBaffles }: Field): Values =>
  eWithoutBaffles.map((e) => e && Math.max(-400, 20 * Math.log10(1000 * Math.hypot(...e))));

export const fieldSummary = (fields: readonly Field[]): Table =>
  tableBlock<Field>(
    [
      words("Probe", ({ probe }) => probe),
      { head: "Points", cell: ({ points }) => `${points.length}` },
      { head: "No path", cell: ({ levelDbmVm }) => `${levelDbmVm.filter((db) => db === null).length}` },
      { head: "Median", cell: ({ levelDbmVm }) => levelCell(quantile(levelDbmVm, 0.5)) },
      { head: "Highest", cell: ({ levelDbmVm }) => levelCell(quantile(levelDbmVm, 1)) },
    ],
    fields,
    "Field in dB(mV/m)",
  );

export function fieldsSection({ scene, fields, planes, knifeEdgeFields }: Findings): Section {
  const baffled = hasBaffle(scene);
  const keyOf = (field: Field) => JSON.stringify([...sourceOf(field), field.frequencyHz]);
  const estimates = new Map(knifeEdgeFields.map((field) => [keyOf(field), field]));
  const curves = (x: CurvesPanel["x"], along: readonly Field[]) =>
    fieldCurves(
      x,
      along,
      along.flatMap((field) => estimates.get(keyOf(field)) ?? []),
      baffled,
    );

  const blocks = groupsBy(fields, ({ probe }) => probe).flatMap((ofProbe): Block[] => {
    const [{ probe, points }] = ofProbe;
    const counts = planes.get(probe);
    const paneOf = (field: Field): Pane => {
      const title = `Field of ${field.transmitter} at probe "${probe}", ${frequency(field.frequencyHz)}`;
      const panels = counts ? maps(field, counts, baffled) : curves(axisAlong(points), [field]);
      const listed = counts || points.length > MOST_LISTED ? [] : [pointTable([field], baffled)];
      const keys = [field.transmitter, frequencyKey(field.frequencyHz, scene.frequenciesHz)];
      return { keys, blocks: [{ kind: "figure", title, panels }, ...listed] };
    };
    if (points.length > 1) return gallery(["Transmitter", "Frequency"], shownFields(ofProbe).map(paneOf));

    const bands = groupsBy(ofProbe, sourceOf)
      .map(byFrequency)
      .filter((band) => band.length > 1);
    const panes = bands.map((band): Pane => {
      const panels = curves(frequencyAxis(band.map(({ frequencyHz }) => frequencyHz)), band);
      const figure: Figure = { kind: "figure", title: `Field of ${band[0].transmitter} at probe "${probe}"`, panels };
      return { keys: [band[0].transmitter], blocks: [figure] };
    });
    return [pointTable(shownFields(ofProbe), baffled, `Field at probe "${probe}"`), ...gallery(["Transmitter"], panes)];
  });
  const thinned =
    shownFields(fields).length < fields.length
      ? " Of the frequencies, an even spread and the strongest are listed."
      : "";
  const intro = note(`Fields are RMS. The peak amplitudes that CST, Feko and HFSS show are 3.01 dB higher.${thinned}`);
  return { id: "fields", title: "Fields", blocks: blocks.length > 0 ? [intro, ...blocks] : [] };
}

function maps(field: Field, [columns]: readonly [number, number], baffled: boolean): MapPanel[] {
  const { points, levelDbmVm, baffleAttenuationDb } = field;
  const across = axisAlong(points.slice(0, columns), "Along u");
  const upward = axisAlong(
    points.filter((_, i) => i % columns === 0),
    "Along v",
  );
  const { x, y, cells } = gridOf(
    { ...across, values: points.map((_, i) => across.values[i % columns]) },
    { ...upward, values: points.map((_, i) => upward.values[Math.floor(i / columns)]) },
  );
  const bare = bareLevels(field);
  const scale = levelScale(FIELD, [...levelDbmVm, ...bare]);
  const map = (title: string, values: Values, colours = scale): MapPanel => ({
    kind: "map",
    title,
    x,
    y,
    values: cells(rounded(values)),
    scale: colours,
    toScale: true,
  });
  if (!baffled) return [map("Field", levelDbmVm)];
  return [
    map("With baffles", levelDbmVm),
    map("Without baffles", bare),
    map("Without less with", baffleAttenuationDb, differenceScale(ATTENUATION, baffleAttenuationDb)),
  ];
}

/** Along the points of one field, or along the frequencies of one point. */
function fieldCurves(
  x: CurvesPanel["x"],
  fields: readonly Field[],
  estimates: readonly Field[],
  baffled: boolean,
): CurvesPanel[] {
  const against = (key: "levelDbmVm" | "baffleAttenuationDb") =>
    [
      { name: "Traced", values: fields.flatMap((field) => field[key]) },
      { name: "Knife edge", values: estimates.flatMap((field) => field[key]), style: "dashed" },
    ] as const;
  const levels = presentSeries([
    ...against("levelDbmVm"),
    baffled && { name: "Without baffles", values: fields.flatMap(bareLevels) },
  ]);
  const attenuations = presentSeries(against("baffleAttenuationDb"));
  return [
    inOrder({ kind: "curves", x, y: FIELD, series: levels }),
    ...(baffled ? [inOrder({ kind: "curves", x, y: ATTENUATION, series: attenuations, low: true })] : []),
  ];
}

function pointTable(fields: readonly Field[], baffled: boolean, caption?: string): Table {
  const columns: PageColumn<readonly [Field, number]>[] = [
    words("Transmitter", ([field]) => field.transmitter),
    { head: "Frequency", cell: ([field]) => frequency(field.frequencyHz) },
    { head: "x, y, z (m)", cell: ([field, i]) => field.points[i].map(metres).join(", ") },
    { head: "Field, dB(mV/m)", cell: ([field, i]) => levelCell(field.levelDbmVm[i]) },
    { head: "Baffle attenuation (dB)", cell: ([field, i]) => levelCell(field.baffleAttenuationDb[i]) },
  ];
  const samples = fields.flatMap((field) => field.points.map((_, i) => [field, i] as const));
  return tableBlock(baffled ? columns : columns.slice(0, -1), samples, caption);
}
