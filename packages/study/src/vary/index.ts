export { parseDifference, parseValue, tidy } from "./units.ts";
export type { Variable } from "./variable.ts";
export { type SceneSource, SceneVariants, type VariableValues } from "./variants.ts";
