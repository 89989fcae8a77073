// One variable. The margin ripples, so the range is walked from the smallest baffle up, and bisection only finds where
// an interval that passes begins.
import { least, range } from "d3-array";
import { bisect } from "./bisect.ts";
import { type Design, reachOf, rounded, snapped } from "./space.ts";
import { firstMiss } from "./tolerance.ts";
import type { Layout, Trials } from "./trials.ts";

export interface Found {
  /** Null where no design held throughout its tolerance. */
  readonly design: Design | null;
  /** Whether the budget of traces, and not the method, ended or thinned the search. */
  readonly cutShort: boolean;
}

const FEWEST_STEPS = 16;
/** Four steps to the fastest single ripple, which then hides no rise of more than `NEAR_DB` between two of them. */
const STEPS_PER_WAVELENGTH = 8;
const NEAR_DB = 3;

export async function scan(trials: Trials, budget: number): Promise<Found> {
  const [dimension] = trials.dimensions;
  const { from, to } = dimension;
  const layouts: Layout[] = [];
  for (const k of range(2 * FEWEST_STEPS + 1)) {
    layouts.push(await trials.layout([snapped(from + ((to - from) * k) / (2 * FEWEST_STEPS), dimension)]));
  }
  // The area may be least inside the range, as it is for a bend. Then there are two ways to grow.
  const smallest = layouts.indexOf(least(layouts, ({ areaM2 }) => areaM2) as Layout);
  // Beside designs that cannot be built, such as a height of 0, it may be less still.
  const [start] = ([layouts[smallest - 1], layouts[smallest + 1]].find((beside) => beside?.fault) ?? layouts[smallest])
    .design;

  const answers: Layout[] = [];
  let cutShort = false;
  const ends = [to, from].filter((end) => end !== start);
  for (const [i, end] of ends.entries()) {
    const found = await walk(trials, start, end, (budget * (i + 1)) / ends.length);
    if (found.design) answers.push(await trials.layout(found.design));
    cutShort ||= found.cutShort;
  }
  return { design: least(answers, ({ areaM2 }) => areaM2)?.design ?? null, cutShort };
}

async function walk(trials: Trials, start: number, end: number, budget: number): Promise<Found> {
  const [dimension] = trials.dimensions;
  const { resolution, from, to } = dimension;
  const way = Math.sign(end - start);
  const reach = reachOf(dimension);
  const last = rounded(end + way * reach);
  const passes = async (value: number) => (await trials.marginDb([value])) >= 0;
  const isAllowed = async (value: number) => (await trials.layout([value])).allowed;
  let cutShort = false;

  /** The next value to try after one that fails. An interval that can hold the tolerance is at least 2·reach wide. */
  async function after(value: number): Promise<number> {
    const widest = (to - from) / FEWEST_STEPS;
    const coarse = Math.min(widest, Math.max(2 * reach, trials.wavelengthIn(dimension) / STEPS_PER_WAVELENGTH));
    const isNear = (await trials.marginDb([value])) > -NEAR_DB;
    const wanted = isNear ? Math.min(coarse, Math.max(2 * reach, coarse / 4)) : coarse;
    const affordable = Math.min(widest, Math.abs(last - value) / Math.max(1, budget - trials.traced.size));
    cutShort ||= affordable > coarse;
    const step = resolution * Math.max(1, Math.floor(rounded(Math.max(wanted, affordable) / resolution)));
    const onward = rounded(Math.round((value + way * step) / resolution) * resolution);
    const next = way * (last - onward) > 0 ? onward : last;

    // The best design often lies against a cone, so the walk stops at the cone's side.
    const [here, there] = [await isAllowed(value), await isAllowed(next)];
    if (here === there) return next;
    const side = await bisect(here ? next : value, here ? value : next, resolution, isAllowed);
    return side === value ? next : side;
  }

  let failed: number | null = null;
  for (let value = rounded(start - way * reach); ; value = await after(failed)) {
    if (await passes(value)) {
      const first: number = failed === null ? value : await bisect(failed, value, resolution, passes);
      const centre = rounded(first + way * reach);
      if (way * (centre - end) > 0) return { design: null, cutShort };
      const miss = await firstMiss(trials, [centre]);
      if (!miss) return { design: [centre], cutShort };
      failed = miss[0];
    } else {
      failed = value;
    }
    if (way * (last - failed) <= 0) return { design: null, cutShort };
  }
}
