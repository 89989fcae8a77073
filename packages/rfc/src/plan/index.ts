// From a scene's keys to who sends what, who may be harmed, and what is known without tracing.
import { InputError, type Warning } from "@baffletrace/core";
import {
  type BuildOptions,
  type CurveSpec,
  type Fault,
  fileIn,
  type ResultFile,
  readResultFile,
  refusal,
  type SceneDocument,
  type SceneSpec,
} from "@baffletrace/formats";
import type { Curve } from "../curve.ts";
import type { Mode } from "../result.ts";
import { type Emission, emissionsOf } from "./emissions.ts";
import type { Pulse } from "./pulse.ts";
import { readCurve } from "./read-curve.ts";
import { blockingVictim, channelVictim, fieldVictim, type Victim } from "./victims.ts";

/** A validated scene. To override the method, change `spec.solver`. */
export interface RfcSource {
  readonly spec: SceneSpec;
  readonly document: SceneDocument;
  readonly build?: BuildOptions;
  /** Counts no cancellation between paths beyond this: see `nullFloorDb`. Default: all of it counts. */
  readonly nullDepthDb?: number;
  /** Reads the file of a filter or of a measured coupling. Default `readResultFile`. */
  readonly readNetwork?: (file: string) => Promise<ResultFile>;
}

export interface Emitter {
  /** Its place in the scene's transmitters. */
  readonly station: number;
  readonly name: string;
  readonly emissions: readonly Emission[];
  readonly filterDb?: Curve;
  readonly pulse?: Pulse;
}

export interface RfcPlan {
  readonly emitters: readonly Emitter[];
  readonly modes: readonly Mode[];
  /** These three follow the scene's receivers, their channels and its field limits. */
  readonly channels: readonly (readonly Victim[])[];
  readonly blocking: readonly (Victim | undefined)[];
  readonly fields: readonly Victim[];
  /** The coupling in dB that the scene states for a pair. */
  statedDb(emitter: Emitter, victim: Victim): Curve | number | undefined;
  readonly warnings: readonly Warning[];
}

export async function planOf({ spec, document, build, readNetwork = readResultFile }: RfcSource): Promise<RfcPlan> {
  const modes = modesOf(spec);
  const faults = faultsOf(spec, modes);
  const read = (file: string) => readNetwork(fileIn(build?.folder ?? ".", file));
  const curveAt = async (path: Fault["path"], curve: CurveSpec | undefined): Promise<Curve | undefined> => {
    try {
      return curve && (await readCurve(curve, read));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push({ path, cause: error.message });
    }
  };

  const emitters: Emitter[] = [];
  for (const [station, tx] of spec.transmitters.entries()) {
    const filterDb = await curveAt(["transmitters", station, "filter"], tx.filter);
    emitters.push({ station, name: tx.name, emissions: emissionsOf(tx), filterDb, pulse: tx.pulse });
  }
  const channels: Victim[][] = [];
  const blocking: (Victim | undefined)[] = [];
  for (const [station, rx] of spec.receivers.entries()) {
    const receiver = {
      station,
      name: rx.name,
      requiredMarginDb: spec.requiredMargin,
      filterDb: await curveAt(["receivers", station, "filter"], rx.filter),
      modes: modes.filter(({ receivers }) => receivers.includes(rx.name)),
    };
    channels.push(rx.channels.map((channel) => channelVictim(receiver, channel)));
    blocking.push(blockingVictim(receiver, rx));
  }
  const stated: (Curve | number | undefined)[] = [];
  for (const [i, { isolation, coupling }] of spec.pairs.entries()) {
    const given = isolation ?? coupling;
    stated.push(
      typeof given === "number" ? given : await curveAt(["pairs", i, isolation ? "isolation" : "coupling"], given),
    );
  }
  if (faults.length > 0) throw refusal(document, faults);

  return {
    emitters,
    modes,
    channels,
    blocking,
    fields: spec.fieldLimits.map((_, i) => fieldVictim(spec, i, modes)),
    statedDb: ({ name }, { station }) =>
      stated[
        spec.pairs.findIndex((pair) => pair.transmitter === name && pair.receiver === spec.receivers[station]?.name)
      ],
    warnings: omissionsOf(spec, modes),
  };
}

function modesOf({ modes, transmitters, receivers }: SceneSpec): Mode[] {
  const all = { transmitters: transmitters.map(({ name }) => name), receivers: receivers.map(({ name }) => name) };
  if (modes.length === 0) return [{ name: "all on", ...all }];
  return modes.map((mode) => ({ ...mode, receivers: mode.receivers ?? all.receivers }));
}

const hasLimit = (rx: SceneSpec["receivers"][number]): boolean => rx.channels.length > 0 || rx.blocking !== undefined;

/** Omissions that `run` accepts, but that would let a budget pass only because there is nothing to judge. */
function faultsOf({ transmitters, receivers, fieldLimits }: SceneSpec, modes: readonly Mode[]): Fault[] {
  const faults: Fault[] = [];
  if (transmitters.length === 0) faults.push({ path: ["transmitters"], cause: "the analysis needs at least one" });
  if (!receivers.some(hasLimit) && fieldLimits.length === 0) {
    faults.push({ path: ["receivers"], cause: "the analysis needs `channels`, `blocking` or `fieldLimits`" });
  }
  for (const [i, tx] of transmitters.entries()) {
    if (emissionsOf(tx).length > 0) continue;
    faults.push({ path: ["transmitters", i], cause: "the analysis needs its `carrier`, `noise` or `spurs`" });
  }
  for (const [i, rx] of receivers.entries()) {
    if (!hasLimit(rx) || modes.some((mode) => mode.receivers.includes(rx.name))) continue;
    faults.push({ path: ["receivers", i], cause: "is on in no mode, so its limits cannot be judged" });
  }
  return faults;
}

function omissionsOf({ transmitters, receivers }: SceneSpec, modes: readonly Mode[]): Warning[] {
  return [
    ...transmitters
      .filter(({ name }) => !modes.some((mode) => mode.transmitters.includes(name)))
      .map(({ name }) => `Transmitter "${name}" is on in no mode, so it is in no margin.`),
    ...receivers
      .filter((rx) => !hasLimit(rx))
      .map(({ name }) => `Receiver "${name}" has neither \`channels\` nor \`blocking\`, so it has no margin.`),
  ].map((message) => ({ code: "left-out", message }));
}
