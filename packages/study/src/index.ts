export { compareWith } from "./compare/compare.ts";
export { type Comparison, type ComparisonRow, comparisonCsv } from "./compare/comparison.ts";
export type { CompareSettings } from "./compare/settings.ts";
export type { Tracer } from "./tracer.ts";
