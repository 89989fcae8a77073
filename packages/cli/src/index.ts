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
export type { SceneInput } from "@baffletrace/formats";
export { run } from "./run.ts";
export type { RunOptions } from "./run-options.ts";
