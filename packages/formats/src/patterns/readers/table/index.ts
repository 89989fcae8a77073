// A table of gain or field against θ and φ: an HFSS report, a range's export or a spreadsheet.
import { InputError } from "@baffletrace/core";
import { findHeader, type HeaderTest, type Row, readTable, type Table } from "../../../text/table.ts";
import { quoted } from "../../../text/words.ts";
import { fromLudwig3, fromUnnamedCircular } from "../../bases.ts";
import {
  addSample,
  addSet,
  emptySet,
  magnitudesOf,
  type Reader,
  type SampleSet,
  type Source,
} from "../../sample-set.ts";
import { coordinateOf, type ValueColumn, valueColumns } from "./columns.ts";
import { coordinatesOf } from "./coordinates.ts";
import { noteBareUnits, type Values, valuesOf } from "./values.ts";

const AZIMUTH_ELEVATION = /^(?:az|el|azimuth|elevation)$/;
/** Columns of a near field or of a scattered one. */
const NOT_A_PATTERN = /^(?:[xyzr]|radius|iwave.*)$/;

const isHeader: HeaderTest = (headings) =>
  headings.some(({ name }) => /theta|phi/.test(coordinateOf(name) ?? "") || AZIMUTH_ELEVATION.test(name)) &&
  valueColumns(headings).length > 0;

export const isPatternTable = (text: string): boolean =>
  findHeader(text, isHeader)?.headings.every(({ name }) => !NOT_A_PATTERN.test(name)) ?? false;

/** The names that HFSS gives to its far-field quantities. */
export const HFSS_NAMES = /(?:gain|dir|re)(?:total|theta|phi|[lr]hcp|l3[xy])\)? \[/i;

/** Runs `work`, and puts the file and line before the message of an InputError that lacks them. */
function at<Result>({ file }: Table, line: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.message.startsWith(`${file}:`)) throw error;
    throw new InputError(`${file}:${line}: ${error.message}`);
  }
}

function refuseOtherKinds({ headings }: Table): void {
  const foreign = headings.find(({ name }) => NOT_A_PATTERN.test(name));
  if (foreign)
    throw new InputError(`with a column ${quoted(foreign.text)} this is a near or scattered field, not a pattern`);
  const has = (coordinate: string) => headings.some(({ name }) => coordinateOf(name) === coordinate);
  if (headings.some(({ name }) => AZIMUTH_ELEVATION.test(name)) && !(has("theta") && has("phi"))) {
    throw new InputError(
      "ranges define azimuth and elevation in several ways; give theta from +z and phi from +x toward +y",
    );
  }
}

function finished(set: SampleSet, { basis }: Values, source: Source): SampleSet {
  const widestDeg = set.thetaDeg.reduce((most, deg) => Math.max(most, deg), 0);
  if (Math.abs(widestDeg - Math.PI) < 0.005)
    throw new InputError("θ ends at π; if it is in radians, add [rad] to the headings");
  if (set.rotational) return magnitudesOf(set);
  return basis === "x" ? fromLudwig3(set) : basis === "right" ? fromUnnamedCircular(set, source) : set;
}

/** The columns of values, grouped by the cut or frequency in their headings. Only a wide table has several groups. */
function seriesOf(table: Table, { notes }: Source): Map<string, ValueColumn[]> {
  const columns = valueColumns(table.headings);
  noteBareUnits(table, columns, notes);
  const known = new Set(columns.map(({ index }) => index));
  const unknown = table.headings.filter(({ name }, index) => name && !known.has(index) && !coordinateOf(name));
  if (unknown.length > 0) {
    notes.assume(
      "columns",
      `these columns are not read: ${unknown
        .slice(0, 8)
        .map(({ text }) => quoted(text))
        .join(", ")}`,
    );
  }
  const series = new Map(columns.map(({ fixed }): [string, ValueColumn[]] => [fixed, []]));
  for (const column of columns) series.get(column.fixed)?.push(column);
  return series;
}

function setsOf(table: Table, source: Source): SampleSet[] {
  refuseOtherKinds(table);
  const series = seriesOf(table, source);
  const coordinatesFor = coordinatesOf(table);
  const sets: SampleSet[] = [];
  const byKey = new Map<string, { set: SampleSet; values: Values }>();
  // A direction that comes again in a different row belongs to another pattern, such as the next of a design sweep.
  const earlier = new Map<string, { fixed: string; row: Row }[]>();
  for (const [fixed, columns] of series) {
    const values = valuesOf(table, columns, source.notes);
    const [theta, phi, frequency] = coordinatesFor(fixed);
    if (!theta) throw new InputError("the table needs a column for theta");
    const head = { level: values.level, parts: values.parts, rotational: !phi, usualPowerW: 1 };
    const readRow = (row: Row): void => {
      // The cuts of a wide table need not have the same angles.
      if (series.size > 1 && columns.every(({ index }) => !row.cells[index])) return;
      const [thetaDeg, phiDeg, frequencyHz] = [theta(row), phi?.(row) ?? 0, frequency?.(row)];
      const place = `${frequencyHz} ${thetaDeg} ${phiDeg}`;
      const repeats = earlier.get(place) ?? [];
      if (repeats.some((it) => it.fixed === fixed && it.row.cells.every((cell, c) => cell === row.cells[c]))) return;
      const key = `${frequencyHz} ${repeats.length} ${values.level} ${values.basis} ${!phi}`;
      const entry = byKey.get(key) ?? { set: addSet(sets, emptySet({ ...head, frequencyHz })), values };
      byKey.set(key, entry);
      earlier.set(place, [...repeats, { fixed, row }]);
      addSample(entry.set, thetaDeg, phiDeg, values.read(row));
    };
    for (const row of table.rows) at(table, row.line, () => readRow(row));
  }
  return [...byKey.values()].map(({ set, values }) => finished(set, values, source));
}

export const readPatternTable: Reader = (source) => {
  const wanted = "the angles and the gain, such as theta, phi, gain [dBi]";
  const table = readTable(source.text, source.file, isHeader, wanted);
  return at(table, table.line, () => setsOf(table, source));
};
