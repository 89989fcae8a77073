import { directResponse } from "../../em/direct.ts";
import { strongestCoupling } from "../../em/polarization.ts";
import { spectrumOf } from "../../em/response.ts";
import { memoized } from "../../math/memo.ts";
import { sumFirstOrder } from "./first-order.ts";
import type { PathSearch } from "./search.ts";
import { WHOLE } from "./visibility/slice.ts";
import { placedOf, type View } from "./visibility/view.ts";

interface Reference {
  readonly patterns: readonly [tx: object, rx: object];
  readonly key: string;
  readonly amplitude: number;
}

/** The last answer for each two views. Every slice and family of a link asks for the same. */
const lastOf = memoized((_tx: View) => new WeakMap<View, Reference>());

/**
 * The amplitude that the higher orders are pruned against. It is that of the paths with one interaction at most or, if
 * less, the change that they make to free space, since users subtract the two to find an echo. Both are continuous
 * across shadow boundaries.
 */
export function referenceAmplitude(search: PathSearch, k: number): number {
  const { tx, rx, settings } = search;
  const key = `${k} ${JSON.stringify(settings)}`;
  const last = lastOf(tx.view).get(rx.view);
  if (last?.key === key && last.patterns[0] === tx.pattern && last.patterns[1] === rx.pattern) return last.amplitude;
  const amplitude = findReference(search, k);
  lastOf(tx.view).set(rx.view, { patterns: [tx.pattern, rx.pattern], key, amplitude });
  return amplitude;
}

function findReference({ context, tx, rx, settings }: PathSearch, k: number): number {
  const shallow = { ...settings, depth: 1, paths: 0 };
  const { coherent } = sumFirstOrder({ context, tx, rx, wavenumbersPerM: [k], settings: shallow, slice: WHOLE });
  const free = spectrumOf(directResponse(placedOf(tx), placedOf(rx)), [k], 2 * tx.pattern.ports * rx.pattern.ports);
  const scattered = free.map((part, i) => coherent[i] - part);
  return Math.min(strongestCoupling(coherent, tx.pattern.ports), strongestCoupling(scattered, tx.pattern.ports));
}
