// The sum of the paths that reflect between two diffractions, or diffract three times or more.
import { spectrumOf } from "../../../em/response.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { bandOf } from "../bands.ts";
import { type PathSums, sumInGroups, Trait } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { describePath } from "../paths/describe.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { comesFirst, placedOf } from "../visibility/view.ts";
import { edgesOf, pathOf } from "./chain.ts";
import { ChainField } from "./field.ts";
import { findChains } from "./search.ts";
import { chainWeight } from "./weight.ts";

/** Times the root of `prune`, and over the first-order field: the estimate under which no chain is sought. */
const SLIGHT = Number(process.env.SLIGHT ?? 0.3);

/** A chain counts wholly from this many times the least estimate that is kept, so that none appears in one step. */
const FADE_RATIO = 2;

export function sumChains(search: PathSearch): PathSums {
  return sumInGroups(
    search.wavenumbersPerM,
    (k) => [bandOf(k)],
    (band) => {
      const tally = tallyFor({ ...search, wavenumbersPerM: band });
      addBand(search, bandOf(band[0]), tally);
      return tally.sums;
    },
  );
}

/** The chains are chosen at the band's centre `k`, and evaluated at each of the tally's frequencies. */
function addBand(search: PathSearch, k: number, tally: Tally): void {
  const { context, tx, rx, settings } = search;
  const { world } = context;
  const { wavenumbersPerM, matrixSize } = tally;
  const reversed = comesFirst(world, rx.view, tx.view);
  const ends = reversed ? [rx, tx] : [tx, rx];
  const [start, end] = ends.map(placedOf);
  const field = new ChainField(context, start, end, reversed);
  const least = SLIGHT * Math.sqrt(settings.prune) * referenceAmplitude(search, k);
  const lowestPerM = wavenumbersPerM.reduce((a, b) => Math.min(a, b));

  for (const { chain, margin, weight } of findChains(context, ends, settings, k, least)) {
    const traced = field.trace(chain, lowestPerM);
    if (!traced) continue;
    const { ray } = traced;
    const fade = smoothstep((margin - 1) / (FADE_RATIO - 1));
    const weightAt = chainWeight(world, chain, ray, start.position, end.position);
    const reflections = chain.legs.reduce((sum, { facets }) => sum + facets.length, chain.before.length + chain.after.length);
    tally.add({
      spectrum: spectrumOf(traced, wavenumbersPerM, matrixSize),
      weights: wavenumbersPerM.map((own) => fade * weight * weightAt(own)),
      traits: +(reflections + 1 === settings.depth) << Trait.Deepest,
      describe() {
        const points = edgesOf(chain).map((frame, i) => pointOn(frame, Math.min(frame.toM, Math.max(0, ray.placesM[i]))));
        const [path, onEdges] = reversed ? [pathOf(chain).toReversed(), points.reverse()] : [pathOf(chain), points];
        return describePath(world, placedOf(tx).position, path, placedOf(rx).position, onEdges);
      },
    });
  }
}
