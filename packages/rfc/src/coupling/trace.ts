// The coupling across the band of each exposure: a coarse round, and a finer one where the paths call for it.
import type { LinkService, Scene } from "@baffletrace/core";
import { describeBand, spaced } from "../band.ts";
import type { Exposure } from "../plan/exposures.ts";
import type { Flag, Settings } from "../result.ts";
import { gainFlags } from "./assumed.ts";
import { nullFloorDb } from "./null-floor.ts";
import { type Ends, type Reading, type Sample, type Summation, sampleOf } from "./sample.ts";
import { finalCount, firstCount } from "./sampling.ts";
import { variantsOf } from "./variants.ts";

export interface Traced {
  /** By rising frequency. Null where some frequency has no path. */
  readonly samples: readonly Sample[] | null;
  readonly flags: readonly Flag[];
}

export interface Tracing {
  readonly service: LinkService;
  readonly scene: Scene;
  readonly settings: Settings;
  readonly mostSamples: number;
  readonly nullDepthDb?: number;
}

/** An exposure and the frequencies at which it is to be traced. */
type TraceRequest = readonly [Exposure, readonly number[]];

const endsOf = (scene: Scene, { emitter, victim }: Exposure): Ends => ({
  tx: scene.transmitters[emitter.station],
  rx: scene.receivers[victim.station],
});

export async function traceExposures(tracing: Tracing, exposures: readonly Exposure[]): Promise<Map<Exposure, Traced>> {
  const { scene, settings, mostSamples } = tracing;
  const traced = new Map<Exposure, Traced>();
  // One transmitter at a time bounds the paths that are held at once.
  for (const station of scene.transmitters.keys()) {
    const own = exposures.filter(({ emitter }) => emitter.station === station);
    const coarse = await read(
      tracing,
      own.map((exposure) => [exposure, spaced(exposure.band, firstCount(exposure.band, mostSamples))]),
    );
    const needs = own.map(({ band, victim }, i) => {
      // Paths that are added in phase do not ripple.
      const links = settings.coupling === "in-phase" ? [] : coarse[i].flat().map(({ link }) => link);
      return finalCount(band, victim.measure, links, mostSamples);
    });
    const fine = await read(
      tracing,
      own.map((exposure, i) => {
        const frequenciesHz = spaced(exposure.band, needs[i].count);
        return [exposure, frequenciesHz.length > coarse[i].length ? frequenciesHz : []];
      }),
    );
    for (const [i, exposure] of own.entries()) {
      const readings = fine[i].length > 0 ? fine[i] : coarse[i];
      traced.set(exposure, tracedOf(tracing, exposure, readings, needs[i].undersampled));
    }
  }
  return traced;
}

/** Indexed by request, frequency and variant. Each pair of antennas is traced once per variant, at all frequencies. */
async function read({ service, scene, settings }: Tracing, wanted: readonly TraceRequest[]): Promise<Reading[][][]> {
  const requests = [...new Set(wanted.map(([{ victim }]) => victim.station))].flatMap((receiver) => {
    const own = wanted.filter(([{ victim }]) => victim.station === receiver);
    const frequenciesHz = [...new Set(own.flatMap(([, list]) => list))];
    const [[exposure]] = own;
    const { tx, rx } = endsOf(scene, exposure);
    const variants = frequenciesHz.length > 0 ? variantsOf([tx.antenna, rx.antenna], settings) : [];
    return variants.map((variant) => ({ ...variant, transmitter: exposure.emitter.station, receiver, frequenciesHz }));
  });
  const answers = (await service.links(requests)).map(({ links, warnings }, i) => {
    const { receiver, floor, isolationDb } = requests[i];
    const readings = new Map(links.map((link) => [link.frequencyHz, { floor, isolationDb, link, warnings }]));
    return { receiver, readings };
  });
  return wanted.map(([{ victim }, frequenciesHz]) => {
    const own = answers.filter(({ receiver }) => receiver === victim.station);
    return frequenciesHz.map((frequencyHz) => own.flatMap(({ readings }) => readings.get(frequencyHz) ?? []));
  });
}

function tracedOf(tracing: Tracing, exposure: Exposure, readings: Reading[][], undersampled: boolean): Traced {
  const { settings, mostSamples, nullDepthDb } = tracing;
  const ends = endsOf(tracing.scene, exposure);
  const inPhase = settings.coupling === "in-phase" || (undersampled && exposure.victim.measure === "peak");
  const summation: Summation = inPhase ? "in-phase bound" : undersampled ? "power sum" : "coherent";
  const samples = readings.flatMap((variants) => {
    if (summation !== "coherent" || nullDepthDb === undefined)
      return sampleOf(variants, ends, summation, settings) ?? [];
    const floored = variants.map((r) => ({ ...r, link: { ...r.link, powerSumDb: nullFloorDb(r.link, nullDepthDb) } }));
    return sampleOf(floored, ends, "power sum", settings) ?? [];
  });

  const { emitter, victim, band } = exposure;
  const link = `from "${ends.tx.name}" to "${ends.rx.name}" at ${describeBand(band)}`;
  const frequenciesHz = readings.map(([given]) => given.link.frequencyHz);
  const carriers = emitter.emissions.filter(({ kind }) => kind === "carrier").map((carrier) => carrier.band);
  const flags = [
    ...gainFlags(ends.tx, carriers, band, frequenciesHz),
    ...gainFlags(ends.rx, victim.ownBands, band, frequenciesHz),
  ];
  if (undersampled) {
    const message =
      `The coupling ${link} ripples faster than ${mostSamples} samples can follow, so it is taken to be at least ` +
      `the paths' ${summation}. Raise \`rfc.samples\` for a closer figure.`;
    flags.push({ code: "undersampled", message });
  }
  if (samples.length < readings.length) {
    const message = `No path was found ${link}. The coupling is unknown, not zero; \`pairs\` can state it.`;
    return { samples: null, flags: [{ code: "no-path", message }, ...flags] };
  }
  return { samples, flags: [...flags, ...samples.flatMap((sample) => sample.flags)] };
}
