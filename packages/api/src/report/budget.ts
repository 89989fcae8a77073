// The interference budget of a report, with a ledger for every cell of its matrix.
import type { SceneSpec } from "@baffletrace/formats";
import type { FullBudget } from "@baffletrace/report";
import { entriesOf, type LimitEntry } from "@baffletrace/report/text";
import { analyzeRfc, type Contribution } from "@baffletrace/rfc";
import { type EngineChoices, engineOptions, type OpenScene } from "../open-scene.ts";
import { judgedBy } from "../options/criteria.ts";
import { overridden } from "../options/trace.ts";

const emissionsOf = ({ budget }: LimitEntry, name: string): Contribution[] =>
  budget.contributions.filter(({ transmitter, kind }) => transmitter === name && kind !== "intermodulation");

export async function fullBudgetOf(
  { document, build }: OpenScene,
  judged: SceneSpec,
  engine: EngineChoices,
): Promise<FullBudget> {
  const analyze = (spec: SceneSpec) =>
    analyzeRfc({ spec: { ...spec, solver: overridden(spec.solver, engine) }, document, build }, engineOptions(engine));
  const result = await analyze(judged);
  const entries = entriesOf(result);

  // A limit lists the emissions of its worst mode only. Transmitters that are off in that mode are budgeted again.
  const unlisted = entries.flatMap((entry) =>
    entry.budget.transmitters
      .filter(({ transmitter, status }) => status !== "clear" && emissionsOf(entry, transmitter).length === 0)
      .map(({ transmitter }) => ({ transmitter, victim: entry.victim })),
  );
  const mode = {
    name: "the rest",
    transmitters: [...new Set(unlisted.map(({ transmitter }) => transmitter))],
    receivers: unlisted.map(({ victim }) => victim),
  };
  const rest =
    unlisted.length > 0 ? entriesOf(await analyze(judgedBy({ ...judged, modes: [mode] }, { mode: mode.name }))) : [];

  const rows = entries.map((entry) => {
    const again = rest.find(
      ({ kind, victim, channel }) => kind === entry.kind && victim === entry.victim && channel === entry.channel,
    );
    const cells = entry.budget.transmitters.map(({ transmitter, status }) => {
      const listed = emissionsOf(entry, transmitter);
      return listed.length > 0 || status === "clear" || !again ? listed : emissionsOf(again, transmitter);
    });
    return { ...entry, cells };
  });
  return { result, rows };
}
