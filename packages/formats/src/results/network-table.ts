// A table of coupling against frequency: a column for each S-parameter, or rows that name their two antennas.
import { InputError, type Warning } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../limits.ts";
import { findHeader, type Heading, numberAt, readTable, type Table } from "../text/table.ts";
import { frequencyColumnHz, isFrequency, nameColumn } from "./columns.ts";
import type { Curve, Port, ResultFormat } from "./model.ts";
import { pathlessRows, pathlessWarnings } from "./run-csv.ts";
import { curvesOf, numbering, portsOf, type Trace, traceNameOf } from "./traces.ts";

/** S21 against an angle is a pattern from a range. */
const ANGLE = /^(?:theta|phi|angle|az|azimuth|el|elevation)$/;

export const isCouplingHeader = (headings: readonly Heading[]): boolean =>
  headings.some(isFrequency) &&
  headings.some(({ text }) => traceNameOf(text)) &&
  !headings.some(({ name }) => ANGLE.test(name));

export const networkTable: ResultFormat = {
  recognises: (text) => findHeader(text, isCouplingHeader) !== undefined,
  read(text, file) {
    const table = readTable(text, file, isCouplingHeader, "a frequency and an S-parameter");
    const frequenciesHz = frequencyColumnHz(table) ?? [];
    const series = numbering();
    const pathless = pathlessRows(
      table,
      table.headings.flatMap(({ text: heading }, column) => (traceNameOf(heading) ? column : [])),
    );
    const traces = table.headings.flatMap(({ text: heading }, column): Trace[] => {
      const name = traceNameOf(heading);
      if (!name) return [];
      const place = `${file}:${table.line}`;
      const zero = name.part === "db" ? -Infinity : 0;
      const values = table.rows.map((row) => (pathless.has(row) ? zero : numberAt(table, row, column)));
      return [{ ...name, heading, place, series: series.numberOf(name.run), frequenciesHz, values }];
    });
    const { curves: columns, assumptions } = curvesOf(traces);
    const { curves, ports } = byNames(table, columns) ?? { curves: columns, ports: portsOf(columns) };
    const warnings = [...repeatWarnings(curves, file), ...pathlessWarnings(table, pathless)];
    return {
      kind: "network",
      file,
      format: "coupling-table",
      series: series.labels(),
      ports,
      curves,
      assumptions,
      warnings,
    };
  },
};

/** Splits a column of couplings into a curve for each pair of antennas, where the rows name them. */
function byNames(table: Table, columns: readonly Curve[]): { curves: Curve[]; ports: Port[] } | undefined {
  const [transmitters, receivers] = [nameColumn(table, "transmitter"), nameColumn(table, "receiver")];
  if (!transmitters && !receivers) return undefined;
  const [column] = columns;
  if (!transmitters || !receivers || columns.length > 1 || column.to === column.from) {
    const cause = "a table that names antennas needs a transmitter, a receiver and one coupling in each row";
    throw new InputError(`${table.file}:${table.line}: ${cause}`);
  }
  const [senders, listeners] = [numbering(), numbering()];
  const links = numbering();
  const rowsOfLink: number[][] = [];
  for (const [r, transmitter] of transmitters.entries()) {
    const link = links.numberOf([senders.numberOf(transmitter), listeners.numberOf(receivers[r])].join());
    rowsOfLink[link] ??= [];
    rowsOfLink[link].push(r);
  }
  const firstReceiver = senders.labels().length + 1;
  const ports = [
    ...senders.labels().map((name): Port => ({ name, role: "transmitter" })),
    ...listeners.labels().map((name): Port => ({ name, role: "receiver" })),
  ];
  requireWithin(ports.length, LIMITS.ports, "antennas", table.file);
  const curves = rowsOfLink.map((rows): Curve => {
    const pick = (values: readonly number[]) => rows.map((r) => values[r]);
    return {
      series: 0,
      from: 1 + senders.numberOf(transmitters[rows[0]]),
      to: firstReceiver + listeners.numberOf(receivers[rows[0]]),
      frequenciesHz: pick(column.frequenciesHz),
      levelsDb: pick(column.levelsDb),
      phasesDeg: column.phasesDeg && pick(column.phasesDeg),
    };
  });
  return { curves, ports };
}

function repeatWarnings(curves: readonly Curve[], file: string): Warning[] {
  const message = `${file}: some frequencies come more than once, and each row counts. If it holds a sweep, keep one run`;
  const repeats = curves.some(({ frequenciesHz }) => new Set(frequenciesHz).size < frequenciesHz.length);
  return repeats ? [{ code: "repeated-rows", message }] : [];
}
