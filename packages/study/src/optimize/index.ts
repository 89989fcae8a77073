// The smallest baffle that meets a target throughout its build tolerance, outside every keep-out cone.

import { InputError, type RunOptions, type Warning } from "@baffletrace/core";
import { SOLVERS } from "@baffletrace/core/solvers";
import { distinctWarnings, type SceneSpec } from "@baffletrace/formats";
import { least } from "d3-array";
import type { SceneVariants } from "../vary/index.ts";
import { cautionsOf } from "./cautions.ts";
import { evolve } from "./evolve.ts";
import { bestEffort, betterButBlocked } from "./fallback.ts";
import { type AttenuationTarget, attenuationJudge, type Judgement, marginJudge } from "./judge.ts";
import type { OptimizeResult } from "./result.ts";
import { scan } from "./scan.ts";
import { type Design, type Ranges, spaceOf, valuesOf } from "./space.ts";
import { tolerancePoints } from "./tolerance.ts";
import { finiteOrNull, type Layout, Trials } from "./trials.ts";

export type * from "./result.ts";

export interface DesignProblem extends Ranges {
  readonly target: AttenuationTarget | "rfc";
  /** The most cancellation between paths that counts. */
  readonly nullDepthDb: number;
  /** About how many designs to trace. The check of a design's tolerance always finishes, even beyond this. */
  readonly budget: number;
  /** Applies the caller's overrides to each design's scene. */
  adjust(spec: SceneSpec): SceneSpec;
}

/** Progress counts designs, and not the stages of each. */
export async function searchDesign(
  variants: SceneVariants,
  problem: DesignProblem,
  options: RunOptions,
): Promise<OptimizeResult> {
  const { target, budget } = problem;
  const { onProgress, ...engine } = options;
  if (!SOLVERS[problem.adjust(variants.sourceAt({}).spec).solver.method].usesObjects) {
    throw new InputError("the free-space method ignores objects, so it cannot size a baffle");
  }
  const space = await spaceOf(variants, problem);
  const { dimensions } = space;
  const judge = target === "rfc" ? marginJudge(engine) : attenuationJudge(target, engine);
  const trace = (design: Design, nullDepthDb = problem.nullDepthDb): Promise<Judgement> => {
    const done = trials.traced.size;
    onProgress?.({ stage: `design ${done + 1}`, done, total: Math.max(budget, done + 1) });
    engine.signal?.throwIfAborted();
    const source = variants.sourceAt(valuesOf(design, dimensions));
    return judge({ ...source, spec: problem.adjust(source.spec) }, nullDepthDb);
  };
  const trials: Trials = new Trials(variants, space, trace, engine.signal);

  const found = await (dimensions.length === 1 ? scan : evolve)(trials, budget);
  const design = found.design ?? (await bestEffort(trials));
  const { layouts, nominal, worst } = await examine(trials, design);
  const met = worst.marginDb >= 0 && layouts.every(({ allowed }) => allowed);
  const blocked = met ? null : await betterButBlocked(trials, nominal.marginDb);
  const cautions = cautionsOf(trials, {
    design,
    met,
    cutShort: found.cutShort,
    powerSumMarginDb: met ? (await trace(design, 0)).marginDb : 0,
    uncountedDb: (await trace(worst.design, Infinity)).marginDb - worst.marginDb,
    unstated: dimensions
      .map(({ path }) => path)
      .filter((path) => problem.toleranceM > 0 && !(path in problem.tolerances)),
  });
  // A warning often differs between the two only in its figures.
  const said = new Set(nominal.warnings.map(gistOf));
  const warnings = [...cautions, ...nominal.warnings, ...worst.warnings.filter((w) => !said.has(gistOf(w)))];
  const cones = layouts.flatMap(({ nearestCone }) => nearestCone ?? []);
  return {
    version: 1,
    met,
    values: valuesOf(design, dimensions),
    variables: dimensions.map(({ path, unit, from, to, tolerance }) => ({ path, unit, from, to, tolerance })),
    attenuationDb: target === "rfc" ? null : target.attenuationDb,
    areaM2: layouts[0].areaM2,
    marginDb: finiteOrNull(worst.marginDb),
    nominalMarginDb: finiteOrNull(nominal.marginDb),
    limit: { values: valuesOf(worst.design, dimensions), ...worst.limit },
    keepOut: least(cones, ({ clearanceDeg }) => clearanceDeg) ?? null,
    blocked,
    history: [...trials.history.values()],
    warnings: distinctWarnings(warnings),
  };
}

/** A warning's message with its numbers removed, except those within quoted names. */
const gistOf = ({ message }: Warning): string => message.replace(/("[^"]*")|[-\d.]+/g, "$1");

/** Judges a design at every point of its tolerance. The first of `layouts` is the nominal design's. */
async function examine(trials: Trials, design: Design) {
  const nominal = await trials.judge(design);
  const layouts: Layout[] = [];
  let worst = { ...nominal, design };
  for await (const point of tolerancePoints(trials, design)) {
    const layout = await trials.layout(point);
    layouts.push(layout);
    const judgement = layout.fault ? worst : await trials.judge(point);
    if (judgement.marginDb < worst.marginDb) worst = { ...judgement, design: point };
  }
  return { layouts, nominal, worst };
}
