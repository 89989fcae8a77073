// The sum of the chains: the paths that reflect between two diffractions, or diffract three times or more.
import { strongestCoupling } from "../../../em/polarization.ts";
import { spectrumOf } from "../../../em/response.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { type PathSums, sumInGroups } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { bandOf } from "../bands.ts";
import { describePath } from "../paths/describe.ts";
import { traitsOf } from "../paths/traits.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { comesFirst, placedOf } from "../visibility/view.ts";
import { clamp } from "./arrival.ts";
import { edgesOf, keyOf, pathOf } from "./chain.ts";
import { ChainField } from "./field.ts";
import { findChains } from "./search.ts";
import { chainWeight } from "./weight.ts";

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
  const lowestPerM = wavenumbersPerM.reduce((a, b) => Math.min(a, b));

  const summed = new Set<string>();
  for (const found of findChains(context, ends, settings, k, referenceAmplitude(search, k))) {
    const traced = field.trace(found.chain, lowestPerM);
    // Two chains that were found with their facets in different orders may turn out to be one.
    if (!traced || summed.size === summed.add(keyOf(traced.chain)).size) continue;
    const { chain, ray } = traced;
    const weightAt = chainWeight(world, traced, start.position, end.position);
    const weights = wavenumbersPerM.map((own) => found.weight * weightAt(own));
    if (weights.every((weight) => weight === 0)) continue;
    const fade = smoothstep((found.margin - 1) / (FADE_RATIO - 1));
    const spectrum = spectrumOf(traced, wavenumbersPerM, matrixSize);
    const reflections = chain.legs.reduce(
      (sum, { facets }) => sum + facets.length,
      chain.before.length + chain.after.length,
    );
    tally.add({
      spectrum,
      weights: weights.map((weight) => fade * weight),
      traits: traitsOf(reflections + 1, settings),
      describe() {
        const points = edgesOf(chain).map((frame, i) => pointOn(frame, clamp(ray.placesM[i], frame.fromM, frame.toM)));
        const [path, onEdges] = reversed ? [pathOf(chain).toReversed(), points.reverse()] : [pathOf(chain), points];
        return describePath(world, placedOf(tx).position, path, placedOf(rx).position, onEdges);
      },
    });
    // The chains under the least estimate are taken to hold as much as those that are being blended out.
    if (fade < 1) {
      const matrixAt = (f: number) => spectrum.subarray(f * matrixSize, (f + 1) * matrixSize);
      tally.skip((f) => (weights[f] * strongestCoupling(matrixAt(f), tx.pattern.ports)) ** 2);
    }
  }
}
