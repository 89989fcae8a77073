export {
  checkDefinition,
  checkPercentiles,
  checkSweepFile,
  isSweepFile,
  type Quantity,
  type SweepDefinition,
  type Tolerance,
  type Variation,
} from "./definition.ts";
export {
  gridValuesAt,
  type PlaceOf,
  planOf,
  pointCount,
  type Shard,
  type SweepPlan,
  sampleAt,
  spanOf,
  valuesAt,
} from "./plan.ts";
export { checkRecord, differenceOf, type SweepRecord } from "./record.ts";
export { SampleStatistics, type SweepRow } from "./statistics.ts";
