// A chain followed across its band. Each line of the ledger is the level after its stage less the level before, so
// the lines add up even where every stage varies with frequency.
import { spaced, widthHz } from "../band.ts";
import type { Sample } from "../coupling/sample.ts";
import { type Curve, valueAt } from "../curve.ts";
import { highest, sumOf, toDb, toPower } from "../levels.ts";
import { LINE_WIDTH_HZ } from "../plan/emissions.ts";
import type { Victim } from "../plan/victims.ts";
import type { LedgerLine } from "../result.ts";
import type { Chain, Stage } from "./chain.ts";

export interface Arrival {
  readonly chain: Chain;
  /** What reaches the limit in each hertz, as a power. Null where it is unknown. */
  readonly density: Curve | null;
  readonly densityWithoutBaffles: Curve | null;
  /** Where `density` is highest, and the traced sample nearest to that. */
  readonly frequencyHz: number;
  readonly sample?: Sample;
  readonly ledger: readonly LedgerLine[];
}

/** Over a step of this many dB the trapezium rule is within 0.0002 dB of the exponential's integral. */
const STEP_DB = 0.1;

/** A density's integral, its mean over the victim's band, or its peak. */
export function measureOf({ frequenciesHz, values }: Curve, { measure, band }: Victim): number {
  if (measure === "peak") return highest(values, (value) => value);
  const power = sumOf(values.slice(1).map((v, i) => ((v + values[i]) / 2) * (frequenciesHz[i + 1] - frequenciesHz[i])));
  return measure === "mean" ? power / widthHz(band) : power;
}

export function arrivalOf(chain: Chain, victim: Victim): Arrival {
  const { band, before, samples } = chain;
  const after = samples ? chain.after : [];
  const nodesHz = nodesOf(chain);
  const isLine = widthHz(band) === 0;
  const curveOf = (values: number[]): Curve => ({
    frequenciesHz: isLine ? [band.fromHz - LINE_WIDTH_HZ / 2, band.fromHz + LINE_WIDTH_HZ / 2] : nodesHz,
    values,
  });

  /** The density behind each stage in turn. */
  const through = (start: readonly number[], stages: readonly Stage[]): number[][] => {
    let values = start;
    return stages.map(({ db }) => {
      const next = values.map((value, i) => value * toPower(valueAt(db, nodesHz[i])));
      values = next;
      return next;
    });
  };
  const transmitStages = through(
    nodesHz.map(() => 1),
    before,
  );
  const transmitted = transmitStages[transmitStages.length - 1];
  // The coupling is interpolated linearly in power. Interpolating in dB would widen the nulls.
  const coupled = (dbOf: (sample: Sample) => number): number[] => {
    if (!samples?.length) return transmitted;
    const coupling = { frequenciesHz: samples.map((s) => s.frequencyHz), values: samples.map((s) => toPower(dbOf(s))) };
    return transmitted.map((value, i) => value * valueAt(coupling, nodesHz[i]));
  };
  const lines = samples?.[0]?.lines ?? [];
  const couplingStages = lines.map((_, n) =>
    coupled((sample) => sumOf(sample.lines.slice(0, n + 1).map(({ db }) => db))),
  );
  const levels = [...transmitStages, ...couplingStages, ...through(couplingStages.at(-1) ?? transmitted, after)];
  const arriving = levels[levels.length - 1];
  const bare = coupled(({ withoutBafflesDb }) => withoutBafflesDb ?? 0);

  const peak = highest([...nodesHz.keys()], (i) => arriving[i]);
  const sample = samples?.length ? highest(samples, (s) => -Math.abs(s.frequencyHz - nodesHz[peak])) : undefined;
  const levelsDb = levels.map((values) =>
    toDb(victim.measure === "peak" ? values[peak] : measureOf(curveOf(values), victim)),
  );
  const noteOf = (term: string) => samples?.flatMap((s) => s.lines).find((l) => l.term === term && l.note)?.note;
  return {
    chain,
    density: samples && curveOf(arriving),
    densityWithoutBaffles: samples?.every(({ withoutBafflesDb }) => withoutBafflesDb !== null)
      ? curveOf(through(bare, after).at(-1) ?? bare)
      : null,
    frequencyHz: nodesHz[peak],
    sample,
    ledger: [...before, ...lines, ...after].map(({ term }, n) => {
      const note = noteOf(term);
      return { term, db: levelsDb[n] - (levelsDb[n - 1] ?? 0), ...(note && { note }) };
    }),
  };
}

/**
 * The frequencies of the integration: the breakpoints of every stage, and steps of at most `STEP_DB` between them.
 * An unmodulated line gives its one frequency twice.
 */
function nodesOf({ band, before, after, samples }: Chain): number[] {
  const curves = [...before, ...after].map(({ db }) => db);
  const cornersHz = [...curves.flatMap((c) => c.frequenciesHz), ...(samples ?? []).map((s) => s.frequencyHz)];
  const insideHz = [...new Set(cornersHz)].filter((hz) => hz > band.fromHz && hz < band.toHz).sort((a, b) => a - b);
  if (widthHz(band) === 0) return [band.fromHz, band.toHz];
  const intervals = [...insideHz, band.toHz].map((toHz, i) => {
    const fromHz = insideHz[i - 1] ?? band.fromHz;
    const changeDb = sumOf(curves.map((curve) => Math.abs(valueAt(curve, toHz) - valueAt(curve, fromHz))));
    return spaced({ fromHz, toHz }, 2 + Math.floor(changeDb / STEP_DB)).slice(1);
  });
  return [band.fromHz, ...intervals.flat()];
}
