import { InputError, Session, type Warning } from "@baffletrace/core";
import type { SceneInput } from "@baffletrace/formats";
import { type InputFile, scenePage } from "@baffletrace/report";
import { withInputFiles } from "../files/input-files.ts";
import { checkOutputs } from "../files/outputs.ts";
import { writeReport } from "../files/write-report.ts";
import { inputsOf, openScene, poolOptions } from "../open-scene.ts";
import { type Criteria, judgedBy } from "../options/criteria.ts";
import { checkOptions, type TraceOptions } from "../options/trace.ts";
import { findingsOf } from "./findings.ts";

export interface ReportOptions extends TraceOptions, Criteria {
  /** The HTML file to write. */
  readonly out: string;
  /** The page's heading. Default: the scene file's name. */
  readonly title?: string;
  /** `false` leaves out the interference budget of a scene that has limits. */
  readonly margins?: boolean;
  /** Replace the file if it exists. */
  readonly force?: boolean;
}

export interface ReportResult {
  readonly version: 1;
  readonly out: string;
  readonly bytes: number;
  /** Whether every margin is met. Null where the page has none. */
  readonly pass: boolean | null;
  readonly warnings: readonly Warning[];
}

/**
 * Traces a scene, budgets its limits if it has any, and writes one page that opens offline.
 * A margin that is short or unknown gives `pass: false`. Bad input rejects with an `InputError`.
 */
export const report = (source: string | SceneInput, options: ReportOptions): Promise<ReportResult> =>
  withInputFiles(source, (inputFiles) => reportOn(source, options, inputFiles));

async function reportOn(
  source: string | SceneInput,
  options: ReportOptions,
  inputFiles: readonly InputFile[],
): Promise<ReportResult> {
  const { out, title, margins = true, force, requiredMargin, mode, inPhase, ...tracing } = { ...options };
  checkOptions(tracing);
  if (out === undefined) throw new InputError("out needs the name of the HTML file to write");
  if (title !== undefined && typeof title !== "string") throw new InputError("title must be text");
  if (typeof margins !== "boolean") throw new InputError("margins must be true or false");

  const session = new Session(poolOptions(tracing));
  const engine = { ...tracing, session };
  const opened = await openScene(source, { ...engine, rims: true });
  const { receivers, fieldLimits } = opened.spec;
  const limited = fieldLimits.length > 0 || receivers.some((rx) => rx.channels.length > 0 || rx.blocking);
  const criteria = { requiredMargin, mode, inPhase };
  if (!(limited && margins) && Object.values(criteria).some((value) => value !== undefined)) {
    const cause = limited ? "--no-margins leaves them out" : "the scene has no channel or other limit";
    throw new InputError(`--required-margin, --mode and --in-phase are for margins, but ${cause}`);
  }
  const judged = limited && margins ? judgedBy(opened.spec, criteria) : undefined;
  const inputs = await inputsOf(opened);
  await checkOutputs([out], [...inputs, ...inputFiles.flatMap((read) => read.opened ?? [])], force);

  const findings = await findingsOf(opened, engine, judged, mode !== undefined).finally(() => session.close());
  const bytes = await writeReport(out, { ...(await scenePage(findings)), title }, inputFiles);
  return { version: 1, out, bytes, pass: findings.budget?.result.pass ?? null, warnings: findings.warnings };
}
