import { InputError, type RunResult, simulate } from "@baffletrace/core";
import { loadScene, parseScene, type SceneInput } from "@baffletrace/formats";
import { checkOptions, overridden, type RunOptions } from "./run-options.ts";

/**
 * Traces a scene, given as the path of a YAML or JSON file or as the same data in an object.
 * Rejects with an `InputError` where the scene or an option is at fault.
 */
export async function run(source: string | SceneInput, options: RunOptions = {}): Promise<RunResult> {
  checkOptions(options);
  const { workers, onProgress, folder } = options;
  const { scene, warnings } = await (typeof source === "string" ? loadScene(source) : parseScene(source, { folder }));
  try {
    const result = await simulate(
      { ...scene, solver: overridden(scene.solver, options) },
      { workers, onProgress, workerFile: new URL("./worker.js", import.meta.url) },
    );
    return { ...result, warnings: [...warnings, ...result.warnings] };
  } catch (error) {
    // The engine knows objects and antennas by name, but not the file that they came from.
    if (error instanceof InputError && typeof source === "string") {
      throw new InputError(`${source}: ${error.message}`, { cause: error });
    }
    throw error;
  }
}
