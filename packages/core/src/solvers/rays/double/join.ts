// The sum of the paths with two diffractions between two views. See "Two edges" in theory.md.
import { distance } from "../../../math/vector.ts";
import { isCoating } from "../../../model/material.ts";
import { type PathSums, sumInGroups } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { bandOf } from "../bands.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { imageOf } from "../visibility/beams.ts";
import { PairAdder } from "./adder.ts";
import { TIE } from "./pair.ts";
import { PairFinder } from "./pair-finder.ts";
import { Pruning } from "./pruning.ts";
import { tableOf } from "./table.ts";

/** Each round of culling takes pairs this many times weaker than the one before. The last takes all that are left. */
const ROUND_STEP = 8;
const ROUNDS = 5;

export function joinDoubles(search: PathSearch): PathSums {
  const { context, wavenumbersPerM } = search;
  // A coating may resonate within a band, so there each frequency is a band of its own.
  const centreOf = context.world.materials.some(isCoating) ? (k: number) => k : bandOf;
  return sumInGroups(
    wavenumbersPerM,
    (k) => [centreOf(k)],
    (band) => {
      const tally = tallyFor({ ...search, wavenumbersPerM: band });
      addBand(search, centreOf(band[0]), tally);
      return tally.sums;
    },
  );
}

function addBand(search: PathSearch, k: number, tally: Tally): void {
  const { context, tx, rx, settings, slice } = search;
  const reflections = settings.depth - 1;
  const tables = [tx, rx].map((end) => tableOf(context.world, end, k));
  const pairCount = tables[0].count * tables[1].count;
  if (pairCount === 0) return;
  const adder = new PairAdder(context, tx, rx, k, reflections, tally);
  const finder = new PairFinder(context, adder.integrand, tables, settings, slice);
  const firstOrder = referenceAmplitude(search, k);
  const pruning = new Pruning(settings.prune, pairCount, slice.count, firstOrder, [tx.pattern.ports, rx.pattern.ports]);

  const addListed = (): void => {
    const { floor } = pruning;
    const pairs = finder.take();
    let restPower = pairs.reduce((sum, { score }) => sum + score * score, 0);
    let restBound = pairs.reduce((sum, { score }) => sum + score, 0);
    let blend = 1;
    for (const [i, pair] of pairs.entries()) {
      if (i === 0 || pairs[i - 1].score > TIE * pair.score) blend = pruning.blend(restPower, restBound);
      if (!(blend > 0)) break;
      const matrix = adder.add(pair, blend);
      const power = matrix ? pruning.note(matrix) : 0;
      restPower -= pair.score * pair.score;
      restBound -= pair.score;
      // The culled pairs are unknown. Their power is estimated as that of the pairs within three times the floor.
      if (pair.score < 3 * floor) tally.skip(power);
    }
    tally.skip(Math.max(0, restPower));
  };

  if (pruning.culls) {
    // The strongest pairs are summed first. In a deep shadow they carry the field, and so set the floor for the rest.
    const directM = distance(imageOf(tx.view.beams, 0), imageOf(rx.view.beams, 0));
    let most = Number.POSITIVE_INFINITY;
    for (let round = 1; round <= ROUNDS; round++) {
      const least = round < ROUNDS ? (tables[0].bestScore * tables[1].bestScore) / (directM * ROUND_STEP ** round) : 0;
      finder.findSome({ least, most, floor: pruning.floor });
      addListed();
      most = least;
    }
  } else {
    finder.findAll();
    addListed();
  }
}
