// What a reader must know before any number: the warnings, and how far the method can be relied on.

import type { Link, SolverSettings, Warning } from "@baffletrace/core";
import { SOLVERS } from "@baffletrace/core/solvers";
import type { Block, Section } from "../../page/blocks.ts";
import { extentOf } from "../../scales.ts";
import { groupsBy } from "../../text/groups.ts";
import { level, percentText } from "../../text/numbers.ts";
import { counted, note, type PageColumn, tableBlock, words } from "../common.ts";

const FIRST_ORDER_ONLY =
  "Paths of two or more diffractions were switched off. In deep shadow, as behind a thick wall or a body, they carry the power.";

export const hasHigherOrders = ({ method, diffractions }: SolverSettings): boolean =>
  SOLVERS[method].hasHigherOrders && diffractions > 1;

const MOST_LISTED = 8;
const MOST_UNFOLDED_LINKS = 4;

/** The warnings, then what the method can and cannot do, then the blocks in `more`. */
export function trustSection(
  solver: SolverSettings,
  warnings: readonly Warning[],
  more: readonly Block[] = [],
): Section {
  // The first of each code is never folded away.
  const firsts = new Set(groupsBy(warnings, ({ code }) => code).map(([first]) => first));
  const listed = warnings.length <= MOST_LISTED ? warnings : [...firsts];
  const folded = warnings.length <= MOST_LISTED ? [] : warnings.filter((warning) => !firsts.has(warning));
  const blocks: (Block | false)[] = [
    warnings.length > 0
      ? { kind: "verdict", tone: "doubt", text: `${counted(warnings.length, "warning")} to read before the numbers` }
      : { kind: "verdict", tone: "good", text: "No warnings" },
    listed.length > 0 && { kind: "notices", notices: listed },
    folded.length > 0 && {
      kind: "fold",
      title: `${folded.length} more of the same kinds`,
      blocks: [{ kind: "notices", notices: folded }],
    },
    { kind: "text", text: SOLVERS[solver.method].statement },
    SOLVERS[solver.method].hasHigherOrders && !hasHigherOrders(solver) && { kind: "text", text: FIRST_ORDER_ONLY },
    ...more,
  ];
  return { id: "trust", title: "Warnings and trust", blocks: blocks.filter((block) => block !== false) };
}

type Pair = readonly Link[];

const doubtsOf = (pair: Pair): string[] => [
  ...new Set(pair.flatMap(({ trust, couplingDb }) => (couplingDb === null ? ["no-path"] : trust.doubts))),
];

const worstShare = (key: "deepestShare" | "prunedShare") => (pair: Pair) => {
  const [, most] = extentOf(pair.map(({ trust, couplingDb }) => (couplingDb === null ? null : trust[key]))) ?? [];
  return most === undefined ? "unknown" : percentText(most);
};

function higherOrders(pair: Pair): string {
  const addedDb = pair.filter(({ couplingDb }) => couplingDb !== null).map(({ trust }) => trust.higherOrdersDb);
  if (addedDb.includes(null)) return "all of it";
  const [lowDb, highDb] = extentOf(addedDb) ?? [];
  return lowDb === undefined || highDb === undefined ? "unknown" : `${level(-lowDb > highDb ? lowDb : highDb)} dB`;
}

const COLUMNS: readonly PageColumn<Pair>[] = [
  words("Transmitter", ([link]) => link.transmitter),
  words("Receiver", ([link]) => link.receiver),
  { head: "Two or more diffractions add", cell: higherOrders },
  { head: "Power at the depth limit", cell: worstShare("deepestShare") },
  { head: "Power pruned", cell: worstShare("prunedShare") },
  words("Doubts", (pair) => (doubtsOf(pair).length > 0 ? { text: doubtsOf(pair).join(", "), tone: "doubt" } : "none")),
];

/** The statement of trust of each traced link, over all its frequencies. */
export function linkTrust(links: readonly Link[], solver: SolverSettings): Block[] {
  const { method } = solver;
  if (links.length === 0 || !SOLVERS[method].tracesPaths) return [];
  const pairs = groupsBy(links, ({ transmitter, receiver }) => [transmitter, receiver]);
  const doubted = pairs.filter((pair) => doubtsOf(pair).length > 0).length;
  const columns = COLUMNS.filter(({ cell }) => hasHigherOrders(solver) || cell !== higherOrders);
  return [
    {
      kind: "fold",
      open: pairs.length <= MOST_UNFOLDED_LINKS,
      title: `Statement of trust for each link: ${doubted || "none"} of ${pairs.length} in doubt`,
      blocks: [
        tableBlock(columns, pairs),
        note(
          "Each figure is the worst over the link's frequencies. To see whether a level has settled, lower solver.prune tenfold, remove any solver.depth, and compare.",
        ),
      ],
    },
  ];
}
