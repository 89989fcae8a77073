// Labelled lines, for results that are not tables.
import type { Fact } from "@baffletrace/report";
import { printable } from "@baffletrace/report/printable";

const LISTED = 20;

export function factsOf(facts: readonly Fact[]): string {
  const width = 2 + Math.max(...facts.map(([label]) => label.length));
  return facts
    .flatMap(([label, value]) =>
      [value ?? []].flat().map((line, i) => (i === 0 ? label : "").padEnd(width) + printable(line)),
    )
    .join("\n");
}

/** The first lines of a long list, and a count of the rest. */
export const someOf = (lines: readonly string[]): readonly string[] =>
  lines.length > LISTED ? [...lines.slice(0, LISTED), `and ${lines.length - LISTED} more, which --json lists`] : lines;
