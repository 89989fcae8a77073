// The paths with two diffractions between two views.
import { closedFormSums } from "../fields/closed-form.ts";
import { type End, joinViews } from "../fields/join.ts";
import { strongestCoupling } from "../fields/polarization.ts";
import { isThin, rimsShare, scaled } from "../fields/shares.ts";
import { sumInGroups } from "../fields/sums.ts";
import { type Sums, Tally, Trait } from "../fields/tally.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { isCoating } from "../materials/material.ts";
import type { Solver } from "../scene.ts";
import { imageOf } from "../search/beams.ts";
import type { Tools } from "../search/tools.ts";
import { chooseRims, TIE } from "./choose.ts";
import { bandOf, Delays } from "./delays.ts";
import { gapTraits, routeOver } from "./describe.ts";
import { Integrand } from "./integrand.ts";
import { isClear, legsBetween } from "./leg.ts";
import { findPairs, imageAcross, type Pair } from "./pairs.ts";
import { Quadrature } from "./quadrature.ts";
import { pointOn } from "./rim.ts";

/** At this `prune` each antenna brings so many rims, and the pairs go as one over the square root of `prune`. */
const USUAL_PRUNE = 1e-4;
const USUAL_RIMS = 750;
const MOST_RIMS = 2000;
/** Times the square root of `prune`: the amplitude that may be left out, over that which was found. */
const SLIGHT = 1.5;
const IN_PHASE_ALLOWANCE = 10;
/** Past so many pairs, one is tried only if a ray joins its rims at their middles or their nearest points. */
const TRUSTED_PAIRS = 3000;

export function joinDoubles(tools: Tools, tx: End, rx: End, wavenumbersPerM: readonly number[], solver: Solver): Sums {
  // A coating may resonate within a band, so there each frequency is a band of its own.
  const centreOf = tools.world.materials.some(isCoating) ? (k: number) => k : bandOf;
  return sumInGroups(
    wavenumbersPerM,
    (k) => [centreOf(k)],
    (band) => joinInBand(tools, tx, rx, band, centreOf(band[0]), solver),
  );
}

function joinInBand(tools: Tools, tx: End, rx: End, band: readonly number[], k: number, solver: Solver): Sums {
  const { world } = tools;
  const tally = new Tally(band, tx.pattern.ports, rx.pattern.ports, solver.paths);
  const reflections = solver.depth - 1;
  const ends = [tx, rx].map(({ view, pattern }) => new WedgeEnd(world, view.beams, pattern));
  const rimCount = Math.min(MOST_RIMS, Math.round(USUAL_RIMS * (USUAL_PRUNE / solver.prune) ** 0.25));
  const chosen = [tx, rx].map(({ view }, i) => chooseRims(world, ends[i], view, reflections, rimCount, k));
  const paired = (1 - chosen[0].leftOut) * (1 - chosen[1].leftOut);
  const integrand = new Integrand(world, k, ends[0], ends[1]);
  const pairs = findPairs(tools, integrand, chosen, reflections, k);

  const matrix = new Float64Array(2 * tx.pattern.ports * rx.pattern.ports);
  const delays = new Delays(matrix.length);
  const resolutionRad = Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad);
  const quadrature = new Quadrature(tools, integrand, delays, k, resolutionRad);
  const { span } = integrand;

  /** Adds a pair, and returns its amplitude. */
  const add = (pair: Pair, fade: number, screened: boolean): number => {
    // Which rim is the outer integral's must not depend on which antenna sends.
    const { sent, heard } = pair;
    const swapped = heard.rhoM > TIE * sent.rhoM || (TIE * heard.rhoM >= sent.rhoM && heard.wedge < sent.wedge);
    const rims = swapped ? ([heard, sent] as const) : ([sent, heard] as const);
    const mirrors = swapped ? pair.mirrors.toReversed() : pair.mirrors;
    const image = imageAcross(rims[1], mirrors);
    span.set(rims[0], image);
    delays.start(k, span.seek());
    const nearestM = [span.nearestM[0], span.nearestM[1]];
    const middlesM = rims.map(({ fromM, toM }) => (fromM + toM) / 2);
    for (const leg of legsBetween(rims[0], image, mirrors)) {
      if (screened && !isClear(tools, rims, nearestM, leg) && !isClear(tools, rims, middlesM, leg)) continue;
      integrand.start(rims[0], image, leg.lean);
      integrand.attach(swapped, leg);
      quadrature.integrate(rims, leg);
    }
    if (delays.isEmpty) return 0;

    const from = pointOn(sent, nearestM[+swapped]);
    const to = pointOn(heard, nearestM[1 - +swapped]);
    const deepest = sent.level + heard.level + mirrors.length === reflections;
    const traits =
      gapTraits(world, pair, from, to, k) | (+deepest << Trait.Deepest) | (+(paired < 1) << Trait.ManyEdges);
    const wedges = [sent.wedge, heard.wedge];
    const thin = wedges.some((wedge) => isThin(world, wedge));
    const response = scaled(delays, (own) => fade * (thin ? rimsShare(world, wedges, [], own) : 1));
    tally.add(response, () => routeOver(world, tx.view.beams, rx.view.beams, pair, from, to), traits);
    response.evaluate(k, matrix);
    return strongestCoupling(matrix, tx.pattern.ports);
  };

  // Pairs fade out once all the rest are slight beside what has been found, added both in power and, for the sake
  // of faceted rims, in phase. A sharp cut would show as steps in a sweep.
  const slight = SLIGHT * Math.sqrt(solver.prune);
  const firstPower = firstOrderAmplitude(tools, tx, rx, k, solver) ** 2;
  let restPower = pairs.reduce((sum, { score }) => sum + score * score, 0);
  let restBound = pairs.reduce((sum, { score }) => sum + score, 0);
  let foundPower = 0;
  let fade = 1;
  for (const [i, pair] of pairs.entries()) {
    if (slight > 0 && (i === 0 || pairs[i - 1].score > TIE * pair.score)) {
      const rest = Math.max(Math.sqrt(Math.max(0, restPower)), restBound / IN_PHASE_ALLOWANCE);
      fade = Math.min(1, rest / (slight * Math.sqrt(firstPower + foundPower)) - 1);
    }
    if (!(fade > 0)) break;
    foundPower += add(pair, fade, slight > 0 && i >= TRUSTED_PAIRS) ** 2;
    restPower -= pair.score * pair.score;
    restBound -= pair.score;
  }

  // Rims that were never paired are taken to scatter, for their scores, as those that were.
  tally.skip(Math.max(0, restPower) + (paired > 0 ? foundPower * (1 / paired - 1) : 0));
  return tally.sums;
}

/**
 * The field of single interactions, or if it is less, the change that they make to free space: users subtract the
 * two to find an echo. Both are continuous across shadow boundaries.
 */
function firstOrderAmplitude(tools: Tools, tx: End, rx: End, k: number, solver: Solver): number {
  const { coherent } = joinViews(tools, tx, rx, [k], { ...solver, depth: 1, paths: 0 }, { index: 0, count: 1 });
  const [from, to] = [tx, rx].map(({ view, pattern }) => ({ position: imageOf(view.beams, 0), pattern }));
  const scattered = closedFormSums(from, to, [k], 0).coherent.map((free, i) => coherent[i] - free);
  return Math.min(strongestCoupling(coherent, tx.pattern.ports), strongestCoupling(scattered, tx.pattern.ports));
}
