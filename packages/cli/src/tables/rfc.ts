import { InputError } from "@baffletrace/core";
import { quoted, type SceneSpec } from "@baffletrace/formats";
import { printable } from "@baffletrace/report/printable";
import { entriesOf, limitName, outcomeFacts } from "@baffletrace/report/text";
import type { RfcResult } from "@baffletrace/rfc";
import { factsOf } from "./facts.ts";
import { describeLedger } from "./ledger.ts";
import { describeFieldLimits, describeMatrix, describeProducts, describeVerdicts } from "./margins.ts";

/**
 * An analysis for the terminal. A margin that fails or is flagged shows its ledger, and so does each in `opened`:
 * a receiver, a "receiver/channel", or `true` for all.
 */
export function describeRfc(result: RfcResult, opened: true | readonly string[] = []): string {
  const entries = entriesOf(result);
  const asked = entries.filter(
    (entry) => opened === true || opened.includes(entry.victim) || opened.includes(limitName(entry)),
  );
  const shown = entries.filter((entry) => asked.includes(entry) || !entry.budget.pass || entry.budget.flags.length > 0);
  return [
    describeMatrix(entries, result.transmitters),
    describeVerdicts(entries),
    ...describeFieldLimits(result.fieldLimits),
    ...describeProducts(result.intermodulation, result.settings.intermodulationOrder),
    ...shown.map((entry) => describeLedger(entry, asked.includes(entry))),
    factsOf(outcomeFacts(result, entries)),
  ].join("\n\n");
}

/** Refuses a name that would open no ledger. */
export function checkLedgerNames({ receivers, fieldLimits }: SceneSpec, opened: true | readonly string[] = []): void {
  const limits = [
    ...receivers.flatMap(({ name, channels }) => channels.map((channel) => [name, channel.name])),
    ...receivers.flatMap(({ name, blocking }) => (blocking === undefined ? [] : [[name, "blocking"]])),
    ...fieldLimits.map(({ name }) => [name, "field"]),
  ];
  const names = limits.map((limit) => limit.join("/"));
  const isKnown = (name: string) => names.includes(name) || limits.some(([victim]) => victim === name);
  const stray = opened === true ? undefined : opened.find((name) => !isKnown(name));
  // The analysis has its own message for a scene with no limits.
  if (stray === undefined || limits.length === 0) return;
  throw new InputError(`--ledger: no margin is named ${quoted(stray)}. There are ${printable(names.join(", "))}`);
}
