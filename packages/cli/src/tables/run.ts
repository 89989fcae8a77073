import type { RunResult } from "@baffletrace/core";
import { describeFields } from "./fields.ts";
import { describeLinks } from "./links.ts";

/** A run's result for the terminal, within about 110 columns. */
export function describeRun({ links, fields, method }: RunResult): string {
  const sections = [...describeLinks(links, method), ...describeFields(fields)];
  return sections.join("\n\n") || "Nothing to trace: the scene needs a transmitter, and a receiver or a probe.";
}
