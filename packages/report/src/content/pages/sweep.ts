// A sweep's page. It is made from the stored rows, so it is the same however they got there.
import type { SolverSettings, Warning } from "@baffletrace/core";
import { type SweepRecord, type SweepRow, valuesAt } from "@baffletrace/study/sweep";
import type { Block, Fact, Pane } from "../../page/blocks.ts";
import { extentOf } from "../../scales.ts";
import { responsesOf } from "../../text/frequency-response.ts";
import { groupsBy } from "../../text/groups.ts";
import { frequency, significant } from "../../text/numbers.ts";
import { percentileColumns } from "../../text/percentiles.ts";
import {
  counted,
  frequencyAxis,
  frequencyKey,
  gallery,
  levelCell,
  note,
  type PageColumn,
  tableBlock,
  words,
} from "../common.ts";
import { type Draft, optionFacts } from "../draft.ts";
import { type GridAxis, trackFigures } from "../sections/sweep-plots.ts";
import { trustSection } from "../sections/trust.ts";
import { LEVELS, type PointRows, type Track, type Tracks, tracksOf } from "../tracks.ts";

const MOST_PERCENTILE_ROWS = 200;

/** What the page shows of a sweep's summary. */
export interface SweepTotals {
  readonly points: number;
  readonly failedPoints: number;
  /** Null in a sweep of links. */
  readonly passedPoints: number | null;
  readonly percentiles: readonly SweepRow[];
  readonly warnings: readonly Warning[];
}

export async function sweepPage(record: SweepRecord, totals: SweepTotals, stored: PointRows): Promise<Draft> {
  const { plan, settings } = record;
  const { points, failedPoints, passedPoints, percentiles, warnings } = totals;
  const { nodes, tracks: all } = await tracksOf(stored, record, points);
  const { method, depth, diffractions, prune, ...criteria } = settings;
  const solver = { method, depth, diffractions, prune, paths: 0 } as SolverSettings;
  const { labels, keysOf, tracks } = named(record, all);

  const verdicts: (Block | false)[] = [
    failedPoints > 0 && { kind: "verdict", tone: "bad", text: `${failedPoints} of ${points} points have no result` },
    passedPoints !== null && {
      kind: "verdict",
      tone: passedPoints === points ? "good" : "bad",
      text: `Every margin is met at ${passedPoints} of ${counted(points, "point")}`,
    },
    tracks.length < all.length &&
      note("Of the frequencies, an even spread and the strongest are shown. The sweep's file has them all."),
  ];
  return {
    subject: "Sweep report",
    summary: `${plan.variables.map(({ path }) => path).join(", ")} · ${counted(points, "point")} · ${solver.method} method`,
    sections: [
      trustSection(
        solver,
        warnings,
        verdicts.filter((block) => block !== false),
      ),
      { id: "plots", title: "Plots", blocks: plots(record, nodes, tracks, labels, keysOf) },
      { id: "extremes", title: "Extremes", blocks: tracks.length > 0 ? extremes(record, tracks, labels, keysOf) : [] },
      {
        id: "percentiles",
        title: "Percentiles",
        blocks: percentileTable(percentiles),
      },
    ],
    program: record.program,
    solver,
    settings: [...planFacts(record, nodes), ...optionFacts(criteria)],
  };
}

type KeysOf = (track: Track) => string[];

/** The tracks to show, and what tells them apart. */
function named(
  { plan, results }: SweepRecord,
  all: readonly Track[],
): { labels: string[]; keysOf: KeysOf; tracks: readonly Track[] } {
  if (results === "margins") {
    const keysOf: KeysOf = ({ row }) => [`${row.receiver}`, `${row.channel ?? `(${row.kind})`}`];
    return { labels: ["Receiver", "Channel"], keysOf, tracks: all };
  }
  const pairOf: KeysOf = ({ row }) => [`${row.transmitter}`, `${row.receiver}`];
  const highestDb = ({ points }: Track) => extentOf(points.couplingDb)?.[1] ?? null;
  const tracks = responsesOf(all, pairOf, highestDb).flatMap(({ shown }) => shown);
  const frequenciesHz = tracks.map(({ row }) => Number(row.frequencyHz));
  const moves = plan.variables.some(({ path }) => path.split(".")[0] === "frequency");
  const placeOf = (track: Track) => all.filter((other) => `${pairOf(other)}` === `${pairOf(track)}`).indexOf(track) + 1;
  const frequencyOf = (track: Track) =>
    moves ? `frequency ${placeOf(track)}` : frequencyKey(Number(track.row.frequencyHz), frequenciesHz);
  if (moves && groupsBy(all, pairOf).length === all.length)
    return { labels: ["Transmitter", "Receiver"], keysOf: pairOf, tracks };
  return {
    labels: ["Transmitter", "Receiver", "Frequency"],
    keysOf: (track) => [...pairOf(track), frequencyOf(track)],
    tracks,
  };
}

const unitOf = ({ plan }: SweepRecord, path: string): string =>
  plan.variables.find((one) => one.path === path)?.unit ?? "";

function valueText(record: SweepRecord, path: string, value: number): string {
  const unit = unitOf(record, path);
  return unit === "Hz" ? frequency(value) : `${significant(value)} ${unit}`.trim();
}

/** The last two variables that change are plotted, and the reader picks the value of any other. */
function plots(
  record: SweepRecord,
  nodes: Tracks["nodes"],
  tracks: readonly Track[],
  labels: string[],
  keysOf: KeysOf,
): Block[] {
  const paths = record.plan.axes
    .map(({ path }) => path)
    .filter((path) => nodes.some((node) => node[path] !== nodes[0][path]));
  const [picked, drawn] = [paths.slice(0, -2), paths.slice(-2)];
  const slices = groupsBy([...nodes.keys()], (node) => picked.map((path) => nodes[node][path]));
  const panes = tracks
    .filter((track) => track.clear < track.points[LEVELS[record.results][0]].length)
    .flatMap((track) =>
      slices.map((slice): Pane => {
        const values = picked.map((path) => valueText(record, path, nodes[slice[0]][path]));
        const axes = drawn.map((path): GridAxis => {
          const [unit, along] = [unitOf(record, path), slice.map((node) => nodes[node][path])];
          return unit === "Hz" ? { ...frequencyAxis(along), label: path } : { label: path, unit, values: along };
        });
        const [from, to, ...rest] = keysOf(track);
        const subject = record.results === "links" ? `${from} to ${to}` : `${from}/${to}`;
        const title = [subject, ...rest, ...picked.map((path, k) => `${path} = ${values[k]}`)].join(", ");
        return { keys: [...keysOf(track), ...values], blocks: trackFigures(record, track, title, axes, slice) };
      }),
    );
  return gallery(
    [...labels, ...picked],
    panes.filter(({ blocks }) => blocks.length > 0),
  );
}

function extremes(record: SweepRecord, tracks: readonly Track[], labels: string[], keysOf: KeysOf): Block[] {
  const { plan, results } = record;
  const levelsOf = (track: Track) => track.points[LEVELS[results][0]];
  const ends = ["Lowest", "Highest"].flatMap((head, end): PageColumn<Track>[] => {
    const levelOf = (track: Track) => extentOf(levelsOf(track))?.[end] ?? null;
    const whereOf = (track: Track) => {
      if (levelOf(track) === null) return "";
      const values = valuesAt(plan, levelsOf(track).indexOf(levelOf(track)) + 1);
      return plan.variables.map(({ path }) => valueText(record, path, values[path])).join(", ");
    };
    const cell = (track: Track) =>
      track.clear === levelsOf(track).length ? "nothing in the band" : levelCell(levelOf(track));
    return [{ head, cell }, words("at", whereOf)];
  });
  const columns: PageColumn<Track>[] = [
    ...labels.map((label, k) => words<Track>(label, (track) => keysOf(track)[k])),
    ...ends,
    { head: "Points unknown", cell: (track) => `${levelsOf(track).filter((db) => db === null).length - track.clear}` },
    ...(results === "margins"
      ? [{ head: "Points met", cell: (track: Track) => `${track.passed} of ${levelsOf(track).length}` }]
      : []),
    words(results === "links" ? "Doubts" : "Flags", ({ codes }) =>
      codes.size > 0 ? { text: [...codes].join(", "), tone: "doubt" } : "none",
    ),
  ];
  const at = plan.variables.map(({ path }) => path).join(", ");
  return [
    note(`${results === "links" ? "Coupling" : "Margin"} in dB, at these values of ${at}.`),
    tableBlock(columns, tracks),
  ];
}

function percentileTable(rows: readonly SweepRow[]): Block[] {
  if (rows.length === 0) return [];
  const columns = percentileColumns(rows).map((column) => ({ ...column, head: column.head.replace("\n", "") }));
  const more = rows.length > MOST_PERCENTILE_ROWS ? ` --percentiles-csv lists all ${rows.length} rows.` : "";
  return [
    note(`In dB, of the samples that have a level. A dash is for none that has.${more}`),
    tableBlock(columns, rows.slice(0, MOST_PERCENTILE_ROWS)),
  ];
}

function planFacts(record: SweepRecord, nodes: Tracks["nodes"]): Fact[] {
  const { axes, spreads, samples, seed } = record.plan;
  const grid = axes.map(({ path }) => {
    const values = [...new Set(nodes.map((node) => node[path]))];
    const ends = new Set(extentOf(values)?.map((value) => valueText(record, path, value)));
    return `${path}: ${counted(values.length, "value")}, ${[...ends].join(" to ")}`;
  });
  const tolerances = spreads.map(
    ({ path, distribution, size, inDb }) =>
      `${path}: ${distribution}, ${inDb ? `${size} dB` : valueText(record, path, size)}`,
  );
  return [
    ["Grid", grid],
    ["Tolerances", tolerances],
    ["Samples", spreads.length > 0 ? `${samples} at each node, seed ${seed}` : undefined],
  ];
}
