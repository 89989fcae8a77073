// How far a run is from a reference case: the difference in level of the whole E vector, in dB, without its sign.
import type { Field } from "../../packages/api/src/index.ts";
import type { ReferenceCase } from "./case.ts";
import { inShadow } from "./shadow.ts";

export interface Score {
  /** Over the probes with no line of sight. */
  readonly shadowMedianDb: number;
  readonly shadowP90Db: number;
  /** Over all probes. */
  readonly p90Db: number;
  readonly worstDb: number;
}

/** By the start of a case's name: the limits on the median, on both 90th percentiles, and on the worst probe. */
const FAMILIES: readonly (readonly [RegExp, number, number, number?])[] = [
  [/^exact/, 0.1, 0.35, 2],
  [/^(plate|triangle|disc)/, 0.4, 1],
  [/^(bent|curved|deckwall|body)/, 0.5, 1.5],
  [/^deckclutter/, 0.6, 2],
  [/^(thick|double|sphere)/, 1, 3],
  [/^ring/, 2, 6],
];

/** The highest score that passes. Every limit is finite, so a missing field fails in any family. */
export function limitsOf(name: string): Score {
  const family = FAMILIES.find(([pattern]) => pattern.test(name));
  if (!family) throw new Error(`case "${name}" belongs to no family with limits`);
  const [, shadowMedianDb, p90Db, worstDb = Number.MAX_VALUE] = family;
  return { shadowMedianDb, shadowP90Db: p90Db, p90Db, worstDb };
}

/** The figures of a score that are outside their limits. */
export function breaches(score: Score, limits: Score): (keyof Score)[] {
  return (Object.keys(limits) as (keyof Score)[]).filter((figure) => !(score[figure] <= limits[figure]));
}

/** A missing field is infinitely wrong. */
function errorDb(ours: readonly number[] | null | undefined, theirs: readonly number[]): number {
  const error = ours ? Math.abs(20 * Math.log10(Math.hypot(...ours) / Math.hypot(...theirs))) : Number.NaN;
  return Number.isNaN(error) ? Number.POSITIVE_INFINITY : error;
}

/** The value at or just below that share of the ranks, with no interpolation. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? Number.NaN;
}

export function scoreOf(reference: ReferenceCase, fields: readonly Pick<Field, "transmitter" | "e">[]): Score {
  const probes = reference.sources.flatMap(({ name, position }) => {
    const ours = fields.find(({ transmitter }) => transmitter === name);
    return reference.probes.map((probe, i) => ({
      errorDb: errorDb(ours?.e[i], reference.fields[name].with[i]),
      shadowed: inShadow(reference.objects, position, probe),
    }));
  });
  const all = probes.map((probe) => probe.errorDb);
  const shadow = all.filter((_, i) => probes[i].shadowed);
  return {
    shadowMedianDb: quantile(shadow, 0.5),
    shadowP90Db: quantile(shadow, 0.9),
    p90Db: quantile(all, 0.9),
    worstDb: quantile(all, 1),
  };
}
