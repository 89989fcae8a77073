// Channels, blocking limits and field limits, as one kind of thing: a limit on what arrives in a band.
import type { SceneSpec } from "@baffletrace/formats";
import { type Band, bandAround, merged } from "../band.ts";
import type { Curve } from "../curve.ts";
import { toDb } from "../levels.ts";
import type { Mode, Unit } from "../result.ts";

type ReceiverSpec = SceneSpec["receivers"][number];

/** With no stated limit, interference must stay this far below the weakest wanted signal. */
const BELOW_MINIMUM_INPUT_DB = 20;

/** Of the density that arrives: its integral over the band, its highest value, or its mean. */
export type Measure = "power" | "peak" | "mean";

export interface Victim {
  /** Its index among the scene's receivers. Field limits are numbered after the last receiver. */
  readonly station: number;
  readonly name: string;
  readonly band: Band;
  /** Its channel or channels. Transmitters' noise counts only here, since flat noise has no end of its own. */
  readonly ownBands: readonly Band[];
  readonly measure: Measure;
  readonly limit: number;
  readonly unit: Unit;
  readonly requiredMarginDb: number;
  readonly integrationS?: number;
  readonly filterDb?: Curve;
  /** Those in which it is on. At least one. */
  readonly modes: readonly Mode[];
}

/** What a receiver's channels and its blocking limit share. */
export type Receiver = Pick<Victim, "station" | "name" | "requiredMarginDb" | "filterDb" | "modes">;

export function channelVictim(receiver: Receiver, channel: ReceiverSpec["channels"][number]): Victim {
  const stated = channel.limit ?? channel.minimumInput;
  if (!stated) throw new Error("a valid channel has a limit or a minimum input");
  const band = bandAround(channel.center, channel.bandwidth);
  const ofDensity = channel.average ? "mean" : "peak";
  return {
    ...receiver,
    band,
    ownBands: [band],
    measure: stated.unit === "dBm" ? "power" : ofDensity,
    limit: channel.limit ? stated.db : stated.db - BELOW_MINIMUM_INPUT_DB,
    unit: stated.unit,
    requiredMarginDb: channel.requiredMargin ?? receiver.requiredMarginDb,
    integrationS: channel.integrationTime,
  };
}

export function blockingVictim(receiver: Receiver, { blocking, channels }: ReceiverSpec): Victim | undefined {
  if (blocking === undefined) return undefined;
  const { limit, requiredMargin } = typeof blocking === "number" ? { limit: blocking } : blocking;
  return {
    ...receiver,
    band: { fromHz: 0, toHz: Infinity },
    ownBands: merged(channels.map(({ center, bandwidth }) => bandAround(center, bandwidth))),
    measure: "power",
    limit,
    unit: "dBm",
    requiredMarginDb: requiredMargin ?? receiver.requiredMarginDb,
  };
}

export function fieldVictim(scene: SceneSpec, index: number, modes: readonly Mode[]): Victim {
  const { name, limit: limitVm, from, to, requiredMargin } = scene.fieldLimits[index];
  return {
    station: scene.receivers.length + index,
    name,
    band: { fromHz: from ?? 0, toHz: to ?? Infinity },
    ownBands: from !== undefined && to !== undefined ? [{ fromHz: from, toHz: to }] : [],
    measure: "power",
    limit: 2 * toDb(limitVm) + 120,
    unit: "dBµV/m",
    requiredMarginDb: requiredMargin ?? scene.requiredMargin,
    modes,
  };
}
