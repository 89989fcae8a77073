import { InputError, type Link, type Progress, type Warning } from "@baffletrace/core";
import type { RfcResult } from "@baffletrace/rfc";
import type { Shard, SweepDefinition } from "@baffletrace/study/sweep";

/** `done` and `total` count points, and `stage` says both in words. */
export interface SweepProgress extends Progress {
  /** Null until a point has been timed. */
  readonly secondsLeft: number | null;
}

/** Beside a sweep file, these add to its paths and override its other keys. */
export interface SweepOptions extends SweepDefinition {
  /** Do only one part of the points. `index` counts from 1. */
  readonly shard?: Shard;
  /** Threads to use. They change no digit. */
  readonly workers?: number;
  /** Where the files named by a scene object are. Default: the working directory. */
  readonly folder?: string;
  /** Called as work advances, often from the midst of busy code, so it should return quickly. */
  readonly onProgress?: (progress: SweepProgress) => void;
  /** Stops the sweep, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface OutputOptions {
  /** A `.csv` or `.jsonl` file. If it holds the start of the same sweep, the rest is added. */
  readonly out: string;
  /** A file to write the percentiles of the tolerance samples to. */
  readonly percentilesCsv?: string;
  /** An HTML file to write the plots to, once the sweep is whole. */
  readonly report?: string;
  /** Replace files that hold anything else. */
  readonly force?: boolean;
}

export interface SweepPoint {
  /** Its place in the whole sweep, from 1. */
  readonly point: number;
  /** Its place among the tolerance samples at its node of the grid, from 1. Null with no tolerance. */
  readonly sample: number | null;
  /** The number at each PATH, in the scene's unit. */
  readonly values: Readonly<Record<string, number>>;
  /** As `run` gives them. Empty in a sweep of margins, and where there is an `error`. */
  readonly links: readonly Link[];
  /** As `rfc` gives it. Null in a sweep of links, and where there is an `error`. */
  readonly rfc: RfcResult | null;
  readonly warnings: readonly Warning[];
  /** Why the point has no result, or null. */
  readonly error: string | null;
}

export const MOST_SHARDS = 100_000;

export function checkShard(shard: Shard | undefined): Shard | null {
  if (shard === undefined) return null;
  const { index, count } = Object(shard) as Shard;
  const isValid = [index, count].every(Number.isInteger) && index >= 1 && index <= count && count <= MOST_SHARDS;
  if (isValid) return { index, count };
  throw new InputError(`a shard is I/N, with I from 1 to N and N at most ${MOST_SHARDS}, not ${index}/${count}`);
}
