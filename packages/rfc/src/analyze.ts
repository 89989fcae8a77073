import type { RunOptions } from "@baffletrace/core";
import { distinctWarnings, pointM, type SceneSpec } from "@baffletrace/formats";
import { exposureChain, productChains } from "./budget/chain.ts";
import { budgetOf } from "./budget/index.ts";
import { couplingsOf } from "./coupling/index.ts";
import { exposuresOf } from "./plan/exposures.ts";
import { planOf, type RfcSource } from "./plan/index.ts";
import { highestOrder, mixesOf, productsIn } from "./plan/intermodulation.ts";
import type { Victim } from "./plan/victims.ts";
import type { Budget, Flag, Product, RfcResult, Settings } from "./result.ts";

/** The flags that most analyses raise. All others are warnings too. */
const ROUTINE = ["gain-floor", "gain-reused", "cross-polar-floor", "no-emission", "intermodulation"];

/** Every margin of a scene. Rejects with an `InputError`, which names the document, where the scene is at fault. */
export async function analyzeRfc(source: RfcSource, options: RunOptions = {}): Promise<RfcResult> {
  const { spec, document } = source;
  const settings = settingsOf(spec);
  const plan = await planOf(source);
  const mixes = mixesOf(spec, plan.modes, plan.channels.flat(), document.name);
  const blockable = plan.blocking.filter((victim) => victim !== undefined);
  const exposures = [...plan.channels.flat(), ...blockable, ...plan.fields].flatMap((v) => exposuresOf(plan, v));
  const { traced, warnings } = await couplingsOf(source, exposures, settings, options);

  const transmitters = plan.emitters.map(({ name }) => name);
  const judge = (victim: Victim, products: readonly Product[] = []): Budget => {
    const chains = [
      ...exposures.filter((e) => e.victim === victim).map((exposure) => exposureChain(exposure, traced.get(exposure))),
      ...products.flatMap((product) => productChains(product, victim, plan.emitters)),
    ];
    return budgetOf(victim, chains, transmitters, unbudgetedFlags(products));
  };

  const intermodulation: Product[][] = [];
  const margins = spec.receivers.flatMap((rx, r) =>
    rx.channels.map(({ name: channel, center: centerHz, bandwidth: bandwidthHz }, c) => {
      const victim = plan.channels[r][c];
      const products = productsIn(spec, mixes, victim, channel);
      intermodulation.push(products);
      return { receiver: rx.name, channel, centerHz, bandwidthHz, ...judge(victim, products) };
    }),
  );
  const blocking = blockable.map((victim) => ({ receiver: victim.name, ...judge(victim) }));
  const fieldLimits = spec.fieldLimits.map(({ name, position, limit: limitVm }, i) => {
    const budget = judge(plan.fields[i]);
    const fieldVm = budget.level === null ? null : 10 ** (budget.level / 20 - 6);
    const powerDensityWm2 = fieldVm === null ? null : fieldVm ** 2 / (120 * Math.PI);
    return { equipment: name, position: pointM(position, spec.units), fieldVm, powerDensityWm2, limitVm, ...budget };
  });

  const budgets = [...margins, ...blocking, ...fieldLimits];
  const raised = budgets.flatMap(({ flags }) => flags).filter(({ code }) => !ROUTINE.includes(code));
  return {
    version: 1,
    pass: budgets.every(({ pass }) => pass),
    settings,
    transmitters,
    modes: plan.modes,
    margins,
    blocking,
    fieldLimits,
    intermodulation: intermodulation.flat(),
    warnings: distinctWarnings([...plan.warnings, ...warnings, ...raised]),
  };
}

const settingsOf = (spec: SceneSpec): Settings => ({
  method: spec.solver.method,
  coupling: spec.rfc.coupling,
  gainFloorDbi: spec.rfc.gainFloor,
  crossPolarIsolationDb: spec.rfc.crossPolarIsolation,
  intermodulationOrder: highestOrder(spec),
});

function unbudgetedFlags(products: readonly Product[]): Flag[] {
  const open = products.filter(({ levelDbm }) => levelDbm === null);
  if (open.length === 0) return [];
  const more = open.length > 1 ? ` and ${open.length - 1} more` : "";
  const message = `Intermodulation with no stated level falls in this channel, and is not counted: ${open[0].formula}${more}.`;
  return [{ code: "intermodulation", message }];
}
