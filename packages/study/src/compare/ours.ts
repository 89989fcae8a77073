// Traces the scene at the points and frequencies of a file's readings.
import type { Scene, Vec3, Warning } from "@baffletrace/core";
import { group } from "d3-array";
import type { Tracer } from "../tracer.ts";
import type { Reading } from "./readings.ts";

/** Null where no path was found. */
export interface Ours {
  readonly levelDb: number | null;
  readonly attenuationDb: number | null;
}

interface Traced {
  readonly ours: ReadonlyMap<Reading, Ours>;
  readonly warnings: readonly Warning[];
}

const grouped = <Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] => [
  ...group(items, keyOf).values(),
];

export async function traceLinks(tracer: Tracer, scene: Scene, readings: readonly Reading[]): Promise<Traced> {
  const [senders, listeners] = [
    new Set(readings.map((one) => one.transmitter)),
    new Set(readings.map((one) => one.receiver)),
  ];
  const { links, warnings } = await tracer.trace({
    ...scene,
    transmitters: scene.transmitters.filter(({ name }) => senders.has(name)),
    receivers: scene.receivers.filter(({ name }) => listeners.has(name)),
    probes: [],
    solver: { ...scene.solver, paths: 0 },
  });
  const keyOf = (link: Pick<Reading, "transmitter" | "receiver" | "frequencyHz">) =>
    JSON.stringify([link.transmitter, link.receiver, link.frequencyHz]);
  const byKey = new Map(links.map((link) => [keyOf(link), link]));
  const oursAt = (reading: Reading): Ours => {
    const link = byKey.get(keyOf(reading));
    return { levelDb: link?.couplingDb ?? null, attenuationDb: link?.baffleAttenuationDb ?? null };
  };
  return { ours: new Map(readings.map((reading) => [reading, oursAt(reading)])), warnings };
}

const pointsOf = (readings: readonly Reading[]): Vec3[] => readings.flatMap(({ point }) => (point ? [point] : []));

/** Paths do not depend on frequency, so the frequencies that have the same points share one trace. */
export async function traceFields(
  tracer: Tracer,
  scene: Scene,
  readings: readonly Reading[],
  probe: string,
): Promise<Traced> {
  const ours = new Map<Reading, Ours>();
  const warnings: Warning[] = [];
  for (const ofTransmitter of grouped(readings, ({ transmitter }) => transmitter)) {
    const byFrequency = grouped(ofTransmitter, ({ frequencyHz }) => frequencyHz);
    for (const band of grouped(byFrequency, (some) => pointsOf(some).join())) {
      const result = await tracer.trace({
        ...scene,
        frequenciesHz: band.map(([{ frequencyHz }]) => frequencyHz),
        transmitters: scene.transmitters.filter(({ name }) => name === ofTransmitter[0].transmitter),
        receivers: [],
        probes: [{ name: probe, points: pointsOf(band[0]) }],
      });
      warnings.push(...result.warnings);
      for (const [f, { levelDbmVm, baffleAttenuationDb }] of result.fields.entries()) {
        for (const [p, reading] of band[f].entries()) {
          ours.set(reading, { levelDb: levelDbmVm[p], attenuationDb: baffleAttenuationDb[p] });
        }
      }
    }
  }
  return { ours, warnings };
}
