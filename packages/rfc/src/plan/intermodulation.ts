// The products Σ mᵢ·fᵢ of two or more carriers that are on together. A product's order is Σ|mᵢ|.
import { LIMITS, requireWithin, type SceneSpec } from "@baffletrace/formats";
import { bandAround, clip } from "../band.ts";
import { highest } from "../levels.ts";
import type { Mode, Product } from "../result.ts";
import type { Victim } from "./victims.ts";

const USUAL_ORDER = 3;

export type Mix = Pick<Product, "terms" | "order" | "frequencyHz" | "bandwidthHz" | "modes">;

export const highestOrder = ({ rfc: { intermodulation } }: SceneSpec): number =>
  intermodulation.order ?? Math.max(USUAL_ORDER, ...intermodulation.levels.map(({ order }) => order));

/** The products that fall in one of `victims`, by order and then frequency. `place` starts a message. */
export function mixesOf(spec: SceneSpec, modes: readonly Mode[], victims: readonly Victim[], place: string): Mix[] {
  const most = highestOrder(spec);
  const mixes: Mix[] = [];
  let tried = 0;
  const extend = (mix: Mix, next: number): void => {
    requireWithin(++tried, LIMITS.intermodulationProducts, "products", `${place}: rfc.intermodulation.order`);
    // A product and its negative are one wave.
    if (mix.terms.length > 1 && mix.frequencyHz > 0 && victims.some((v) => fallsIn(mix, v))) mixes.push(mix);
    for (let i = next; i < spec.transmitters.length && mix.order < most; i++) {
      const { name, carrier, bandwidth = 0 } = spec.transmitters[i];
      const shared = modes.filter((mode) => mix.modes.includes(mode.name) && mode.transmitters.includes(name));
      if (carrier === undefined || shared.length === 0) continue;
      for (let multiple = mix.order - most; multiple <= most - mix.order; multiple++) {
        if (multiple === 0) continue;
        const longer = {
          terms: [...mix.terms, { transmitter: name, multiple }],
          order: mix.order + Math.abs(multiple),
          frequencyHz: mix.frequencyHz + multiple * carrier,
          bandwidthHz: mix.bandwidthHz + Math.abs(multiple) * bandwidth,
          modes: shared.map((mode) => mode.name),
        };
        extend(longer, i + 1);
      }
    }
  };
  extend({ terms: [], order: 0, frequencyHz: 0, bandwidthHz: 0, modes: modes.map(({ name }) => name) }, 0);
  return mixes.sort((a, b) => a.order - b.order || a.frequencyHz - b.frequencyHz);
}

const fallsIn = (mix: Mix, victim: Victim): boolean =>
  clip(bandAround(mix.frequencyHz, mix.bandwidthHz), victim.band) !== undefined;

/** Those of `mixes` that fall in a channel while its receiver is on. */
export function productsIn(spec: SceneSpec, mixes: readonly Mix[], victim: Victim, channel: string): Product[] {
  return mixes.flatMap((mix) => {
    const modes = mix.modes.filter((name) => victim.modes.some((mode) => mode.name === name));
    if (modes.length === 0 || !fallsIn(mix, victim)) return [];
    const levelDbm = statedLevelDbm(spec, mix, victim.name);
    return [{ receiver: victim.name, channel, formula: formulaOf(mix), ...mix, modes, levelDbm }];
  });
}

const formulaOf = ({ terms }: Mix): string =>
  terms
    .toSorted((a, b) => Math.sign(b.multiple) - Math.sign(a.multiple))
    .map(({ transmitter, multiple }, i) => {
      const sign = multiple < 0 ? " − " : " + ";
      return `${i === 0 ? "" : sign}${Math.abs(multiple) > 1 ? `${Math.abs(multiple)}×` : ""}${transmitter}`;
    })
    .join("");

/** The highest level among the most specific entries that match the product. Null if none does. */
function statedLevelDbm(spec: SceneSpec, { order, terms }: Mix, receiver: string): number | null {
  const fitting = spec.rfc.intermodulation.levels.filter(
    (entry) =>
      entry.order === order &&
      (entry.receiver ?? receiver) === receiver &&
      terms.every(({ transmitter }) => entry.transmitters?.includes(transmitter) ?? true),
  );
  if (fitting.length === 0) return null;
  const detailOf = (entry: (typeof fitting)[number]) => (entry.receiver ? 1 : 0) + (entry.transmitters ? 1 : 0);
  const detail = detailOf(highest(fitting, detailOf));
  return Math.max(...fitting.filter((entry) => detailOf(entry) === detail).map(({ level }) => level));
}
