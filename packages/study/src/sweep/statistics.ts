// The spread of results over the tolerance samples at one node of a grid.
import { quantileSorted } from "d3-array";
import type { SweepRecord } from "./record.ts";

/** One line of a stored sweep, by column. A value that is not known is null. */
export type SweepRow = Readonly<Record<string, string | number | boolean | null>>;

/** The columns that tell a point's rows apart, and those whose spread matters. */
const COLUMNS = {
  links: { labels: ["transmitter", "receiver", "frequencyHz"], quantities: ["couplingDb", "baffleAttenuationDb"] },
  margins: { labels: ["kind", "receiver", "channel"], quantities: ["marginDb"] },
};

interface Series {
  readonly labels: Record<string, SweepRow[string]>;
  readonly levelsDb: readonly number[][];
  passed: number;
}

export class SampleStatistics {
  /** By the row's place in its point, since a tolerance may move the frequency. */
  readonly #series: Series[] = [];
  readonly #results: SweepRecord["results"];
  #samples = 0;

  constructor(results: SweepRecord["results"]) {
    this.#results = results;
  }

  /** The rows of one sample. One that failed counts, and has no level. */
  add(rows: readonly SweepRow[]): void {
    this.#samples++;
    if (rows[0].error !== null) return;
    const { labels, quantities } = COLUMNS[this.#results];
    for (const [i, row] of rows.entries()) {
      this.#series[i] ??= {
        labels: Object.fromEntries(labels.map((key) => [key, row[key]])),
        levelsDb: quantities.map(() => []),
        passed: 0,
      };
      const series = this.#series[i];
      for (const key of labels) if (series.labels[key] !== row[key]) series.labels[key] = null;
      for (const [q, key] of quantities.entries()) if (typeof row[key] === "number") series.levelsDb[q].push(row[key]);
      if (row.pass === true) series.passed++;
    }
  }

  /** A row for each link or limit and each quantity. The percentiles are of the samples that have a level. */
  rows(percentiles: readonly number[]): SweepRow[] {
    return this.#series.flatMap(({ labels, levelsDb, passed }) =>
      COLUMNS[this.#results].quantities.map((quantity, q) => {
        const sorted = levelsDb[q].sort((a, b) => a - b);
        const at = (percent: number) => quantileSorted(sorted, percent / 100) ?? null;
        return {
          ...labels,
          quantity,
          samples: this.#samples,
          withoutLevel: this.#samples - sorted.length,
          ...(this.#results === "margins" && { passed }),
          minDb: at(0),
          ...Object.fromEntries(percentiles.map((percent) => [`p${percent}Db`, at(percent)])),
          maxDb: at(100),
        };
      }),
    );
  }
}
