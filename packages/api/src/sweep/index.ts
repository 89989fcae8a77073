// What the command line uses of sweeps.
export { type MergeOptions, mergeSweep } from "./merge.ts";
export { arrayOf } from "./slurm/commands.ts";
export { submitSweep } from "./slurm/submit.ts";
export type { SlurmOptions, Submission } from "./slurm/types.ts";
export { shardName } from "./store/write.ts";
export type { SweepSummary } from "./summary.ts";
export { type SweepToFileOptions, sweepToFile } from "./to-file.ts";
