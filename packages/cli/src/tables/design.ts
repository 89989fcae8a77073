import { designFacts } from "@baffletrace/report/text";
import type { OptimizeResult } from "@baffletrace/study/optimize";
import { factsOf } from "./facts.ts";

export const describeDesign = (result: OptimizeResult, sceneFile?: string): string =>
  factsOf(designFacts(result, sceneFile));
