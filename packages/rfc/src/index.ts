export { analyzeRfc } from "./analyze.ts";
export { nullFloorDb } from "./coupling/null-floor.ts";
export type { RfcSource } from "./plan/index.ts";
export type * from "./result.ts";
