// What stands between an emission and a limit, stage by stage.
import { type Band, bandAround, clip, describeBand, widthHz } from "../band.ts";
import type { Sample } from "../coupling/sample.ts";
import type { Traced } from "../coupling/trace.ts";
import { type Curve, covers, flat, spanOf, zeroOutside } from "../curve.ts";
import { type Emission, spread } from "../plan/emissions.ts";
import type { Exposure } from "../plan/exposures.ts";
import type { Emitter } from "../plan/index.ts";
import { pulseCreditDb } from "../plan/pulse.ts";
import type { Victim } from "../plan/victims.ts";
import type { Flag, Product, Term } from "../result.ts";

export interface Stage {
  readonly term: Term;
  readonly db: Curve;
}

export interface Chain {
  /** It exists while all of these are on. */
  readonly transmitters: readonly string[];
  readonly emission: Emission;
  readonly band: Band;
  /** The stages ahead of the traced coupling, starting with the emission's density, and those behind it. */
  readonly before: readonly Stage[];
  readonly after: readonly Stage[];
  /** Empty where nothing is traced, and null where the coupling is unknown. */
  readonly samples: readonly Sample[] | null;
  readonly flags: readonly Flag[];
}

export function exposureChain({ emitter, emission, victim, band, statedDb }: Exposure, traced?: Traced): Chain {
  const flags = [...(traced?.flags ?? [])];
  const filter = (term: Term, { name, filterDb }: Emitter | Victim): Stage => {
    if (filterDb && !covers(filterDb, band)) {
      const message = `The filter of "${name}" is given for ${describeBand(spanOf(filterDb))}, and earns no credit outside.`;
      flags.push({ code: "filter-coverage", message });
    }
    return { term, db: filterDb ? zeroOutside(filterDb) : flat(0) };
  };
  const before: Stage[] = [{ term: "emission", db: emission.densityDbmHz }, filter("transmit filter", emitter)];
  const after: Stage[] = [
    filter("receive filter", victim),
    { term: "pulse credit", db: flat(pulseCreditDb(emitter.pulse, victim.integrationS)) },
  ];
  const chain = {
    transmitters: [emitter.name],
    emission,
    band,
    before,
    after: victim.unit === "dBµV/m" ? [] : after,
    flags: [...flags, ...lineFlags(`the ${emission.name} of "${emitter.name}"`, band, victim)],
  };
  if (statedDb === undefined) return { ...chain, samples: traced?.samples ?? null };

  if (typeof statedDb !== "number" && !covers(statedDb, band)) {
    const message =
      `The coupling from "${emitter.name}" to "${victim.name}" is stated for ${describeBand(spanOf(statedDb))}, ` +
      `so it is unknown at ${describeBand(band)}.`;
    return { ...chain, samples: null, flags: [{ code: "coupling-coverage", message }, ...chain.flags] };
  }
  const stated: Stage = { term: "stated coupling", db: typeof statedDb === "number" ? flat(statedDb) : statedDb };
  return { ...chain, before: [...before, stated], samples: [] };
}

/** None for a product without a level. A product is there only while each of its carriers is. */
export function productChains(product: Product, victim: Victim, emitters: readonly Emitter[]): Chain[] {
  const whole = bandAround(product.frequencyHz, product.bandwidthHz);
  const band = clip(whole, victim.band);
  if (product.levelDbm === null || !band) return [];
  const emission = spread("intermodulation", product.formula, whole, product.levelDbm);
  const transmitters = product.terms.map(({ transmitter }) => transmitter);
  const creditsDb = emitters
    .filter(({ name }) => transmitters.includes(name))
    .map(({ pulse }) => pulseCreditDb(pulse, victim.integrationS));
  return [
    {
      transmitters,
      emission,
      band,
      before: [{ term: "emission", db: emission.densityDbmHz }],
      after: [{ term: "pulse credit", db: flat(Math.min(...creditsDb)) }],
      samples: [],
      flags: lineFlags(product.formula, band, victim),
    },
  ];
}

function lineFlags(subject: string, band: Band, { measure }: Victim): Flag[] {
  if (widthHz(band) > 0 || measure !== "peak") return [];
  return [{ code: "line-density", message: `With no bandwidth, ${subject} counts with all its power in 1 Hz.` }];
}
