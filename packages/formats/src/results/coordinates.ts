// The columns x, y and z of a table, in any of the length units that solvers write.
import type { Heading, Table } from "../text/table.ts";
import { alternatives } from "../text/words.ts";
import type { LengthUnit } from "../units.ts";
import { headingFault, squeezed } from "./columns.ts";

export const AXES = ["x", "y", "z"];

/** Each is `times` · 10^`powerOfTen` of a `unit` that scenes have, to which its coordinates are converted. */
export const COORDINATE_UNITS = new Map<string, { unit: LengthUnit; times?: number; powerOfTen?: number }>([
  ["m", { unit: "m" }],
  ["cm", { unit: "cm" }],
  ["mm", { unit: "mm" }],
  ["um", { unit: "mm", powerOfTen: -3 }],
  ["nm", { unit: "mm", powerOfTen: -6 }],
  ["in", { unit: "in" }],
  ["mil", { unit: "in", powerOfTen: -3 }],
  ["ft", { unit: "in", times: 12 }],
]);

const SPELLINGS = new Map(Object.entries({ inch: "in", mils: "mil", feet: "ft", micron: "um" }));

export const isAxis = (axis: string) => (heading: Heading) =>
  new RegExp(`^${axis}(?:[cmun]?m|mils?|ft)?$`).test(squeezed(heading.name));

export const hasAxes = (headings: readonly Heading[]): boolean => AXES.every((axis) => headings.some(isAxis(axis)));

/** The key in `COORDINATE_UNITS` of the unit that a column states, if it states one. */
export function statedLengthUnit(table: Table, column: number): string | undefined {
  const { name, unit } = table.headings[column];
  const written = unit.toLowerCase().replace(/[µμ]/, "u") || squeezed(name).slice(1);
  const stated = SPELLINGS.get(written) ?? written;
  if (!stated || COORDINATE_UNITS.has(stated)) return stated || undefined;
  throw headingFault(table, column, `the unit must be ${alternatives([...COORDINATE_UNITS.keys()])}`);
}
