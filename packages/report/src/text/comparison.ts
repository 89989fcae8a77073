// The rows of a comparison with a solver or a measurement.
import type { ComparisonRow } from "@baffletrace/study";
import { type Column, NAME_WIDTH } from "./column.ts";
import { frequency, level, metres } from "./numbers.ts";

export const COMPARISON_COLUMNS: readonly Column<ComparisonRow>[] = [
  { head: "Transmitter", cell: (row) => row.transmitter, wrapAt: NAME_WIDTH },
  { head: "At", cell: (row) => row.receiver ?? `${row.point?.map(metres).join(", ")} m`, wrapAt: 32 },
  { head: "Frequency", cell: (row) => frequency(row.frequencyHz) },
  { head: "Ours", cell: (row) => (row.oursDb === null ? "no path" : level(row.oursDb)) },
  { head: "Theirs", cell: (row) => level(row.theirsDb) },
  { head: "Difference", cell: (row) => level(row.differenceDb) },
];

/** Those with no path come first. */
export function worstRows(rows: readonly ComparisonRow[], count: number): ComparisonRow[] {
  const size = ({ differenceDb }: ComparisonRow) => Math.abs(differenceDb ?? Number.MAX_VALUE);
  return rows.toSorted((a, b) => size(b) - size(a)).slice(0, count);
}
