// A table of gain or field against θ and φ: an HFSS report, a range's export or a spreadsheet.
import { InputError } from "@baffletrace/core";
import { findHeader, type HeaderTest, numberAt, type Row, readTable, type Table } from "../../../text/table.ts";
import { quoted } from "../../../text/words.ts";
import { fromLudwig3, fromUnnamedCircular } from "../../bases.ts";
import { frequencyOf, numberOf } from "../../cursor.ts";
import {
  addSample,
  addSet,
  emptySet,
  magnitudesOf,
  type Reader,
  type SampleSet,
  type Source,
} from "../../sample-set.ts";
import { type Coordinate, coordinateOf, type ValueColumn, valueColumns } from "./columns.ts";
import { degreesPer, type Values, valuesOf } from "./values.ts";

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

const FIXED: Record<Coordinate, RegExp> = {
  theta: /\btheta ?=? ?'?(-?\d[\d.,]*) ?(rad)?/,
  phi: /(?:\bphi|φ) ?=? ?'?(-?\d[\d.,]*) ?(rad)?/,
  frequency: /(?:\bfreq\w* ?=? ?'?|^)(\d[\d.,]*(?:e[+-]?\d+)?) ?([kmgt]?hz)/,
};

/** Reads a coordinate from its column, or from the heading of a wide table's values. In degrees or hertz. */
function coordinateReader(table: Table, coordinate: Coordinate, fixed: string): ((row: Row) => number) | undefined {
  const [, number, fixedUnit] = FIXED[coordinate].exec(fixed) ?? [];
  if (number) {
    const value =
      coordinate === "frequency"
        ? frequencyOf(number, fixedUnit)
        : numberOf(number) * degreesPer({ text: fixed, unit: fixedUnit });
    return () => value;
  }
  const [index, second] = table.headings.flatMap(({ name }, i) => (coordinateOf(name) === coordinate ? i : []));
  if (second !== undefined) throw new InputError(`two columns give the ${coordinate}; delete or rename one`);
  if (index === undefined) return undefined;
  const heading = table.headings[index];
  if (coordinate !== "frequency") {
    const degrees = degreesPer(heading);
    return (row) => degrees * numberAt(table, row, index);
  }
  return (row) => {
    const value = numberAt(table, row, index);
    if (!heading.unit && value < 1e6)
      throw new InputError(`the frequency ${value} needs a unit in its heading, such as [GHz]`);
    return frequencyOf(String(value), heading.unit || "Hz");
  };
}

/** Gives a fault its line, unless it has one. */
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
  if (!headings.some(({ name }) => /theta|phi/.test(coordinateOf(name) ?? ""))) {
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

export const readPatternTable: Reader = (source) => {
  const table = readTable(
    source.text,
    source.file,
    isHeader,
    "the angles and the gain, such as theta, phi, gain [dBi]",
  );
  const series = new Map<string, ValueColumn[]>();
  for (const column of valueColumns(table.headings))
    series.set(column.fixed, [...(series.get(column.fixed) ?? []), column]);

  const sets: SampleSet[] = [];
  const byKey = new Map<string, { set: SampleSet; values: Values }>();
  // A direction that comes again with other values belongs to another pattern, such as the next of a design sweep.
  const earlier = new Map<string, string[]>();
  at(table, table.line, () => {
    refuseOtherKinds(table);
    for (const [fixed, columns] of series) {
      const values = valuesOf(table, columns, source.notes);
      const [theta, phi, frequency] = (["theta", "phi", "frequency"] as const).map((name) =>
        coordinateReader(table, name, fixed),
      );
      if (!theta) throw new InputError("the table needs a column for theta");
      const head = { level: values.level, parts: values.parts, rotational: !phi, usualPowerW: 1 };
      const readRow = (row: Row): void => {
        // The cuts of a wide table need not have the same angles.
        if (series.size > 1 && columns.every(({ index }) => !row.cells[index])) return;
        const [thetaDeg, phiDeg, frequencyHz] = [theta(row), phi?.(row) ?? 0, frequency?.(row)];
        const [place, content] = [`${frequencyHz} ${thetaDeg} ${phiDeg}`, `${fixed} ${row.cells}`];
        const repeats = earlier.get(place) ?? [];
        if (repeats.includes(content)) return;
        earlier.set(place, [...repeats, content]);
        const key = `${frequencyHz} ${repeats.length} ${values.level} ${values.basis} ${!phi}`;
        const entry = byKey.get(key) ?? { set: addSet(sets, emptySet({ ...head, frequencyHz })), values };
        byKey.set(key, entry);
        addSample(entry.set, thetaDeg, phiDeg, values.read(row));
      };
      for (const row of table.rows) at(table, row.line, () => readRow(row));
    }
  });
  return at(table, table.line, () => [...byKey.values()].map(({ set, values }) => finished(set, values, source)));
};
