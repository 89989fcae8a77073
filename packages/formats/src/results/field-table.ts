// A table of points, each with the complex components of E or with its level.
import { InputError, type Vec3 } from "@baffletrace/core";
import { findHeader, type Heading, numberAt, type Row, readTable, type Table } from "../text/table.ts";
import { alternatives } from "../text/words.ts";
import { cellFault, findColumn, frequencyColumnHz, headingFault, nameColumn, squeezed } from "./columns.ts";
import { AXES, COORDINATE_UNITS, hasAxes, isAxis, statedLengthUnit } from "./coordinates.ts";
import { type Amplitude, type FieldFile, ONE_SERIES, type ResultFormat } from "./model.ts";
import { pathlessRows, pathlessWarnings } from "./run-csv.ts";

const AMPLITUDE = /(?<![a-z])(?:rms|peak)(?![a-z])/i;
const LEVEL = /^(?:e|eabs|abse|emag|mage|etotal|efield|field|fieldstrength|level)(dbmvm|dbuvm|dbvm|vm)?$/;

/** The power of ten that turns each unit to V/m. */
const VOLTS_PER_METRE = new Map(Object.entries({ vm: 0, kvm: 3, mvm: -3, uvm: -6 }));

/** A heading's name and unit, squeezed and without the words "peak" and "rms". */
function plain({ name, unit }: Heading): { name: string; unit: string } {
  const [bareName, bareUnit] = [name, unit].map((text) => squeezed(text.replace(AMPLITUDE, "")));
  return { name: bareName, unit: bareUnit };
}

const isLevel = (heading: Heading) => LEVEL.test(plain(heading).name);
const isComponent = (axis: string, part: string) => (heading: Heading) =>
  new RegExp(`^(?:e${axis}(?:${part})|(?:${part})e${axis})$`).test(plain(heading).name);

/** In the order of a `FieldVector`. */
const COMPONENTS = AXES.flatMap((axis) => [
  { name: `E${axis}Re`, test: isComponent(axis, "re|real") },
  { name: `E${axis}Im`, test: isComponent(axis, "im|imag") },
]);

/** Whether there is a column of the field, beside those of the points. */
export const hasField = (headings: readonly Heading[]): boolean =>
  hasAxes(headings) && headings.some((heading) => isLevel(heading) || COMPONENTS.some(({ test }) => test(heading)));

export const fieldTable: ResultFormat = {
  recognises: (text) => findHeader(text, hasAxes) !== undefined,
  read: readFieldTable,
};

export function readFieldTable(text: string, file: string): FieldFile {
  const table = readTable(text, file, hasAxes, "x, y and z");
  const axes = AXES.flatMap((axis) => findColumn(table, isAxis(axis)) ?? []);
  const { columns, fieldAt } = componentReader(table) ?? levelReader(table);
  const frequenciesHz = frequencyColumnHz(table);
  const transmitters = nameColumn(table, "transmitter");
  const stated = agreed(
    table,
    axes,
    axes.map((column) => statedLengthUnit(table, column)),
  );
  const { unit, times = 1, powerOfTen: shift = 0 } = COORDINATE_UNITS.get(stated ?? "") ?? {};
  const pathless = pathlessRows(table, columns);
  const samples = table.rows.map((row, r) => {
    const [x, y, z] = axes.map((column) => times * numberAt(table, row, column, shift));
    const point: Vec3 = [x, y, z];
    const value = pathless.has(row) ? { magnitudeVm: 0, e: [0, 0, 0, 0, 0, 0] } : fieldAt(row);
    if (!Number.isFinite(value.magnitudeVm)) throw cellFault(table, row, columns[0], "the field is too large");
    return { series: 0, point, frequencyHz: frequenciesHz?.[r], transmitter: transmitters?.[r], ...value };
  });
  const amplitudes = columns.map((column) => AMPLITUDE.exec(table.headings[column].text)?.[0].toLowerCase());
  return {
    kind: "field",
    file,
    format: "field-table",
    series: ONE_SERIES,
    lengthUnit: unit,
    amplitude: agreed(table, columns, amplitudes) as Amplitude | undefined,
    samples,
    assumptions: [
      ...(columns.some((column) => !unitOf(table.headings[column])) ? ["The field is in V/m."] : []),
      ...(stated === unit ? [] : [`The coordinates are in ${stated}, and are converted to ${unit}.`]),
    ],
    warnings: pathlessWarnings(table, pathless),
  };
}

/** The one unit or amplitude that the columns state, if any does. Columns that disagree are refused. */
function agreed<Value>(table: Table, columns: readonly number[], values: readonly (Value | undefined)[]) {
  const first = values.find((value) => value !== undefined);
  const odd = values.findIndex((value) => value !== undefined && value !== first);
  if (odd >= 0) throw headingFault(table, columns[odd], `it is in ${values[odd]}, but an earlier one is in ${first}`);
  return first;
}

const unitOf = (heading: Heading): string => plain(heading).unit || (LEVEL.exec(plain(heading).name)?.[1] ?? "");

function powerOfTen(table: Table, column: number, unit: string): number {
  const power = VOLTS_PER_METRE.get(unit);
  if (power !== undefined) return power;
  throw headingFault(table, column, "give the unit as V/m, mV/m or uV/m, or for a level as dB(mV/m) and the like");
}

interface ValueReader {
  readonly columns: readonly number[];
  fieldAt(row: Row): { magnitudeVm: number; e?: number[] };
}

function componentReader(table: Table): ValueReader | undefined {
  const found = COMPONENTS.map(({ test }) => findColumn(table, test));
  const columns = found.filter((column) => column !== undefined);
  if (columns.length === 0) return undefined;
  if (columns.length < found.length) {
    const missing = COMPONENTS.filter((_, c) => found[c] === undefined).map(({ name }) => name);
    throw new InputError(`${table.file}:${table.line}: there is no column ${alternatives(missing)}; |E| needs all six`);
  }
  const powers = columns.map((column) => powerOfTen(table, column, unitOf(table.headings[column]) || "vm"));
  const fieldAt = (row: Row) => {
    const e = columns.map((column, c) => numberAt(table, row, column, powers[c]));
    return { magnitudeVm: Math.hypot(...e), e };
  };
  return { columns, fieldAt };
}

function levelReader(table: Table): ValueReader {
  const column = findColumn(table, isLevel);
  if (column === undefined) {
    const wanted = 'the columns ExRe, ExIm, EyRe, EyIm, EzRe and EzIm, or one such as "E [V/m]" or "Level [dB(mV/m)]"';
    throw new InputError(`${table.file}:${table.line}: the table holds no electric field; it needs ${wanted}`);
  }
  const unit = unitOf(table.headings[column]);
  const power = powerOfTen(table, column, unit.replace(/^db/, ""));
  const fieldAt = (row: Row) => {
    if (unit.startsWith("db")) return { magnitudeVm: 10 ** (numberAt(table, row, column) / 20 + power) };
    const magnitudeVm = numberAt(table, row, column, power);
    if (magnitudeVm >= 0) return { magnitudeVm };
    throw cellFault(table, row, column, `${row.cells[column]} is negative; if it is in dB, say so in the heading`);
  };
  return { columns: [column], fieldAt };
}
