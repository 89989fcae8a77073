import { Session } from "@baffletrace/core";
import { decodeText, LIMITS, readBytes, type SceneInput } from "@baffletrace/formats";
import { sceneText } from "@baffletrace/formats/scene-writer";
import { designPage, type InputFile } from "@baffletrace/report";
import { type OptimizeResult, searchDesign } from "@baffletrace/study/optimize";
import { SceneVariants } from "@baffletrace/study/vary";
import { withInputFiles } from "../files/input-files.ts";
import { checkOutputs, writeOutput } from "../files/outputs.ts";
import { writeReport } from "../files/write-report.ts";
import { engineOptions, inputsOf, openScene, poolOptions } from "../open-scene.ts";
import { type OptimizeOptions, problemOf } from "./options.ts";

/**
 * Finds the smallest baffle that meets a target throughout its build tolerance and enters no keep-out cone.
 * A target that cannot be met gives `met: false` and the best design found. Bad input rejects with an `InputError`.
 */
export const optimize = (source: string | SceneInput, options: OptimizeOptions): Promise<OptimizeResult> =>
  withInputFiles(source, (inputFiles) => search(source, options, inputFiles));

async function search(
  source: string | SceneInput,
  options: OptimizeOptions,
  inputFiles: readonly InputFile[],
): Promise<OptimizeResult> {
  const problem = problemOf(options);
  const { writeScene: file, report, force } = options;
  const opened = await openScene(source, options);
  await checkOutputs([file, report], await inputsOf(opened), force);
  // Read now, as the file may be edited during a long search.
  const hasText = file !== undefined && typeof source === "string";
  const text = hasText ? decodeText(await readBytes(source, LIMITS.sceneFileBytes), source) : undefined;

  const variants = new SceneVariants(opened);
  const session = new Session(poolOptions(options));
  const result = await searchDesign(variants, problem, engineOptions({ ...options, session })).finally(() =>
    session.close(),
  );
  if (file !== undefined) {
    const { data } = variants.sourceAt(result.values).document;
    await writeOutput(file, [sceneText(data, { folder: opened.build.folder ?? ".", text }, file)]);
  }
  if (report !== undefined) {
    const { solver, requiredMargin, rfc } = problem.adjust(opened.spec);
    const { transmitters, receivers, inPhase, mode } = options;
    const criteria = options.rfc
      ? { requiredMargin, coupling: rfc.coupling, mode }
      : { transmitters, receivers, inPhase };
    const settings = { ...criteria, nullDepthDb: problem.nullDepthDb, evaluations: problem.budget };
    await writeReport(report, designPage(result, solver, settings), inputFiles);
  }
  return result;
}
