import type { Field } from "@baffletrace/core";
import { printable } from "@baffletrace/report/printable";
import {
  type Column,
  type FrequencyResponse,
  fieldResponses,
  frequency,
  level,
  metres,
  quantile,
} from "@baffletrace/report/text";
import { tableOf, thinningNote } from "./layout.ts";

/** A probe is listed point by point while that takes no more rows than this. */
const MOST_ROWS = 24;

type Sample = readonly [field: Field, index: number];

const POINT_COLUMNS: readonly Column<Sample>[] = [
  { head: "\nFrequency", cell: ([field]) => frequency(field.frequencyHz) },
  ...["x", "y", "z"].map((axis, k) => ({
    head: `\n${axis} (m)`,
    cell: ([field, i]: Sample) => metres(field.points[i][k]),
  })),
  { head: "\nLevel", cell: ([field, i]) => level(field.levelDbmVm[i]) },
  { head: "Baffle\natten.", cell: ([field, i]) => level(field.baffleAttenuationDb[i]) },
  { head: "Power\nsum", cell: ([field, i]) => level(field.powerSumDbmVm[i]) },
  { head: "In-phase\nbound", cell: ([field, i]) => level(field.inPhaseBoundDbmVm[i]) },
];

const SUMMARY_COLUMNS: readonly Column<Field>[] = [
  { head: "\nFrequency", cell: (field) => frequency(field.frequencyHz) },
  { head: "\nPoints", cell: (field) => String(field.points.length) },
  { head: "With no\npath", cell: (field) => String(field.levelDbmVm.filter((db) => db === null).length) },
  ...spread("Level", (field) => field.levelDbmVm),
  ...spread("Atten.", (field) => field.baffleAttenuationDb),
];

/** The columns of a quantity's lowest, median and highest value. */
function spread(name: string, valuesDb: (field: Field) => readonly (number | null)[]): Column<Field>[] {
  return Object.entries({ lowest: 0, median: 0.5, highest: 1 }).map(([head, fraction]) => ({
    head: `${name}\n${head}`,
    cell: (field) => level(quantile(valuesDb(field), fraction)),
  }));
}

export const describeFields = (fields: readonly Field[]): string[] => fieldResponses(fields).map(describeProbe);

function describeProbe(response: FrequencyResponse<Field>): string {
  const { transmitter, probe, points } = response.strongest;
  const table =
    points.length * response.shown.length <= MOST_ROWS
      ? tableOf(
          POINT_COLUMNS,
          response.shown.flatMap((field) => points.map((_, i): Sample => [field, i])),
        )
      : tableOf(SUMMARY_COLUMNS, response.shown);
  const title = printable(`Field of ${transmitter} at ${probe} in dB(mV/m), and baffle attenuation in dB`);
  return [title, table, ...thinningNote([response])].join("\n");
}
