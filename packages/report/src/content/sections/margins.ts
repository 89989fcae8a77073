// The margin matrix, each cell of which opens into its ledger.
import { distinctWarnings } from "@baffletrace/formats";
import type { Contribution, Status, Verdict } from "@baffletrace/rfc";
import type { Block, Cell, Detail, Section, Tone } from "../../page/blocks.ts";
import { chunksOf } from "../../text/groups.ts";
import { ledgerLines, notesOf } from "../../text/ledger.ts";
import { type LimitEntry, limitLabel, limitName } from "../../text/limits.ts";
import {
  FIELD_COLUMNS,
  marginsByMode,
  outcomeFacts,
  outcomeOf,
  PRODUCT_COLUMNS,
  verdictText,
} from "../../text/margins.ts";
import { level, metres } from "../../text/numbers.ts";
import { describeTouches } from "../../text/touches.ts";
import { counted, note, type PageColumn, tableBlock, UNKNOWN, words } from "../common.ts";
import type { FullBudget, MatrixRow } from "../findings.ts";

const TONES: Record<Status, Tone> = { met: "good", short: "bad", unknown: "bad", clear: "muted" };

/** As many as fit across a sheet of paper. */
const LEDGER_COLUMNS = 6;

const MOST_UNFOLDED = 3;

const WHICH: readonly PageColumn<LimitEntry>[] = [
  words("Receiver", ({ victim }) => victim),
  words("Channel", limitLabel),
];

/** A level that is missing because nothing falls in the band is not unknown. */
const budgetCell = ({ budget }: LimitEntry, db: number | null): Cell =>
  db !== null ? level(db) : budget.status === "clear" ? "none" : UNKNOWN;

const VERDICT_COLUMNS: readonly PageColumn<LimitEntry>[] = [
  ...WHICH,
  { head: "Level", cell: (entry) => budgetCell(entry, entry.budget.level) },
  { head: "Limit", cell: ({ budget }) => level(budget.limit) },
  words("Unit", ({ budget }) => budget.unit),
  { head: "Margin (dB)", cell: (entry) => budgetCell(entry, entry.budget.marginDb) },
  { head: "Without baffles", cell: (entry) => budgetCell(entry, entry.budget.marginWithoutBafflesDb) },
  { head: "Required", cell: ({ budget }) => level(budget.requiredMarginDb) },
  words("Mode", ({ budget }) => budget.mode),
  words("Verdict", ({ budget }) => ({
    text: verdictText(budget),
    tone: budget.pass && budget.flags.length > 0 ? "doubt" : TONES[budget.status],
  })),
];

/** The flags of every ledger, which are not all among the warnings. */
export function marginFlags({ rows }: FullBudget): Block[] {
  const notices = distinctWarnings(rows.flatMap(({ budget }) => budget.flags));
  const title = `${counted(notices.length, "flag")} on the margins: what was assumed or left out`;
  return notices.length > 0
    ? [{ kind: "fold", title, open: notices.length <= MOST_UNFOLDED, blocks: [{ kind: "notices", notices }] }]
    : [];
}

export function marginsVerdict({ result, rows }: FullBudget): Block {
  const [, outcome] = outcomeFacts(result, rows).at(-1) ?? [];
  return { kind: "verdict", tone: result.pass ? "good" : "bad", text: `Margins ${outcome}` };
}

export function marginsSection(budget: FullBudget): Section {
  const { result, rows } = budget;
  const { transmitters, fieldLimits, intermodulation } = result;
  const matrix: PageColumn<MatrixRow>[] = [
    ...WHICH,
    ...transmitters.map((head, t) => ({ head, cell: (row: MatrixRow) => aloneCell(row, t) })),
    { head: "Together", cell: togetherCell },
  ];
  const products = intermodulation.toSorted((a, b) => a.order - b.order);
  const blocks: (Block | false)[] = [
    marginsVerdict(budget),
    note(
      "Pick a cell of the matrix to open its ledger. A star is short of the required margin, and a dash has no stated emission in the band. " +
        "Together is the worst mode, and counts intermodulation too.",
    ),
    tableBlock(matrix, rows, "Margin in dB against each transmitter"),
    tableBlock(VERDICT_COLUMNS, rows, "Each limit in its worst mode"),
    fieldLimits.length > 0 && tableBlock(FIELD_COLUMNS, fieldLimits, "Fields at equipment, RMS"),
    products.length > 0 && {
      kind: "fold",
      title: `Intermodulation products in a channel: ${products.length}`,
      blocks: [tableBlock(PRODUCT_COLUMNS, products)],
    },
  ];
  return { id: "margins", title: "Margins", blocks: blocks.filter((block) => block !== false) };
}

function cellOf({ status, marginDb }: Verdict, opens: Detail): Cell {
  const text = { met: level(marginDb), short: `* ${level(marginDb)}`, unknown: "unknown", clear: "–" }[status];
  return { text, tone: TONES[status], action: { opens }, label: `${opens.title}: ${text}, ${status}` };
}

function aloneCell(row: MatrixRow, t: number): Cell {
  const verdict = row.budget.transmitters[t];
  const { requiredMarginDb } = row.budget;
  const shortfallDb = verdict.marginDb === null ? null : requiredMarginDb - verdict.marginDb;
  const parts = row.cells[t];
  const flags = parts.flatMap((part) => part.flags);
  const alone = { ...row, budget: { ...row.budget, ...verdict, shortfallDb, flags } };
  const clear = "none of its stated emissions falls in the band, or the two are never on together";
  // A share is of the whole mode, and so does not belong to one transmitter's ledger.
  const blocks = ledger(alone, parts, verdict.status === "clear" ? clear : outcomeOf(alone.budget), -1);
  return cellOf(verdict, { title: `${limitName(row)} against ${verdict.transmitter}`, blocks });
}

function togetherCell(row: MatrixRow): Cell {
  const { contributions, mode, pass, flags } = row.budget;
  return cellOf(row.budget, {
    title: `${limitName(row)} in mode "${mode}"`,
    printed: contributions.length > 0 && (!pass || flags.length > 0),
    blocks: [...ledger(row, contributions, outcomeOf(row.budget)), ...marginsByMode(row.budget).map(note)],
  });
}

/** A ledger with a column for each of `parts`. An `end` of −1 leaves out its last row, the share of the total. */
function ledger(entry: LimitEntry, parts: readonly Contribution[], outcome: string, end?: number): Block[] {
  const { status, flags } = entry.budget;
  const tables = chunksOf(parts, LEDGER_COLUMNS).map((group) => {
    const lines = ledgerLines(entry, group).slice(0, end);
    const columns = group.map(
      (part): PageColumn<(typeof lines)[number]> => ({
        head: `${part.kind === "intermodulation" ? part.kind : part.transmitter}, ${part.emission}`,
        cell: (line) => line.cell(part),
      }),
    );
    return tableBlock<(typeof lines)[number]>(
      [words("dB", ({ label }) => (label.startsWith("=") ? { text: label, tone: "total" } : label)), ...columns],
      lines,
    );
  });
  const strongestPaths = parts.flatMap(({ transmitter, emission, path }) =>
    path ? `${transmitter} ${emission}, strongest path: ${describeTouches(path)}, ${metres(path.lengthM)} m long` : [],
  );
  const notices = distinctWarnings(flags);
  return [
    { kind: "verdict", tone: TONES[status], text: outcome[0].toUpperCase() + outcome.slice(1) },
    ...tables,
    ...[...parts.flatMap(notesOf), ...strongestPaths].map(note),
    ...(notices.length > 0 ? [{ kind: "notices", notices } as const] : []),
  ];
}
