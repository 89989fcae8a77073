export type { OptimizeResult } from "@baffletrace/study/optimize";
export { optimize } from "./index.ts";
export type { OptimizeOptions } from "./options.ts";
