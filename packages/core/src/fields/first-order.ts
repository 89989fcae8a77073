import { imageOf } from "../search/beams.ts";
import { WHOLE } from "../search/stretches.ts";
import type { Tools } from "../search/tools.ts";
import { closedFormSums } from "./closed-form.ts";
import { type End, joinViews } from "./join.ts";
import { strongestCoupling } from "./polarization.ts";
import type { WatchedSolver } from "./tally.ts";

/**
 * What the higher orders are pruned against: the field of single interactions, or if it is less, the change that they make to free space:
 * users subtract the two to find an echo. Both are continuous across shadow boundaries.
 */
export function firstOrderAmplitude(tools: Tools, tx: End, rx: End, k: number, solver: WatchedSolver): number {
  const { coherent } = joinViews(tools, tx, rx, [k], { ...solver, depth: 1, paths: 0, watch: undefined }, WHOLE);
  const [from, to] = [tx, rx].map(({ view, pattern }) => ({ position: imageOf(view.beams, 0), pattern }));
  const scattered = closedFormSums(from, to, [k], 0).coherent.map((free, i) => coherent[i] - free);
  return Math.min(strongestCoupling(coherent, tx.pattern.ports), strongestCoupling(scattered, tx.pattern.ports));
}
