// A run's links and fields as CSV. Both can be read back as results.
import type { Field, Link, Warning } from "@baffletrace/core";
import { type Cell, csvOf } from "../text/csv.ts";
import type { Row, Table } from "../text/table.ts";

const VERSION = 1;

const LINK_KEYS = [
  "transmitter",
  "receiver",
  "frequencyHz",
  "couplingDb",
  "couplingWithoutBafflesDb",
  "baffleAttenuationDb",
  "powerSumDb",
  "inPhaseBoundDb",
  "freeSpaceDb",
] as const;

export function linksCsv(links: readonly Link[]): Iterable<string> {
  const rows = links.map((link) => [...LINK_KEYS.map((key) => link[key]), link.s21?.[0], link.s21?.[1], VERSION]);
  return csvOf([...LINK_KEYS, "s21Re", "s21Im", "version"], rows);
}

const LEVEL_KEYS = ["levelDbmVm", "baffleAttenuationDb", "powerSumDbmVm", "inPhaseBoundDbmVm"] as const;
const COMPONENTS = ["ExRe", "ExIm", "EyRe", "EyIm", "EzRe", "EzIm"].map((name) => `${name} [V/m rms]`);

export function fieldsCsv(fields: readonly Field[]): Iterable<string> {
  function* rows(): Generator<Cell[]> {
    for (const field of fields) {
      for (const [p, point] of field.points.entries()) {
        const values = [...LEVEL_KEYS.map((key) => field[key][p]), ...COMPONENTS.map((_, c) => field.e[p]?.[c])];
        yield [field.transmitter, field.probe, field.frequencyHz, ...point, ...values, VERSION];
      }
    }
  }
  const where = ["transmitter", "probe", "frequencyHz", "xM", "yM", "zM"];
  return csvOf([...where, ...LEVEL_KEYS, ...COMPONENTS, "version"], rows());
}

/** In one of these tables, the rows for which no path was found: whole, but empty in all of `columns`. In any other, none. */
export function pathlessRows({ headings, rows }: Table, columns: readonly number[]): Set<Row> {
  const names = headings.map(({ name }) => name);
  const version = names.indexOf("version");
  if (version < 0 || !names.includes("baffleattenuationdb")) return new Set();
  return new Set(rows.filter(({ cells }) => cells[version] && columns.every((column) => !cells[column])));
}

export function pathlessWarnings({ file, rows }: Table, pathless: ReadonlySet<Row>): Warning[] {
  const [first] = pathless;
  if (!first) return [];
  const cause = `the run found no path for ${pathless.size} of the ${rows.length} rows, of which this is the first`;
  return [{ code: "no-path", message: `${file}:${first.line}: ${cause}. They are read as 0, but are unknown` }];
}
