export type { SweepRow } from "@baffletrace/study/sweep";
export { type MergeOptions, mergeSweep } from "./merge.ts";
export type { SweepOptions, SweepPoint, SweepProgress } from "./options.ts";
export { sweep } from "./points.ts";
export { type SlurmOptions, type Submission, submitSweep } from "./slurm/submit.ts";
export { readSweep, type StoredSweep } from "./store/read.ts";
export type { SweepSummary } from "./summary.ts";
export { type SweepToFileOptions, sweepToFile } from "./to-file.ts";
