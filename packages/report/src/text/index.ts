// The words and rows that the terminal, the result files and the pages share.

export { type Column, NAME_WIDTH } from "./column.ts";
export { COMPARISON_COLUMNS, worstRows } from "./comparison.ts";
export { designFacts } from "./design.ts";
export { type FrequencyResponse, fieldResponses, linkResponses } from "./frequency-response.ts";
export { chunksOf } from "./groups.ts";
export { type LedgerRow, ledgerLines, notesOf } from "./ledger.ts";
export { codesOf, entriesOf, type LimitEntry, limitLabel, limitName } from "./limits.ts";
export { describeKnifeEdge, describeRayPath, describeTrust } from "./links.ts";
export { FIELD_COLUMNS, marginsByMode, outcomeFacts, outcomeOf, PRODUCT_COLUMNS, verdictText } from "./margins.ts";
export { frequency, level, levelText, metres, sizeText } from "./numbers.ts";
export { percentileColumns } from "./percentiles.ts";
export { quantile } from "./quantile.ts";
export { describeTouches, shortKind, type Touch, touchesOf } from "./touches.ts";
