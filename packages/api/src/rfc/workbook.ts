// An analysis as an .xlsx workbook. It holds values only: no cell is a formula.
import type { Cell } from "@baffletrace/formats";
import { printable } from "@baffletrace/report/printable";
import { codesOf, entriesOf, limitLabel, limitName } from "@baffletrace/report/text";
import type { RfcResult, Status } from "@baffletrace/rfc";
import writeExcelFile, { type CellObject } from "write-excel-file/node";
import { type CellTable, ledgerTable, marginCell, marginTable, productTable } from "./rows.ts";

const FILLS: Record<Status, string | undefined> = {
  met: "#C6EFCE",
  short: "#FFC7CE",
  unknown: "#FFEB9C",
  clear: undefined,
};

/** In characters. */
const WIDTH = { least: 10, most: 60, number: 14 };

/** The text format keeps a name as text even after someone edits its cell. */
function cellOf(value: Cell, head = ""): CellObject {
  if (typeof value === "number") return { value, type: Number, format: /Hz$|^order$/.test(head) ? "#,##0" : "0.00" };
  return value ? { value: printable(value), type: String, format: "@" } : {};
}

function sheetOf(sheet: string, head: readonly string[], rows: readonly CellObject[][], stickyColumnsCount = 0) {
  const data = [head.map((text): CellObject => ({ ...cellOf(text), fontWeight: "bold" })), ...rows];
  const widthOf = ({ value = "" }: CellObject) => (typeof value === "string" ? value.length + 2 : WIDTH.number);
  const columns = head.map((_, c) => ({
    width: data.reduce((widest, row) => Math.min(WIDTH.most, Math.max(widest, widthOf(row[c]))), WIDTH.least),
  }));
  return { sheet, data, columns, stickyRowsCount: 1, stickyColumnsCount };
}

function plainSheet(name: string, { head, rows }: CellTable) {
  const cells = rows.map((row) => row.map((value, c) => cellOf(value, head[c])));
  return sheetOf(name, head, cells);
}

function matrixSheet(result: RfcResult) {
  const rows = entriesOf(result).map((entry) => {
    const { budget } = entry;
    const margins = [...budget.transmitters, budget].map(
      (verdict): CellObject => ({
        ...cellOf(marginCell(verdict)),
        align: "right",
        backgroundColor: FILLS[verdict.status],
      }),
    );
    const before = [entry.victim, limitLabel(entry)].map((value) => cellOf(value));
    const after = [budget.requiredMarginDb, budget.status, codesOf(budget.flags)].map((value) => cellOf(value));
    return [...before, ...margins, ...after];
  });
  const head = ["Receiver", "Channel", ...result.transmitters, "Together (dB)", "Required (dB)", "Status", "Flags"];
  return sheetOf("Matrix", head, rows, 2);
}

/** What a reader needs who has the workbook and not the terminal. */
function noteTable(result: RfcResult): CellTable {
  const { version, pass, settings, modes, warnings } = result;
  const rows = [
    ["result", "pass", `${pass}`],
    ["result", "version", `${version}`],
    ...Object.entries(settings).map(([key, value]) => ["setting", key, `${value ?? "none"}`]),
    ...modes.map(({ name, transmitters, receivers }) => [
      "mode",
      name,
      `transmitters: ${transmitters.join(", ")}; receivers: ${receivers.join(", ")}`,
    ]),
    ...warnings.map(({ code, message }) => ["warning", code, message]),
    ...entriesOf(result).flatMap((entry) =>
      entry.budget.flags.map(({ code, message }) => ["flag", `${limitName(entry)}: ${code}`, message]),
    ),
  ];
  return { head: ["kind", "name", "text"], rows };
}

export const workbookOf = (result: RfcResult): Promise<Uint8Array> =>
  writeExcelFile([
    matrixSheet(result),
    plainSheet("Margins", marginTable(result)),
    plainSheet("Ledgers", ledgerTable(result)),
    plainSheet("Intermodulation", productTable(result)),
    plainSheet("Notes", noteTable(result)),
  ]).toBuffer();
