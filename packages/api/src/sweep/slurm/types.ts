// What a submission to Slurm takes, and what it returns.
import type { Warning } from "@baffletrace/core";
import type { SweepToFileOptions } from "../to-file.ts";

export interface SlurmOptions extends Omit<SweepToFileOptions, "shard" | "onProgress" | "signal"> {
  /** Tasks of the job array. Default: as at the last submission, or else 10. Never more than the points. */
  readonly shards?: number;
  /** More options for sbatch, one in each item, such as `"--time=2:00:00"`. */
  readonly sbatch?: readonly string[];
}

export interface Submission {
  readonly version: 1;
  readonly out: string;
  /** Holds the shards and the logs. */
  readonly folder: string;
  readonly shards: number;
  /** The shards that were not yet finished. */
  readonly submitted: readonly number[];
  /** Null where every shard is finished. */
  readonly arrayJob: string | null;
  /** Null where `out` is finished too. */
  readonly mergeJob: string | null;
  readonly warnings: readonly Warning[];
}
