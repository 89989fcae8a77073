import { readResultFile, type SceneInput } from "@baffletrace/formats";
import { comparisonPage, type InputFile } from "@baffletrace/report";
import { type CompareSettings, type Comparison, compareWith, comparisonCsv } from "@baffletrace/study";
import { withInputFiles } from "./files/input-files.ts";
import { checkOutputs, writeOutput } from "./files/outputs.ts";
import { writeReport } from "./files/write-report.ts";
import { openScene } from "./open-scene.ts";
import { checkOptions, type TraceOptions } from "./options/trace.ts";

export interface CompareOptions extends CompareSettings, Omit<TraceOptions, "paths"> {
  /** The same export with the baffles removed. The baffles' attenuation is then compared. */
  readonly withoutBaffles?: string;
  /** A file to write the rows to. */
  readonly csv?: string;
  /** An HTML file to write the statistics and plots to. */
  readonly report?: string;
  /** Replace those files if they exist. */
  readonly force?: boolean;
}

/**
 * Traces a scene at the points or frequencies of a solver's or an instrument's export, and compares the levels.
 * A tolerance that is not met gives `pass: false`. Bad input rejects with an `InputError`.
 */
export const compare = (source: string | SceneInput, file: string, options: CompareOptions = {}): Promise<Comparison> =>
  withInputFiles(source, (inputFiles) => compareFile(source, file, options, inputFiles));

async function compareFile(
  source: string | SceneInput,
  file: string,
  options: CompareOptions,
  inputFiles: readonly InputFile[],
): Promise<Comparison> {
  const { withoutBaffles, csv, report, force, ...others } = options;
  const { method, depth, diffractions, prune, workers, onProgress, folder, ...settings } = others;
  const tracing = { method, depth, diffractions, prune, workers, onProgress, folder };
  checkOptions(tracing);
  const tracer = await openScene(source, tracing);
  const theirs = await readResultFile(file);
  const bare = withoutBaffles === undefined ? undefined : await readResultFile(withoutBaffles);
  const { scene } = await tracer.load();
  const inputs = [...tracer.inputs, file, ...(bare ? [bare.file] : [])];
  await checkOutputs([csv, report], inputs, force);
  const comparison = await compareWith(tracer, scene, { theirs, bare }, settings);
  if (csv) await writeOutput(csv, comparisonCsv(comparison));
  if (report) await writeReport(report, comparisonPage(comparison, file, scene.solver, settings), inputFiles);
  return comparison;
}
