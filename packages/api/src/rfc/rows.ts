// An analysis as rows of plain cells, which the CSV files and the workbook share. The heads are the result's keys.
import { type Cell, csvOf } from "@baffletrace/formats";
import { codesOf, describeRayPath, entriesOf, type LimitEntry } from "@baffletrace/report/text";
import type { Contribution, RfcResult, Verdict } from "@baffletrace/rfc";

export interface CellTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

const WHICH = ["kind", "receiver", "channel"];
const which = ({ kind, victim, channel }: LimitEntry): Cell[] => [kind, victim, channel];

/** A cell of the matrix. A word tells "nothing falls here" from "not known", which an empty cell would not. */
export const marginCell = ({ marginDb, status }: Verdict): Cell => marginDb ?? status;

const BUDGET_KEYS = [
  "level",
  "limit",
  "unit",
  "marginDb",
  "requiredMarginDb",
  "shortfallDb",
  "marginWithoutBafflesDb",
  "status",
  "mode",
] as const;

/** A row for each limit, which ends with the margin against each transmitter alone. */
export function marginTable(result: RfcResult): CellTable {
  const causes = ["dominantTransmitter", "dominantEmission", "dominantFrequencyHz", "dominantPath", "flags"];
  const rows = entriesOf(result).map((entry) => {
    const { dominant, flags, transmitters } = entry.budget;
    const cause = [dominant?.transmitter, dominant?.emission, dominant?.frequencyHz];
    return [
      ...which(entry),
      ...BUDGET_KEYS.map((key) => entry.budget[key]),
      ...[...cause, dominant?.path && describeRayPath(dominant.path), codesOf(flags)],
      ...transmitters.map(marginCell),
    ];
  });
  return { head: [...WHICH, ...BUDGET_KEYS, ...causes, ...result.transmitters.map((tx) => `marginDb.${tx}`)], rows };
}

/** A row for each line of each ledger. The lines above an emission's `level` add up to it. */
export function ledgerTable(result: RfcResult): CellTable {
  const rows = entriesOf(result).flatMap((entry) =>
    entry.budget.contributions.flatMap((part) => {
      const source = [...which(entry), entry.budget.mode, part.transmitter, part.emission, part.frequencyHz];
      return linesOf(entry, part).map((line) => [...source, ...line]);
    }),
  );
  return { head: [...WHICH, "mode", "transmitter", "emission", "frequencyHz", "term", "value", "unit", "note"], rows };
}

function linesOf({ kind, budget: { limit, unit } }: LimitEntry, part: Contribution): Cell[][] {
  const emissionUnit = kind === "field" ? "dBm" : unit;
  const doubts = part.flags.map(({ message }) => message).join(" ");
  return [
    ...part.ledger.map(({ term, db, note }) => [term, db, term === "emission" ? emissionUnit : "dB", note]),
    ["level", part.level ?? "unknown", unit, doubts],
    ["limit", limit, unit, null],
    ["margin", part.marginDb ?? "unknown", "dB", part.path && `strongest path: ${describeRayPath(part.path)}`],
  ];
}

export function productTable({ intermodulation }: RfcResult): CellTable {
  const keys = ["receiver", "channel", "formula", "order", "frequencyHz", "bandwidthHz"] as const;
  const rows = intermodulation.map((product) => [
    ...keys.map((key) => product[key]),
    product.levelDbm ?? "not budgeted",
    product.modes.join(", "),
  ]);
  return { head: [...keys, "levelDbm", "modes"], rows };
}

export function tableCsv({ head, rows }: CellTable, version: number): Iterable<string> {
  return csvOf(
    [...head, "version"],
    rows.map((row) => [...row, version]),
  );
}
