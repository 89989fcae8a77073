// The columns of a sweep's table of percentiles.
import type { SweepRow } from "@baffletrace/study/sweep";
import { type Column, NAME_WIDTH } from "./column.ts";
import { frequency, level } from "./numbers.ts";

export const percentileColumns = ([first]: readonly SweepRow[]): Column<SweepRow>[] =>
  Object.keys(first).map((key) => columnOf(key, first[key]));

function columnOf(key: string, example: SweepRow[string]): Column<SweepRow> {
  if (/^(?:min|max|p[\d.e-]+)Db$/.test(key)) {
    return { head: key.slice(0, -2), cell: (row) => level(row[key] as number | null) };
  }
  if (key === "frequencyHz") {
    return { head: "frequency", cell: (row) => (row[key] === null ? "-" : frequency(Number(row[key]))) };
  }
  // A long path is told from the others by its end.
  const head = key.length > NAME_WIDTH ? key.replace(/\.(?=[^.]+\.[^.]+$)/, "\n.") : key;
  const wrapAt = typeof example === "number" ? undefined : key === "quantity" ? 2 * NAME_WIDTH : NAME_WIDTH;
  return { head, cell: (row) => String(row[key] ?? "-"), wrapAt };
}
