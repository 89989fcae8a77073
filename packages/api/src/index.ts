// The public library. Every name here is a promise to users' scripts.
export type {
  Field,
  KnifeEdgeEstimate,
  KnifeEdgeInput,
  KnifeEdgeLoss,
  Link,
  Method,
  Path,
  Progress,
  RunResult,
  Warning,
} from "@baffletrace/core";
export { InputError, knifeEdge } from "@baffletrace/core";
export type { Curve, FieldFile, FieldSample, NetworkFile, ResultFile, SceneInput } from "@baffletrace/formats";
export { readResultFile } from "@baffletrace/formats";
export type {
  Blocking,
  Budget,
  Contribution,
  FieldMargin,
  LedgerLine,
  Margin,
  Product,
  RfcResult,
  Verdict,
} from "@baffletrace/rfc";
export type { Comparison, ComparisonRow } from "@baffletrace/study";
export type { OptimizeResult } from "@baffletrace/study/optimize";
export type { SweepRow } from "@baffletrace/study/sweep";
export { type CompareOptions, compare } from "./compare.ts";
export { type ExportOptions, type ExportResult, exportScene } from "./export.ts";
export { type Inspection, inspect } from "./inspect.ts";
export { optimize } from "./optimize/index.ts";
export type { OptimizeOptions } from "./optimize/options.ts";
export { type ReportOptions, type ReportResult, report } from "./report/index.ts";
export type { RfcOptions } from "./rfc/index.ts";
export { rfc } from "./rfc/index.ts";
export type { RunOptions } from "./run.ts";
export { run } from "./run.ts";
export { openSession, type Session, type SessionOptions, type SolveOptions } from "./session.ts";
export { type MergeOptions, mergeSweep } from "./sweep/merge.ts";
export type { SweepOptions, SweepPoint, SweepProgress } from "./sweep/options.ts";
export { sweep } from "./sweep/points.ts";
export { submitSweep } from "./sweep/slurm/submit.ts";
export type { SlurmOptions, Submission } from "./sweep/slurm/types.ts";
export { readSweep, type StoredSweep } from "./sweep/store/read.ts";
export type { SweepSummary } from "./sweep/summary.ts";
export { type SweepToFileOptions, sweepToFile } from "./sweep/to-file.ts";
