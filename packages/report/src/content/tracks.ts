// A stored sweep, turned from rows by point into values by link or limit.

import { gridValuesAt, SampleStatistics, type SweepRecord, type SweepRow } from "@baffletrace/study/sweep";
import type { Values } from "../figure.ts";

/** The columns that are plotted. The first is the one that is judged. */
export const LEVELS = {
  links: ["couplingDb", "baffleAttenuationDb", "couplingWithoutBafflesDb", "knifeEdgeAttenuationDb"],
  margins: ["marginDb", "marginWithoutBafflesDb", "requiredMarginDb"],
};

/** One link at one frequency, or one limit, all through the sweep. */
export interface Track {
  /** Its first row, which names it. */
  readonly row: SweepRow;
  /** By column, a value for each point. A bad point has null. */
  readonly points: Readonly<Record<string, Values>>;
  /** By column and then percentile, as in "couplingDb p5Db", a value for each node. Empty with no tolerance. */
  readonly percentiles: Readonly<Record<string, Values>>;
  /** How many points pass, and at how many of those nothing falls in the band. */
  passed: number;
  clear: number;
  /** The codes of its doubts or flags, at any point. */
  readonly codes: Set<string>;
}

export interface Tracks {
  /** The values of the grid's paths at each of its nodes. */
  readonly nodes: readonly Readonly<Record<string, number>>[];
  readonly tracks: readonly Track[];
}

/** The rows of each point of a sweep, in order. */
export type PointRows = AsyncIterable<{ readonly rows: readonly SweepRow[] }>;

export async function tracksOf(stored: PointRows, record: SweepRecord, points: number): Promise<Tracks> {
  const { plan, results, percentiles } = record;
  const nodes: Tracks["nodes"][number][] = [];
  const tracks: Track[] = [];
  const put = (columns: Record<string, Values>, key: string, length: number, index: number, value: unknown) => {
    columns[key] ??= Array(length).fill(null);
    (columns[key] as unknown[])[index] = typeof value === "number" ? value : null;
  };
  let statistics = new SampleStatistics(results);

  for await (const { rows } of stored) {
    const point = Number(rows[0].point);
    // A row is known by its place in its point, since the frequency may be what varies.
    for (const [i, row] of (rows[0].error === null ? rows : []).entries()) {
      tracks[i] ??= { row, points: {}, percentiles: {}, passed: 0, clear: 0, codes: new Set() };
      for (const key of LEVELS[results]) put(tracks[i].points, key, points, point - 1, row[key]);
      for (const code of String(row.doubts ?? row.flags ?? "").match(/\S+/g) ?? []) tracks[i].codes.add(code);
      if (row.pass) tracks[i].passed++;
      if (row.status === "clear") tracks[i].clear++;
    }
    if (plan.spreads.length > 0) statistics.add(rows);
    if (point % plan.samples !== 0) continue;
    const spreads = statistics.rows(percentiles);
    for (const [i, row] of spreads.entries()) {
      const track = tracks[Math.floor((i * tracks.length) / spreads.length)];
      for (const key of percentiles.map((percent) => `p${percent}Db`)) {
        put(track.percentiles, `${row.quantity} ${key}`, points / plan.samples, nodes.length, row[key]);
      }
    }
    nodes.push(gridValuesAt(plan, point));
    statistics = new SampleStatistics(results);
  }
  return { nodes, tracks };
}
