// What the statement of trust needs to know about a path over two rims.
import { distance, dot, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { Trait } from "../../sums.ts";
import { shareFacet } from "../paths/leg.ts";
import type { Pair } from "./pair.ts";
import { FACING } from "./rim.ts";

/** The mask of `Trait`s that a pair has from the gap that its leg crosses. */
export function gapTraits(world: World, { sent, heard }: Pair, from: Vec3, to: Vec3, k: number): number {
  const { parents } = world.thinRims;
  const sameRim = parents[sent.wedge] >= 0 && parents[sent.wedge] === parents[heard.wedge];
  if (shareFacet(sent, heard) || sameRim) return 0;
  return +(k * distance(from, to) < 3 * Math.PI && Math.abs(dot(sent.e, heard.e)) > FACING) << Trait.Narrow;
}
