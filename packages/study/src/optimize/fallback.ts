// Where no design meets the target: the best there is, and whether a cone is in the way of a better one.
import { InputError } from "@baffletrace/core";
import { greatest, sort } from "d3-array";
import type { OptimizeResult } from "./result.ts";
import { type Design, reachOf, snapped, valuesOf } from "./space.ts";
import { cornersOf, isAllowedThroughout, shifted } from "./tolerance.ts";
import type { Layout, Trials } from "./trials.ts";

const FINALISTS = 3;
const BLOCKED_TRIED = 6;
/** A design inside a cone is reported only if it is better by more than this. */
const SLIGHT_DB = 0.1;

const layoutsInRange = ({ layouts, dimensions }: Trials): Layout[] =>
  [...layouts.values()].filter(({ design }) => dimensions.every((d, k) => design[k] >= d.from && design[k] <= d.to));

/** Of the designs near the best traces, the one whose worst corner is best. Failing that, the least deep in a cone. */
export async function bestEffort(trials: Trials): Promise<Design> {
  const { dimensions } = trials;
  const finalists = new Map<string, { design: Design; worstDb: number }>();
  for (const traced of sort(trials.traced.values(), ({ marginDb }) => -marginDb)) {
    const design = await allowedNear(trials, traced.design);
    if (!design) continue;
    let worstDb = Infinity;
    for (const corner of cornersOf(dimensions)) {
      worstDb = Math.min(worstDb, await trials.marginDb(shifted(design, corner, dimensions)));
    }
    if (finalists.set(design.join(), { design, worstDb }).size === FINALISTS) break;
  }
  const built = layoutsInRange(trials).filter(({ fault }) => !fault);
  const best =
    greatest(finalists.values(), ({ worstDb }) => worstDb) ??
    greatest(built, ({ nearestCone }) => nearestCone?.clearanceDeg ?? Infinity);
  if (best) return best.design;
  throw new InputError(layoutsInRange(trials)[0].fault ?? "");
}

/** A point that was traced may lie against a cone, where its own tolerance would enter. */
async function allowedNear(trials: Trials, point: Design): Promise<Design | null> {
  const { dimensions } = trials;
  for (const offset of [point.map(() => 0), ...cornersOf(dimensions)]) {
    const design = dimensions.map((d, k) => snapped(point[k] + offset[k] * reachOf(d), d));
    if (await isAllowedThroughout(trials, design)) return design;
  }
  return null;
}

/** Traces a few of the designs that enter a cone, from the least deep to the deepest, for one that beats `marginDb`. */
export async function betterButBlocked(trials: Trials, marginDb: number): Promise<OptimizeResult["blocked"]> {
  const inCones = layoutsInRange(trials).flatMap(({ design, nearestCone: keepOut }) =>
    keepOut?.enters ? { design, keepOut } : [],
  );
  const ranked = sort(inCones, ({ keepOut }) => -keepOut.clearanceDeg);
  let best: OptimizeResult["blocked"] = null;
  for (let i = 1; i <= BLOCKED_TRIED && ranked.length > 0; i++) {
    const { design, keepOut } = ranked[Math.ceil((ranked.length * i) / BLOCKED_TRIED) - 1];
    const found = (await trials.judge(design)).marginDb;
    if (found <= (best?.marginDb ?? marginDb) + SLIGHT_DB) continue;
    best = { values: valuesOf(design, trials.dimensions), marginDb: found, keepOut };
    if (found >= 0) break;
  }
  return best;
}
