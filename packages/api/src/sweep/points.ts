// The points of a sweep, one after another.
import { sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError, Pipeline, type PipelineRun, type RunOptions, simulate } from "@baffletrace/core";
import { buildScene, type SceneInput } from "@baffletrace/formats";
import { analyzeRfc } from "@baffletrace/rfc";
import { sampleAt, spanOf, valuesAt } from "@baffletrace/study/sweep";
import type { VariableValues } from "@baffletrace/study/vary";
import { poolOptions } from "../open-scene.ts";
import { withoutIdleWarnings } from "../options/criteria.ts";
import { ChangedInput } from "./inputs.ts";
import { asDefined, type OpenSweep, openSweep } from "./open.ts";
import type { SweepOptions, SweepPoint } from "./options.ts";
import { progressMeter } from "./progress.ts";

type Outcome = Pick<SweepPoint, "links" | "rfc" | "warnings" | "error">;

/**
 * Traces the points of a sweep, at most one ahead of the last that was asked for.
 * `source` is a scene, as for `run`, or the path of a sweep file.
 * A bad point has an `error`, and the rest go on. Bad input rejects with an `InputError` before the first point.
 * Leaving the loop stops the sweep and its threads.
 */
export async function* sweep(
  source: string | SceneInput,
  options: SweepOptions = {},
): AsyncGenerator<SweepPoint, void> {
  const opened = await openSweep(source, options);
  for await (const point of pointsOf(opened, 0, options)) {
    yield { ...point, warnings: [...opened.warnings, ...point.warnings] };
  }
}

/** The points of the sweep or its shard, less the first `skipped`. */
export async function* pointsOf(
  opened: OpenSweep,
  skipped: number,
  { workers, signal, onProgress }: SweepOptions,
): AsyncGenerator<SweepPoint, void> {
  const { plan, shard } = opened.record;
  const { first, count } = spanOf(plan, shard);
  const meter = progressMeter(skipped, count, onProgress);
  const pipeline = new Pipeline<Outcome>({ ...poolOptions({ workers }), signal, onProgress: meter.report });
  const runAt =
    (point: number): PipelineRun<Outcome> =>
    (shared) =>
      outcomeAt(opened, valuesAt(plan, point), shared);
  try {
    for (let point = first + skipped; point < first + count; point++) {
      // Yields to the event loop. A closed-form point never does, and so would block timers and signals.
      await setImmediate();
      signal?.throwIfAborted();
      const next = point + 1 < first + count ? runAt(point + 1) : undefined;
      const outcome = await pipeline.run(runAt(point), next).catch(async (error: Error): Promise<Outcome> => {
        signal?.throwIfAborted();
        if (error instanceof ChangedInput) throw error;
        if (error instanceof InputError) return failure(error.message);
        if (isSystemError(error)) throw error;
        await pipeline.close();
        return failure(`baffletrace failed: ${error.message}`);
      });
      meter.advance();
      yield {
        point,
        sample: sampleAt(plan, point),
        values: valuesAt(plan, point),
        ...portable(outcome, opened.folder),
      };
    }
  } finally {
    await pipeline.close();
  }
}

/** Such as running out of memory or losing a worker. The point is not stored as bad, so a resume tries it again. */
const isSystemError = (error: Error): boolean => "code" in error || /alloc|memory|worker/i.test(error.message);

const failure = (error: string): Outcome => ({ links: [], rfc: null, warnings: [], error });

async function outcomeAt(opened: OpenSweep, values: VariableValues, engine: RunOptions): Promise<Outcome> {
  const { variants, inputs, readNetwork } = opened;
  const { definition } = opened.request;
  const { document, build, spec: varied } = variants.sourceAt(values);
  const spec = asDefined(varied, definition);
  const { scene, warnings } = await inputs.watch(() => buildScene(spec, document, build));
  if (definition.rfc) {
    const analysis = await analyzeRfc({ spec, document, build, readNetwork }, engine);
    const rfc = definition.mode === undefined ? analysis : withoutIdleWarnings(analysis, spec);
    return { links: [], rfc, warnings: rfc.warnings, error: null };
  }
  const { links, warnings: raised } = await simulate(scene, engine);
  return { links, rfc: null, warnings: [...warnings, ...raised], error: null };
}

/** With files named from the scene's folder, so that shards from two machines agree. */
function portable(outcome: Outcome, folder: string): Outcome {
  const shortened = (text: string) => text.replaceAll(folder + sep, "");
  return {
    ...outcome,
    warnings: outcome.warnings.map(({ code, message }) => ({ code, message: shortened(message) })),
    error: outcome.error && shortened(outcome.error),
  };
}
