// CST's ASCII export of a field monitor. Its two column orders need no telling apart, as columns are found by name.
import { findHeader, type Heading } from "../text/table.ts";
import { hasAxes } from "./coordinates.ts";
import { readFieldTable } from "./field-table.ts";
import { cutShortWarnings, type ResultFormat } from "./model.ts";

/** CST's own spelling marks the export even after a spreadsheet has saved it again. */
const isCstHeader = (headings: readonly Heading[]): boolean =>
  hasAxes(headings) && headings.some(({ name, unit }) => name === "exre" && unit.toLowerCase() === "v/m");

export const cstField: ResultFormat = {
  recognises: (text) => findHeader(text, isCstHeader) !== undefined,
  read(text, file) {
    const field = readFieldTable(text, file);
    return {
      ...field,
      format: "cst-field-ascii",
      amplitude: field.amplitude ?? "peak",
      warnings: [...field.warnings, ...cutShortWarnings(text, file)],
    };
  },
};
