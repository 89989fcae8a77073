// Choosing among a table's columns of values, and reading them from a row.
import { InputError } from "@baffletrace/core";
import { numberAt, type Row, type Table } from "../../../text/table.ts";
import { quoted } from "../../../text/words.ts";
import type { Notes } from "../../notes.ts";
import { RAD_PER_DEG, type SampleSet } from "../../sample-set.ts";
import { magnitudeReader, voltsIn } from "../magnitude.ts";
import type { Component, ValueColumn } from "./columns.ts";

export interface Values extends Pick<SampleSet, "level" | "parts"> {
  /** Of a complex field: its first component. */
  readonly basis?: Component;
  read(row: Row): number[];
}

type Level = SampleSet["level"];
const BEST_FIRST: readonly Level[] = ["realisedGain", "gain", "directivity", "volts", "relative"];
const COMPLEX_PAIRS = [
  ["theta", "phi"],
  ["x", "y"],
  ["right", "left"],
] as const;
/** Co- and cross-polar parts could be on any basis, so they give only the gain. */
const PAIRS = [...COMPLEX_PAIRS, ["co", "cross"]] as const;

export function degreesPer({ text, unit }: { text: string; unit?: string }): number {
  if (/^(?:deg(?:\.|rees?)?|[°º]|)$/i.test(unit ?? "")) return 1;
  if (/^rad(?:ians?)?$/i.test(unit ?? "")) return 1 / RAD_PER_DEG;
  throw new InputError(`column ${quoted(text)}: an angle must be in deg or rad`);
}

function sizeReader(table: Table, column: ValueColumn, level: Level): (row: Row) => number {
  const unit = column.unit ?? (level === "volts" ? "" : "dB");
  const { index, isField, decibelFactor = 1 } = column;
  const inDecibels = /^db/i.test(unit);
  const convert = magnitudeReader(unit, level === "relative" && !inDecibels && isField ? "volts" : level);
  if (!inDecibels) return (row) => convert(numberAt(table, row, index));
  return (row) => (/^-inf/i.test(row.cells[index] ?? "") ? 0 : convert(decibelFactor * numberAt(table, row, index)));
}

/** A gain with no unit is taken to be in decibels, which a negative value confirms. */
export function noteBareUnits({ rows }: Table, columns: readonly ValueColumn[], notes: Notes): void {
  const bare = columns.filter(({ unit, form, level }) => unit === undefined && form === "size" && level !== "volts");
  if (bare.length === 0) return;
  const message = `column ${quoted(bare[0].text)} has no unit, and is taken to be in decibels`;
  const negative = rows.some(({ cells }) => bare.some(({ index }) => /^[-\u2212]/.test(cells[index] ?? "")));
  if (negative) notes.assume("unit", message);
  else notes.warn("pattern-level", "unit", `${message}; add [dBi] or [linear] to its heading`);
}

/** Reads a complex field if `columns` hold one, and otherwise a magnitude. The level is the first of `BEST_FIRST` present. */
export function valuesOf(table: Table, columns: readonly ValueColumn[], notes: Notes): Values {
  const find = (component: Component, form: ValueColumn["form"], level?: Level) => {
    const [first, second] = columns.filter(
      (column) =>
        column.component === component && column.form === form && (!level || (column.level ?? "gain") === level),
    );
    if (second && second.unit === first.unit) {
      throw new InputError(
        `the columns ${quoted(first.text)} and ${quoted(second.text)} mean the same; delete or rename one`,
      );
    }
    return first as ValueColumn | undefined;
  };
  const sizeOf = (component: Component, level: Level) => {
    const column = find(component, "size", level);
    return column && sizeReader(table, column, level);
  };
  const complexOf = (component: Component, level: Level): ((row: Row) => number[]) | undefined => {
    const [re, im, phase] = [find(component, "re"), find(component, "im"), find(component, "phase")];
    if (re && im && level === "volts") {
      const volts = [re, im].map(({ unit = "" }) => voltsIn(unit) ?? 0);
      if (volts.includes(0))
        throw new InputError(`column ${quoted(re.text)}: real and imaginary parts must be in volts`);
      return (row) => [re, im].map(({ index }, i) => volts[i] * numberAt(table, row, index));
    }
    const size = phase && sizeOf(component, level);
    if (!size) return undefined;
    const radPer = degreesPer(phase) * RAD_PER_DEG;
    return (row) => [Math.cos, Math.sin].map((part) => size(row) * part(radPer * numberAt(table, row, phase.index)));
  };
  const bothOf = <Read>(pair: readonly Component[], readerOf: (component: Component) => Read | undefined) => {
    const readers = pair.flatMap((component) => readerOf(component) ?? []) as Read[];
    return readers.length === 2 ? [{ basis: pair[0], readers }] : [];
  };

  const [field] = BEST_FIRST.flatMap((level) =>
    COMPLEX_PAIRS.flatMap((pair) => bothOf(pair, (component) => complexOf(component, level))).map(
      ({ basis, readers }): Values => ({ level, parts: 4, basis, read: (row) => readers.flatMap((read) => read(row)) }),
    ),
  );
  const [gain] = BEST_FIRST.flatMap((level) => {
    const total = sizeOf("total", level);
    const sums = PAIRS.flatMap((pair) => bothOf(pair, (component) => sizeOf(component, level)));
    const readers = total ? [total] : sums[0]?.readers;
    return readers
      ? [{ level, parts: 1, read: (row) => [Math.hypot(...readers.map((read) => read(row)))] } as Values]
      : [];
  });
  if (field && gain && BEST_FIRST.indexOf(gain.level) < BEST_FIRST.indexOf(field.level)) return resized(field, gain);
  if (field ?? gain) return field ?? gain;

  const lone = columns.find(({ form }) => form === "size");
  if (!lone) throw new InputError("the table needs a gain, or both components of the field, each with both its parts");
  const cause = `${quoted(lone.text)} is one polarisation, but is used as the whole gain`;
  notes.warn("pattern-level", "lone", `${cause}, which is too low wherever the other is strong, as in far side lobes`);
  const read = sizeReader(table, lone, lone.level ?? "gain");
  return { level: lone.level ?? "gain", parts: 1, read: (row) => [read(row)] };
}

const resized = (field: Values, gain: Values): Values => ({
  ...field,
  level: gain.level,
  read(row) {
    const parts = field.read(row);
    const factor = gain.read(row)[0] / (Math.hypot(...parts) || 1);
    return parts.map((part) => part * factor);
  },
});
