import type { Warning } from "@baffletrace/core";

/** Each message once, in the order in which they were first given. */
export const distinctWarnings = (warnings: readonly Warning[]): Warning[] => [
  ...new Map(warnings.map((warning) => [warning.message, warning])).values(),
];
