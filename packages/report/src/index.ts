// From results to pages, and from a page to its HTML. Nothing here traces, or touches a file.

export { type Draft, renderReport } from "./content/draft.ts";
export type { Findings, FullBudget } from "./content/findings.ts";
export { type InputFile, withoutFolders } from "./content/input-files.ts";
export { comparisonPage } from "./content/pages/comparison.ts";
export { designPage } from "./content/pages/design.ts";
export { scenePage } from "./content/pages/scene.ts";
export { sweepPage } from "./content/pages/sweep.ts";
export type { Fact } from "./page/blocks.ts";
