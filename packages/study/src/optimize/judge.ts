// How far one design is above its target.
import {
  coincide,
  DEFAULT_SOLVER,
  type GainedLink,
  InputError,
  keepOutWarnings,
  type RunOptions,
  type Station,
  type Warning,
  withLinks,
} from "@baffletrace/core";
import { buildScene, refusal, unknownWord } from "@baffletrace/formats";
import { analyzeRfc, type Budget, nullFloorDb } from "@baffletrace/rfc";
import { least, max } from "d3-array";
import type { SceneSource } from "../vary/index.ts";
import type { Limit } from "./result.ts";

export interface Judgement {
  /** −∞ where a level is unknown. */
  readonly marginDb: number;
  readonly limit: Limit;
  readonly highestHz: number;
  readonly warnings: readonly Warning[];
}

/** `nullDepthDb` is the most cancellation that counts. */
export type Judge = (source: SceneSource, nullDepthDb: number) => Promise<Judgement>;

export interface AttenuationTarget {
  readonly attenuationDb: number;
  /** The links from these and to these count. Default: all. */
  readonly transmitters?: readonly string[];
  readonly receivers?: readonly string[];
  readonly inPhase?: boolean;
}

const marginOf = ({ achievedDb, requiredDb }: Limit): number => (achievedDb ?? -Infinity) - requiredDb;

function judgementOf(limits: readonly Limit[], highestHz: number, warnings: readonly Warning[]): Judgement {
  const limit = least(limits, marginOf) as Limit;
  return { marginDb: marginOf(limit), limit, highestHz, warnings };
}

export const attenuationJudge =
  (target: AttenuationTarget, options: RunOptions): Judge =>
  async ({ spec, document, build }, nullDepthDb) => {
    const { scene: whole, warnings } = await buildScene({ ...spec, probes: [] }, document, build);
    const transmitters = chosen(whole.transmitters, target.transmitters, "transmitter", document.name);
    const receivers = chosen(whole.receivers, target.receivers, "receiver", document.name);
    const { frequenciesHz } = whole;
    if (frequenciesHz.length === 0) {
      throw refusal(document, [{ path: ["frequency"], cause: "an attenuation needs one, such as 8.2 GHz" }]);
    }
    const requests = transmitters.flatMap((tx, transmitter) =>
      receivers.map((rx, receiver) => {
        if (!coincide(tx.position, rx.position)) return { transmitter, receiver, frequenciesHz };
        throw new InputError(`${document.name}: "${tx.name}" and "${rx.name}" are at the same position`);
      }),
    );
    // The statement of trust reads the strongest paths, however few the scene lists.
    const scene = { ...whole, transmitters, receivers, solver: { ...whole.solver, paths: DEFAULT_SOLVER.paths } };
    return await withLinks(scene, options, async (service) => {
      const answers = await service.links(requests);
      const limits = answers.flatMap(({ links }) => links.map((link) => linkLimit(link, target, nullDepthDb)));
      return judgementOf(limits, max(frequenciesHz) as number, [
        ...warnings,
        ...keepOutWarnings(whole),
        ...service.warnings(),
        ...answers.flatMap((answer) => answer.warnings),
      ]);
    });
  };

function chosen<Item extends Station>(
  stations: readonly Item[],
  names: readonly string[] | undefined,
  kind: string,
  scene: string,
): readonly Item[] {
  if (stations.length === 0) throw new InputError(`${scene}: ${kind}s: an attenuation needs at least one`);
  const known = stations.map(({ name }) => name);
  const stray = names?.find((name) => !known.includes(name));
  if (stray !== undefined) throw new InputError(`${scene}: ${unknownWord(kind, stray, known)}`);
  return stations.filter(({ name }) => names?.includes(name) ?? true);
}

function linkLimit(link: GainedLink, { attenuationDb, inPhase }: AttenuationTarget, nullDepthDb: number): Limit {
  const { transmitter, receiver, frequencyHz, couplingDb, couplingWithoutBafflesDb: bareDb } = link;
  const floorDb = (inPhase ? link.inPhaseBoundDb : nullFloorDb(link, nullDepthDb)) ?? -Infinity;
  const achievedDb = couplingDb === null || bareDb === null ? null : bareDb - Math.max(couplingDb, floorDb);
  const path = link.paths[0] ?? null;
  return { transmitter, receiver, channel: null, frequencyHz, achievedDb, requiredDb: attenuationDb, path };
}

export const marginJudge =
  (options: RunOptions): Judge =>
  async (source, nullDepthDb) => {
    const { margins, blocking, fieldLimits, warnings } = await analyzeRfc({ ...source, nullDepthDb }, options);
    const exposed = [
      ...margins.map((budget) => ({ budget, receiver: budget.receiver, channel: budget.channel })),
      ...blocking.map((budget) => ({ budget, receiver: budget.receiver, channel: "blocking" })),
      ...fieldLimits.map((budget) => ({ budget, receiver: budget.equipment, channel: "field" })),
    ].filter(({ budget }) => budget.status !== "clear");
    if (exposed.length === 0) {
      throw new InputError(`${source.document.name}: no emission falls under any limit, so there is nothing to shield`);
    }
    const budgets = exposed.map(({ budget }) => budget);
    const traced = budgets.flatMap(({ contributions }) => contributions.filter(({ path }) => path));
    return judgementOf(
      exposed.map(({ budget, receiver, channel }) => budgetLimit(budget, receiver, channel)),
      max(traced, ({ toHz }) => toHz) ?? 0,
      [...warnings, ...budgets.flatMap(({ flags }) => flags)],
    );
  };

const budgetLimit = ({ dominant, marginDb, requiredMarginDb }: Budget, receiver: string, channel: string): Limit => ({
  transmitter: dominant?.transmitter ?? null,
  receiver,
  channel,
  frequencyHz: dominant?.frequencyHz ?? null,
  achievedDb: marginDb,
  requiredDb: requiredMarginDb,
  path: dominant?.path ?? null,
});
