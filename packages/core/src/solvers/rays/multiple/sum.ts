// The sum of the paths that reflect between two diffractions, or diffract three times or more.
import { spectrumOf } from "../../../em/response.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { type PathSums, sumInGroups, Trait } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { bandOf } from "../bands.ts";
import { describePath } from "../paths/describe.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { comesFirst, placedOf } from "../visibility/view.ts";
import { edgesOf, keyOf, pathOf } from "./chain.ts";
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

  const summed = new Set<string>();
  for (const { chain: found, margin, weight } of findChains(context, ends, settings, k, least)) {
    const traced = field.trace(found, lowestPerM);
    if (process.env.STAT) {
      const o = new Float64Array(matrixSize);
      traced?.evaluate(k, o);
      (globalThis as any).ST ??= [];
      (globalThis as any).ST.push([
        margin * (globalThis as any).FL,
        traced ? Math.hypot(...o) * weight * chainWeight(world, traced, start.position, end.position)(k) : -1,
        pathOf(found)
          .map((s) => (s.kind === "R" ? "R" : `D${s.wedge}`))
          .join(""),
        (globalThis as any).WHY,
      ]);
    } // DBG
    if (!traced) continue;
    const { chain, ray } = traced;
    // Two chains that were found with their facets in different orders may turn out to be one.
    const key = keyOf(chain);
    if (summed.has(key)) continue;
    summed.add(key);
    const fade = smoothstep((margin - 1) / (FADE_RATIO - 1));
    const weightAt = chainWeight(world, traced, start.position, end.position);
    const reflections = chain.legs.reduce(
      (sum, { facets }) => sum + facets.length,
      chain.before.length + chain.after.length,
    );
    if (process.env.CH) {
      const o = spectrumOf(traced, wavenumbersPerM, matrixSize);
      const w = fade * weight * weightAt(wavenumbersPerM[0]);
      if (w * Math.hypot(o[0], o[1]) > +process.env.CH)
        console.error(
          (w * o[0]).toFixed(4),
          (w * o[1]).toFixed(4),
          w.toFixed(2),
          pathOf(chain)
            .map((s) => (s.kind === "R" ? "R" : `D${s.wedge}`))
            .join(""),
          edgesOf(chain)
            .map((f, i) => pointOn(f, ray.placesM[i]).map((x) => x.toFixed(2)))
            .join(" "),
        );
    } // DBG
    tally.add({
      spectrum: spectrumOf(traced, wavenumbersPerM, matrixSize),
      weights: wavenumbersPerM.map((own) => fade * weight * weightAt(own)),
      traits: +(reflections + 1 === settings.depth) << Trait.Deepest,
      describe() {
        const points = edgesOf(chain).map((frame, i) =>
          pointOn(frame, Math.min(frame.toM, Math.max(0, ray.placesM[i]))),
        );
        const [path, onEdges] = reversed ? [pathOf(chain).toReversed(), points.reverse()] : [pathOf(chain), points];
        return describePath(world, placedOf(tx).position, path, placedOf(rx).position, onEdges);
      },
    });
  }
  if (process.env.STAT) {
    const st = (globalThis as any).ST ?? [];
    (globalThis as any).ST = [];
    const v = st.filter((x: any) => x[1] > 0);
    const r = v.map((x: any) => x[1] / x[0]).sort((a: any, b: any) => a - b);
    const why: any = {};
    for (const x of st) if (x[1] < 0) why[x[3]] = (why[x[3]] ?? 0) + 1;
    console.error(
      "valid",
      v.length,
      "of",
      st.length,
      JSON.stringify(why),
      "ratio",
      [0.1, 0.5, 0.9, 0.99].map((q) => r[Math.floor(q * r.length)]?.toFixed(3)).join(),
      "rss",
      Math.hypot(...v.map((x: any) => x[1])).toExponential(1),
      "floor",
      (globalThis as any).FL.toExponential(1),
      "least",
      least.toExponential(1),
    );
    if (process.env.STAT > "1")
      for (const x of st.filter((_: any, i: number) => i % 25 === 0))
        console.error("  ", x[0].toExponential(1), x[1].toExponential(1), x[2], x[1] < 0 ? x[3] : "");
  } // DBG
}
