// A user's scene, opened once, and the engine with the user's options.
import { dirname } from "node:path";
import { InputError, type RunOptions, type Scene, simulate } from "@baffletrace/core";
import {
  type BuildOptions,
  buildScene,
  cachedMeshReader,
  cachedPatternReader,
  fileIn,
  readDocument,
  readMeshFile,
  readPatternFile,
  type SceneDocument,
  type SceneInput,
  type SceneSpec,
  validateScene,
} from "@baffletrace/formats";
import type { Tracer } from "@baffletrace/study";
import { overridden, type TraceOptions } from "./options/trace.ts";

export interface OpenScene extends Tracer {
  /** The scene's file and, once it is loaded, the files that it names. */
  readonly inputs: readonly string[];
  readonly document: SceneDocument;
  /** As it was written: the options do not override its solver. */
  readonly spec: SceneSpec;
  readonly build: BuildOptions;
}

/** A study adds what its runs share, and the way to stop them. */
export type EngineChoices = TraceOptions & Pick<RunOptions, "session" | "signal" | "rims">;

export const poolOptions = ({ workers }: Pick<RunOptions, "workers">): RunOptions => ({
  workers,
  workerFile: new URL("./worker.js", import.meta.url),
});

export const engineOptions = ({ workers, onProgress, session, signal, rims }: EngineChoices): RunOptions => ({
  ...poolOptions({ workers }),
  onProgress,
  session,
  signal,
  rims,
});

/** The engine knows objects and antennas by name, but not the file that they came from. This adds it to errors. */
export const namingFile = <Result>(source: string | SceneInput, solving: Promise<Result>): Promise<Result> =>
  solving.catch((error) => {
    throw error instanceof InputError && typeof source === "string"
      ? new InputError(`${source}: ${error.message}`, { cause: error })
      : error;
  });

export async function openScene(source: string | SceneInput, options: EngineChoices): Promise<OpenScene> {
  const fromFile = typeof source === "string";
  const document = fromFile ? await readDocument(source) : { name: "scene", data: source };
  const spec = validateScene(document);
  const inputs = fromFile ? [source] : [];
  const noted = (file: string) => {
    if (!inputs.includes(file)) inputs.push(file);
    return file;
  };
  const build: BuildOptions = {
    folder: fromFile ? dirname(source) : options.folder,
    readMesh: cachedMeshReader((file) => readMeshFile(noted(file))),
    readPattern: cachedPatternReader((file, how) => readPatternFile(noted(file), how)),
  };
  const asAsked = (scene: Scene): Scene => ({ ...scene, solver: overridden(scene.solver, options) });
  return {
    inputs,
    document,
    spec,
    build,
    async load(frequenciesHz) {
      const asked = frequenciesHz ? { ...spec, frequency: [...frequenciesHz] } : spec;
      const { scene, warnings } = await buildScene(asked, document, build);
      return { scene: asAsked(scene), warnings };
    },
    trace: (scene) => namingFile(source, simulate(asAsked(scene), engineOptions(options))),
  };
}

/** The scene's file, its meshes and patterns, and the files of its filters and stated couplings. */
export async function inputsOf({ load, inputs, spec, build }: OpenScene): Promise<string[]> {
  await load();
  const curves = [
    ...[...spec.transmitters, ...spec.receivers].map(({ filter }) => filter),
    ...spec.pairs.map(({ isolation, coupling }) => isolation ?? coupling),
  ];
  const files = curves.flatMap((curve) => (typeof curve === "object" && "file" in curve ? [curve.file] : []));
  return [...inputs, ...files.map((file) => fileIn(build.folder ?? ".", file))];
}
