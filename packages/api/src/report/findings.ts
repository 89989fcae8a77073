// All that is computed for the report of a scene.

import { type RunResult, type Scene, simulate } from "@baffletrace/core";
import { SOLVERS } from "@baffletrace/core/solvers";
import { distinctWarnings, type SceneSpec } from "@baffletrace/formats";
import type { Findings, FullBudget } from "@baffletrace/report";
import type { EngineChoices, OpenScene } from "../open-scene.ts";
import { withoutIdleWarnings } from "../options/criteria.ts";
import { fullBudgetOf } from "./budget.ts";

/** `judged` is the scene as it is to be budgeted, if at all, and `oneMode` whether the user chose its mode. */
export async function findingsOf(
  opened: OpenScene,
  engine: EngineChoices,
  judged: SceneSpec | undefined,
  oneMode: boolean,
): Promise<Findings> {
  const { scene, warnings } = await opened.load();
  const budget = judged && (await fullBudgetOf(opened, judged, engine));
  const budgeted = budget && (oneMode ? withoutIdleWarnings(budget.result, judged) : budget.result);
  const hasFrequency = scene.frequenciesHz.length > 0;
  const runnable = hasFrequency && scene.receivers.length + scene.probes.length > 0;
  const runs = runnable || !budget ? [await opened.trace(scene)] : await traceWorstEmissions(opened, scene, budget);
  if (!hasFrequency && scene.probes.length > 0) {
    warnings.push({ code: "no-frequency", message: "The scene has no `frequency`, so its probes have no fields." });
  }

  const planes = new Map(
    opened.spec.probes.flatMap(({ name, plane }) => (plane ? [[name, plane.points] as const] : [])),
  );
  const cuts = scene.probes.filter(({ name }) => !planes.has(name));
  const traced = SOLVERS[scene.solver.method].tracesPaths;
  const estimate =
    hasFrequency && traced && cuts.length > 0 && scene.objects.some(({ baffle }) => baffle)
      ? await simulate({ ...scene, receivers: [], probes: cuts, solver: { ...scene.solver, method: "knife-edge" } })
      : undefined;

  const raised = [...warnings, ...runs.flatMap((run) => run.warnings), ...(budgeted?.warnings ?? [])];
  return {
    scene,
    links: runs.flatMap(({ links }) => links),
    fields: runs.flatMap(({ fields }) => fields),
    planes,
    knifeEdgeFields: estimate?.fields ?? [],
    budget,
    warnings: distinctWarnings(raised),
  };
}

/** With no `frequency`, each pair that was traced for the budget is traced again where its margin is least. */
async function traceWorstEmissions(opened: OpenScene, scene: Scene, { rows }: FullBudget): Promise<RunResult[]> {
  const runs: RunResult[] = [];
  for (const [t, tx] of scene.transmitters.entries()) {
    for (const rx of scene.receivers) {
      const [worst] = rows
        .filter(({ kind, victim }) => kind !== "field" && victim === rx.name)
        .flatMap(({ cells }) => cells[t])
        .filter(({ ledger }) => !ledger.some(({ term }) => term === "stated coupling"))
        .sort((a, b) => (a.marginDb ?? -Number.MAX_VALUE) - (b.marginDb ?? -Number.MAX_VALUE));
      if (!worst) continue;
      const pair = { transmitters: [tx], receivers: [rx], probes: [], frequenciesHz: [worst.frequencyHz] };
      runs.push(await opened.trace({ ...scene, ...pair }));
    }
  }
  return runs;
}
