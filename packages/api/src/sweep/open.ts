// All that can be checked before the first point.
import { basename, resolve } from "node:path";
import { InputError, type Warning } from "@baffletrace/core";
import { buildScene, type ResultFile, readResultFile, type SceneInput, type SceneSpec } from "@baffletrace/formats";
import { analyzeRfc } from "@baffletrace/rfc";
import { planOf, type SweepDefinition, type SweepPlan, type SweepRecord } from "@baffletrace/study/sweep";
import { type SceneSource, SceneVariants } from "@baffletrace/study/vary";
import { sha256 } from "../files/sha256.ts";
import { openScene } from "../open-scene.ts";
import { judgedBy } from "../options/criteria.ts";
import { checkOptions, overridden } from "../options/trace.ts";
import { idlePathWarnings } from "./idle-paths.ts";
import { Inputs, programVersion } from "./inputs.ts";
import { checkShard, type SweepOptions } from "./options.ts";
import { type Request, requestOf } from "./request.ts";
import { columnsOf } from "./rows.ts";

export interface OpenSweep {
  readonly request: Request;
  readonly record: SweepRecord;
  readonly variants: SceneVariants;
  readonly inputs: Inputs;
  /** The scene's, in full. */
  readonly folder: string;
  /** Every file that is read, none of which may be written. */
  readonly files: readonly string[];
  readonly readNetwork: (file: string) => Promise<ResultFile>;
  /** About the sweep itself, and no one point. */
  readonly warnings: readonly Warning[];
}

const DEFAULT_PERCENTILES = [5, 50, 95];

/** The scene with the sweep's solver and criteria. A sweep reports no probe. */
export const asDefined = (spec: SceneSpec, definition: SweepDefinition): SceneSpec => ({
  ...judgedBy(spec, definition),
  solver: overridden(spec.solver, definition),
  probes: [],
});

export async function openSweep(source: string | SceneInput, options: SweepOptions): Promise<OpenSweep> {
  const { shard, workers, folder, onProgress: _, signal, ...stated } = options;
  signal?.throwIfAborted();
  checkOptions({ workers });
  const request = await requestOf(source, stated);
  const { scene, definition } = request;

  const inputs = new Inputs();
  // A caller may go on to change the object while the sweep runs.
  const opened = await inputs.watch(() => openScene(structuredClone(scene), { folder }));
  const build = { ...opened.build, folder: resolve(opened.build.folder ?? ".") };
  // What a point says of the scene is stored, so it must not depend on where the command was typed.
  const document = { ...opened.document, name: basename(opened.document.name) };
  const variants = new SceneVariants({ document, spec: opened.spec, build });
  const { plan, warnings } = planOf(variants, definition, request.placeOf);
  refuseOverridden(plan, definition);

  const spec = asDefined(opened.spec, definition);
  const readNetwork = readingOnce();
  await inputs.watch(() =>
    dryRun({ ...variants.sourceAt({}), document: opened.document, spec }, request, plan, readNetwork),
  );
  warnings.push(...(await idlePathWarnings(variants, plan, definition)));

  const results = definition.rfc ? "margins" : "links";
  const { paths: __, ...solver } = spec.solver;
  const criteria = { requiredMargin: spec.requiredMargin, mode: definition.mode ?? null, coupling: spec.rfc.coupling };
  const object = typeof scene === "string" ? [] : [{ file: "object", sha256: sha256(JSON.stringify(scene)) }];
  const record: SweepRecord = {
    version: 1,
    program: await programVersion(),
    results,
    columns: columnsOf(plan, results),
    plan,
    settings: { ...solver, ...(definition.rfc && criteria) },
    inputs: [...object, ...inputs.listedFrom(build.folder)],
    shard: checkShard(shard),
    percentiles: definition.percentiles ?? DEFAULT_PERCENTILES,
  };
  const files = [...inputs.files, ...(request.sweepFile ? [request.sweepFile] : [])];
  return { request, record, variants, inputs, folder: build.folder, files, readNetwork, warnings };
}

function refuseOverridden({ variables }: SweepPlan, definition: SweepDefinition): void {
  for (const { path } of variables) {
    if (path === "version") throw new InputError("version: is the scene's format, which cannot be varied");
    const key = path.replace(/^solver\./, "");
    const isSet = ["depth", "diffractions", "prune", "requiredMargin"].includes(key) && key in definition;
    if (isSet) throw new InputError(`${path}: is varied, but the option of that name would override it`);
  }
}

/** Reads every file that the points will use, and refuses a scene in which none of them could have a result. */
async function dryRun(
  { spec, document, build }: SceneSource,
  { definition }: Request,
  { variables }: SweepPlan,
  readNetwork: OpenSweep["readNetwork"],
): Promise<void> {
  if (definition.rfc) {
    const solver = { ...spec.solver, method: "free-space" } as const;
    await analyzeRfc({ spec: { ...spec, solver }, document, build, readNetwork });
    return;
  }
  const { scene } = await buildScene(spec, document, build);
  const refuse = (cause: string) => new InputError(`${document.name}: ${cause}`);
  if (scene.transmitters.length === 0 || scene.receivers.length === 0) {
    throw refuse("a sweep reports links, so the scene needs a transmitter and a receiver");
  }
  if (scene.frequenciesHz.length === 0 && !variables.some(({ path }) => path === "frequency")) {
    throw refuse("the scene has no frequency; give it one, vary it, or add --rfc for margins");
  }
}

function readingOnce(): OpenSweep["readNetwork"] {
  const networks = new Map<string, Promise<ResultFile>>();
  return (file) => {
    const network = networks.get(file) ?? readResultFile(file);
    networks.set(file, network);
    return network;
  };
}
