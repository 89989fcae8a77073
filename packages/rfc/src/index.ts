export { analyzeRfc } from "./analyze.ts";
export type { RfcSource } from "./plan/index.ts";
export type * from "./result.ts";
