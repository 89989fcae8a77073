// What the statement of trust needs to know about a path with two diffractions.
import { distance, dot, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { Trait } from "../../sums.ts";
import { shareFacet } from "../paths/leg.ts";
import type { Pair } from "./pair.ts";

/** Two edges count as parallel above this cosine, which is 25°. */
const PARALLEL = 0.9;

/**
 * The mask of a pair's `Trait`s. It is `Narrow` if its leg, from `from` to `to`, crosses a gap of under 1.5 wavelengths
 * between parallel edges.
 */
export function gapTraits(world: World, { tx, rx }: Pair, from: Vec3, to: Vec3, k: number): number {
  const { parents } = world.thinRims;
  const sameRim = parents[tx.wedge] >= 0 && parents[tx.wedge] === parents[rx.wedge];
  if (shareFacet(tx, rx) || sameRim) return 0;
  return +(k * distance(from, to) < 3 * Math.PI && Math.abs(dot(tx.e, rx.e)) > PARALLEL) << Trait.Narrow;
}
