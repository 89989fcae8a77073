// The paths with two diffractions between two views.
import { closedFormSums } from "../fields/closed-form.ts";
import { type End, joinViews } from "../fields/join.ts";
import { strongestCoupling } from "../fields/polarization.ts";
import { sumInGroups } from "../fields/sums.ts";
import { type Sums, Tally, type WatchedSolver } from "../fields/tally.ts";
import { isCoating } from "../materials/material.ts";
import { distance } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { imageOf } from "../search/beams.ts";
import { type Slice, WHOLE } from "../search/stretches.ts";
import type { Tools } from "../search/tools.ts";
import { PairAdder } from "./adder.ts";
import { bandOf } from "./delays.ts";
import { PairFinder } from "./pairs.ts";
import { TIE } from "./ranking.ts";
import { tableOf } from "./table.ts";

/** Times the square root of `prune`, and over the field found so far: what the weakest listed pairs may add up to. */
const SLIGHT = 1.5;
const IN_PHASE_ALLOWANCE = 10;
/** The same for the weakest pair that is listed at all, where there are `MANY_PAIRS`. With fewer it is less. */
const FLOOR = 0.05;
const MANY_PAIRS = 3e6;
/** The same for a pair that may be integrated roughly. */
const WEAK = 3;
/** Up to so many, every pair is listed. */
const FEW_PAIRS = 2e4;
/** Each round of the sieve takes pairs so many times smaller. The last takes all that are left. */
const ROUND_STEP = 8;
const ROUNDS = 5;

export function joinDoubles(
  tools: Tools,
  tx: End,
  rx: End,
  wavenumbersPerM: readonly number[],
  solver: WatchedSolver,
  slice: Slice = WHOLE,
): Sums {
  // A coating may resonate within a band, so there each frequency is a band of its own.
  const centreOf = tools.world.materials.some(isCoating) ? (k: number) => k : bandOf;
  return sumInGroups(
    wavenumbersPerM,
    (k) => [centreOf(k)],
    (band) => {
      const tally = new Tally(band, tx.pattern.ports, rx.pattern.ports, solver.paths, solver.watch);
      addBand(tools, tx, rx, centreOf(band[0]), solver, slice, tally);
      return tally.sums;
    },
  );
}

function addBand(tools: Tools, tx: End, rx: End, k: number, solver: Solver, slice: Slice, tally: Tally): void {
  const reflections = solver.depth - 1;
  const tables = [tx, rx].map((end) => tableOf(tools.world, end, k));
  const pairCount = tables[0].count * tables[1].count;
  if (pairCount === 0) return;
  const adder = new PairAdder(tools, tx, rx, k, reflections, tally);
  const finder = new PairFinder(tools, adder.integrand, tables, reflections, slice);
  const sifted = pairCount > FEW_PAIRS && solver.prune > 0;

  // Each slice takes the others to have found as much as itself, so that none waits for another.
  let foundPower = firstOrderAmplitude(tools, tx, rx, k, solver) ** 2;
  const floorNow = () =>
    sifted ? FLOOR * Math.min(1, pairCount / MANY_PAIRS) * Math.sqrt(solver.prune * foundPower) : 0;

  // Pairs fade out once all the rest are slight beside what has been found, added both in power and, for the sake
  // of faceted rims, in phase. A sharp cut would show as steps in a sweep.
  const slight = SLIGHT * Math.sqrt(solver.prune);
  const addListed = (floor: number): void => {
    const pairs = finder.take();
    let restPower = pairs.reduce((sum, { score }) => sum + score * score, 0);
    let restBound = pairs.reduce((sum, { score }) => sum + score, 0);
    let fade = 1;
    for (const [i, pair] of pairs.entries()) {
      if (slight > 0 && (i === 0 || pairs[i - 1].score > TIE * pair.score)) {
        const inPhase = (slice.count * restBound) / IN_PHASE_ALLOWANCE;
        const rest = Math.max(Math.sqrt(slice.count * Math.max(0, restPower)), inPhase);
        fade = Math.min(1, rest / (slight * Math.sqrt(foundPower)) - 1);
      }
      if (!(fade > 0)) break;
      const power = adder.add(pair, fade, sifted && pair.score < WEAK * Math.sqrt(solver.prune * foundPower)) ** 2;
      foundPower += slice.count * power;
      restPower -= pair.score * pair.score;
      restBound -= pair.score;
      // The pairs under the floor are taken to hold as much as those within three times of it.
      if (pair.score < 3 * floor) tally.skip(power);
    }
    tally.skip(Math.max(0, restPower));
  };

  if (sifted) {
    // The strongest pairs come first, since behind a craft they alone tell what may be neglected.
    const directM = distance(imageOf(tx.view.beams, 0), imageOf(rx.view.beams, 0));
    let most = Number.POSITIVE_INFINITY;
    for (let round = 1; round <= ROUNDS; round++) {
      const floor = floorNow();
      const least = round < ROUNDS ? (tables[0].bestScore * tables[1].bestScore) / (directM * ROUND_STEP ** round) : 0;
      finder.findSome({ least, most, floor });
      addListed(floor);
      most = least;
    }
  } else finder.findAll();
  finder.findMirrored(floorNow());
  addListed(floorNow());
}

/**
 * The field of single interactions, or if it is less, the change that they make to free space: users subtract the
 * two to find an echo. Both are continuous across shadow boundaries.
 */
export function firstOrderAmplitude(tools: Tools, tx: End, rx: End, k: number, solver: WatchedSolver): number {
  const { coherent } = joinViews(tools, tx, rx, [k], { ...solver, depth: 1, paths: 0, watch: undefined }, WHOLE);
  const [from, to] = [tx, rx].map(({ view, pattern }) => ({ position: imageOf(view.beams, 0), pattern }));
  const scattered = closedFormSums(from, to, [k], 0).coherent.map((free, i) => coherent[i] - free);
  return Math.min(strongestCoupling(coherent, tx.pattern.ports), strongestCoupling(scattered, tx.pattern.ports));
}
