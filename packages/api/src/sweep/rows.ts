// A point as flat rows, which CSV and JSON Lines share.
import type { Link, Warning } from "@baffletrace/core";
import { codesOf, describeRayPath, entriesOf, type LimitEntry } from "@baffletrace/report/text";
import type { SweepPlan, SweepRecord, SweepRow } from "@baffletrace/study/sweep";
import { sha256 } from "../files/sha256.ts";
import type { SweepPoint } from "./options.ts";

type Value = SweepRow[string] | undefined;

const LINK_COLUMNS: Record<string, (link: Link) => Value> = {
  transmitter: (link) => link.transmitter,
  receiver: (link) => link.receiver,
  frequencyHz: (link) => link.frequencyHz,
  couplingDb: (link) => link.couplingDb,
  couplingWithoutBafflesDb: (link) => link.couplingWithoutBafflesDb,
  baffleAttenuationDb: (link) => link.baffleAttenuationDb,
  powerSumDb: (link) => link.powerSumDb,
  inPhaseBoundDb: (link) => link.inPhaseBoundDb,
  freeSpaceDb: (link) => link.freeSpaceDb,
  s21Re: (link) => link.s21?.[0],
  s21Im: (link) => link.s21?.[1],
  knifeEdgeAttenuationDb: (link) => link.knifeEdge?.baffleAttenuationDb,
  pathCount: (link) => link.pathCount,
  strongestPath: ({ paths: [path] }) => path && describeRayPath(path),
  doubts: (link) => [...new Set(link.trust.doubts)].join(" "),
};

const MARGIN_COLUMNS: Record<string, (entry: LimitEntry) => Value> = {
  kind: (entry) => entry.kind,
  receiver: (entry) => entry.victim,
  channel: (entry) => entry.channel,
  level: ({ budget }) => budget.level,
  limit: ({ budget }) => budget.limit,
  unit: ({ budget }) => budget.unit,
  marginDb: ({ budget }) => budget.marginDb,
  requiredMarginDb: ({ budget }) => budget.requiredMarginDb,
  shortfallDb: ({ budget }) => budget.shortfallDb,
  marginWithoutBafflesDb: ({ budget }) => budget.marginWithoutBafflesDb,
  status: ({ budget }) => budget.status,
  pass: ({ budget }) => budget.pass,
  mode: ({ budget }) => budget.mode,
  dominantTransmitter: ({ budget }) => budget.dominant?.transmitter,
  dominantEmission: ({ budget }) => budget.dominant?.emission,
  dominantPath: ({ budget: { dominant } }) => dominant?.path && describeRayPath(dominant.path),
  flags: ({ budget }) => codesOf(budget.flags),
};

/** `row` and `rows` show whether a point was written whole, and `checksum` whether a row is as it was written. */
const POINT_COLUMNS = ["warnings", "point", "sample", "row", "rows", "version", "checksum", "error", "messages"];

/** The others hold numbers, but for `pass`. */
export const TEXT_COLUMNS = new Set([
  ...["transmitter", "receiver", "strongestPath", "doubts", "warnings", "error", "messages"],
  ...["kind", "channel", "unit", "status", "mode", "dominantTransmitter", "dominantEmission", "dominantPath", "flags"],
]);

export const columnsOf = ({ variables }: SweepPlan, results: SweepRecord["results"]): string[] => [
  ...variables.map(({ path }) => path),
  ...Object.keys(results === "links" ? LINK_COLUMNS : MARGIN_COLUMNS),
  ...POINT_COLUMNS,
];

const cellsOf = <Item>(columns: Record<string, (item: Item) => Value>, items: readonly Item[]) =>
  items.map((item) => Object.fromEntries(Object.entries(columns).map(([name, read]) => [name, read(item)])));

/** A bad point has one row, with no level, which does not pass. */
export function rowsOf({ columns, version }: SweepRecord, point: SweepPoint): SweepRow[] {
  const { values, links, rfc, warnings, error } = point;
  const found = rfc ? cellsOf(MARGIN_COLUMNS, entriesOf(rfc)) : cellsOf(LINK_COLUMNS, links);
  const results = found.length > 0 ? found : [{ status: "unknown", pass: false }];
  const shared = { ...values, point: point.point, sample: point.sample, rows: results.length, version, error };
  return results.map((result, i) => {
    const cells: Record<string, Value> = {
      ...shared,
      ...result,
      row: i + 1,
      warnings: codesOf(warnings),
      messages: i === 0 ? warnings.map(({ code, message }) => `${message} [${code}]`).join(" | ") : null,
    };
    const row = Object.fromEntries(columns.map((name) => [name, stored(cells[name])]));
    return { ...row, checksum: checksumOf(row, columns) };
  });
}

/** Of a row's other values, so it is the same in every format. As a number, it is safe in a spreadsheet. */
export function checksumOf(row: SweepRow, columns: readonly string[]): number {
  const values = columns.filter((name) => name !== "checksum").map((name) => row[name]);
  return Number.parseInt(sha256(values.join("\n")).slice(0, 8), 16);
}

/** Text stays on one line, so that every line end in a file is the end of a row. */
function stored(value: Value): SweepRow[string] {
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
  return typeof value === "string" ? value.replace(/\p{Cc}+/gu, " ") || null : (value ?? null);
}

/** The warnings of a point, from its first row. */
export const warningsIn = ({ messages }: SweepRow): Warning[] =>
  [...String(messages ?? "").matchAll(/(.*?) \[([\w-]+)\](?: \| |$)/gsy)].map(([, message, code]) => ({
    code,
    message,
  }));
