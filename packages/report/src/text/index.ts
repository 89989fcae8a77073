// The words and rows that the terminal, the result files and the pages share.

export { type Column, NAME_WIDTH } from "./column.ts";
export { COMPARISON_COLUMNS, worstRows } from "./comparison.ts";
export { designFacts } from "./design.ts";
export { type Band, fieldResponses, linkResponses } from "./frequency-response.ts";
export { groupsOf } from "./groups.ts";
export { type LedgerRow, ledgerLines, notesOf } from "./ledger.ts";
export { codesOf, type Entry, entriesOf, limitLabel, nameOf } from "./limits.ts";
export { describeKnifeEdge, describeTrust, routeOf } from "./links.ts";
export { FIELD_COLUMNS, marginsByMode, outcomeFacts, outcomeOf, PRODUCT_COLUMNS, verdictOf } from "./margins.ts";
export { frequency, level, levelText, metres, sizeText } from "./numbers.ts";
export { percentileColumns } from "./percentiles.ts";
export { quantile } from "./quantile.ts";
