import type { SceneInput, SceneSpec } from "@baffletrace/formats";
import { analyzeRfc, type RfcResult } from "@baffletrace/rfc";
import { checkOutputs, writeOutput } from "../files/outputs.ts";
import { engineOptions, inputsOf, openScene } from "../open-scene.ts";
import { type Criteria, judgedBy, withoutIdleWarnings } from "../options/criteria.ts";
import { checkOptions, overridden, type TraceOptions } from "../options/trace.ts";
import { ledgerTable, marginTable, tableCsv } from "./rows.ts";

export interface RfcOptions extends Criteria, Omit<TraceOptions, "paths"> {
  /** A file to write the margins and the matrix to. */
  readonly csv?: string;
  /** A file to write the lines of the ledgers to. */
  readonly ledgerCsv?: string;
  /** A file to write the workbook to. */
  readonly xlsx?: string;
  /** Replace those files if they exist. */
  readonly force?: boolean;
}

/**
 * Budgets every transmitter of a scene against every channel, blocking limit and field limit.
 * A margin that is short or unknown gives `pass: false`. Bad input rejects with an `InputError`.
 */
export function rfc(source: string | SceneInput, options: RfcOptions = {}): Promise<RfcResult> {
  return rfcWithCheck(source, options, () => {});
}

/** `check` sees the scene as it will be judged, and may refuse it before anything is traced. */
export async function rfcWithCheck(
  source: string | SceneInput,
  options: RfcOptions,
  check: (spec: SceneSpec) => void,
): Promise<RfcResult> {
  const { requiredMargin, mode, inPhase, csv, ledgerCsv, xlsx, force, ...tracing } = options;
  checkOptions(tracing);
  const opened = await openScene(source, tracing);
  const { document, build } = opened;
  const judged = judgedBy(opened.spec, { requiredMargin, mode, inPhase });
  const spec = { ...judged, solver: overridden(judged.solver, tracing) };
  check(spec);
  const outputs = [csv, ledgerCsv, xlsx];
  if (outputs.some((file) => file !== undefined)) await checkOutputs(outputs, await inputsOf(opened), force);

  const analysis = await analyzeRfc({ spec, document, build }, engineOptions(tracing));
  const result = mode === undefined ? analysis : withoutIdleWarnings(analysis, spec);
  if (csv) await writeOutput(csv, tableCsv(marginTable(result), result.version));
  if (ledgerCsv) await writeOutput(ledgerCsv, tableCsv(ledgerTable(result), result.version));
  if (xlsx) {
    const { workbookOf } = await import("./workbook.ts");
    await writeOutput(xlsx, [await workbookOf(result)]);
  }
  return result;
}
