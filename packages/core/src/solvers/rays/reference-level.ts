import { directResponse } from "../../em/direct.ts";
import { strongestCoupling } from "../../em/polarization.ts";
import { spectrumOf } from "../../em/response.ts";
import { sumFirstOrder } from "./first-order.ts";
import type { PathSearch } from "./search.ts";
import { WHOLE } from "./visibility/slice.ts";
import { placedOf } from "./visibility/view.ts";

/**
 * The amplitude that the higher orders are pruned against. It is that of the paths with one interaction at most or, if
 * less, the change that they make to free space, since users subtract the two to find an echo. Both are continuous
 * across shadow boundaries.
 */
export function referenceAmplitude({ context, tx, rx, settings }: PathSearch, k: number): number {
  const shallow = { ...settings, depth: 1, paths: 0 };
  const { coherent } = sumFirstOrder({ context, tx, rx, wavenumbersPerM: [k], settings: shallow, slice: WHOLE });
  const free = spectrumOf(directResponse(placedOf(tx), placedOf(rx)), [k], 2 * tx.pattern.ports * rx.pattern.ports);
  const scattered = free.map((part, i) => coherent[i] - part);
  return Math.min(strongestCoupling(coherent, tx.pattern.ports), strongestCoupling(scattered, tx.pattern.ports));
}
