import { Workshop } from "@baffletrace/core";
import { decodeText, LIMITS, readBytes, type SceneInput } from "@baffletrace/formats";
import { sceneText } from "@baffletrace/formats/scene-writer";
import { type OptimizeResult, searchDesign } from "@baffletrace/study/optimize";
import { SceneVariants } from "@baffletrace/study/vary";
import { checkOutputs, writeOutput } from "../outputs.ts";
import { inputsOf } from "../rfc.ts";
import { engineOptions, openScene } from "../tracer.ts";
import { briefOf, type OptimizeOptions } from "./options.ts";

/**
 * Finds the smallest baffle that meets a target throughout its build tolerance and enters no keep-out cone.
 * A target that cannot be met gives `met: false` and the best design found. Bad input rejects with an `InputError`.
 */
export async function optimize(source: string | SceneInput, options: OptimizeOptions): Promise<OptimizeResult> {
  const brief = briefOf(options);
  const { writeScene: file, force } = options;
  const opened = await openScene(source, options);
  await checkOutputs([file], await inputsOf(opened), force);
  // Read now, as the file may be edited during a long search.
  const hasText = file !== undefined && typeof source === "string";
  const text = hasText ? decodeText(await readBytes(source, LIMITS.sceneFileBytes), source) : undefined;

  const variants = new SceneVariants(opened);
  const workshop = new Workshop();
  const result = await searchDesign(variants, brief, engineOptions({ ...options, workshop })).finally(() =>
    workshop.close(),
  );
  if (file !== undefined) {
    const { data } = variants.sourceAt(result.values).document;
    await writeOutput(file, [sceneText(data, { folder: opened.build.folder ?? ".", text }, file)]);
  }
  return result;
}
