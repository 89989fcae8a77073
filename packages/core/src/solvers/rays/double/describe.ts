// What the statement of trust needs to know about a path over two rims.
import { distance, dot, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import { facetWidthM } from "../../../mesh/facets.ts";
import type { World } from "../../../mesh/world.ts";
import { Trait } from "../../sums.ts";
import type { Pair } from "./pair.ts";
import { FACING, shareFacet } from "./rim.ts";

/** The mask of `Trait`s that a pair has from the gap that its leg crosses. */
export function gapTraits(world: World, { sent, heard, mirrors }: Pair, from: Vec3, to: Vec3, k: number): number {
  const gapM = distance(from, to);
  const normalOf = (facet: number) => vectorAt(world.facets.planes, 4 * facet);
  const { parents } = world.thinRims;
  const sameRim = parents[sent.wedge] >= 0 && parents[sent.wedge] === parents[heard.wedge];
  if (shareFacet(sent, heard) || sameRim || mirrors.length > 0) return 0;

  // A face holds a wave if it stands across the leg, and is at least a third as wide as the gap.
  const [near, far] = [sent, heard].map((rim) =>
    rim.facets.filter(
      (facet) =>
        3 * facetWidthM(world.facets, facet) > gapM && Math.abs(dot(normalOf(facet), subtract(to, from))) > gapM / 2,
    ),
  );
  const trapped = near.some((a) => far.some((b) => Math.abs(dot(normalOf(a), normalOf(b))) > FACING));
  const narrow = k * gapM < 3 * Math.PI && Math.abs(dot(sent.e, heard.e)) > FACING;
  return (+trapped << Trait.Trapped) | (+narrow << Trait.Narrow);
}
