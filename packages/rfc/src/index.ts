export { analyzeRfc, type RfcSource } from "./analyze.ts";
export type * from "./result.ts";
