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
export { type CompareOptions, compare } from "./compare.ts";
export { type ExportOptions, type ExportResult, exportScene } from "./export.ts";
export { type Inspection, inspect } from "./inspect.ts";
export * from "./optimize/public.ts";
export * from "./report/public.ts";
export { rfc } from "./rfc.ts";
export type { RfcOptions } from "./rfc-options.ts";
export { run } from "./run.ts";
export type { RunOptions } from "./run-options.ts";
export * from "./sweep/public.ts";
