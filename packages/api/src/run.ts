import { InputError, type RunResult } from "@baffletrace/core";
import { checkTouchstoneName, fieldsCsv, linksCsv, type SceneInput, touchstoneOf } from "@baffletrace/formats";
import { checkOutputs, writeOutput } from "./files/outputs.ts";
import { openScene } from "./open-scene.ts";
import { checkOptions, type TraceOptions } from "./options/trace.ts";

export interface RunOptions extends TraceOptions {
  /** A file to write the links to. */
  readonly csv?: string;
  /** A file to write the probes' fields to. */
  readonly fieldsCsv?: string;
  /** A file to write the coupling matrix to, whose name ends in .sNp for N antennas. */
  readonly touchstone?: string;
  /** Replace those files if they exist. */
  readonly force?: boolean;
}

/**
 * Traces a scene, given as the path of a YAML or JSON file or as the same data in an object.
 * Rejects with an `InputError` where the scene or an option is at fault.
 */
export async function run(source: string | SceneInput, options: RunOptions = {}): Promise<RunResult> {
  const { csv, fieldsCsv: fieldsFile, touchstone, force, ...tracing } = options;
  checkOptions(tracing);
  const tracer = await openScene(source, tracing);
  const { scene, warnings } = await tracer.load();

  await checkOutputs([csv, fieldsFile, touchstone], tracer.inputs, force);
  if (csv && scene.receivers.length === 0) {
    throw new InputError(`${csv}: the scene has no receiver, and so no links; --fields-csv writes its probes`);
  }
  if (fieldsFile && scene.probes.length === 0) throw new InputError(`${fieldsFile}: the scene has no probe`);
  if (touchstone) checkTouchstoneName(touchstone, scene.transmitters.length, scene.receivers.length);

  const result = await tracer.trace(scene);
  warnings.push(...result.warnings);
  if (csv) await writeOutput(csv, linksCsv(result.links));
  if (fieldsFile) await writeOutput(fieldsFile, fieldsCsv(result.fields));
  if (touchstone) {
    const matrix = touchstoneOf(result.links, touchstone);
    await writeOutput(touchstone, matrix.text);
    warnings.push(...matrix.warnings);
  }
  return { ...result, warnings };
}
