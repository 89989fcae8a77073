import { memoized } from "../../../math/memo.ts";
import { flip, height, normalOf, planeAt } from "../../../math/plane.ts";
import { dot } from "../../../math/vector.ts";
import { facetWidthM, hullOf } from "../../../mesh/facets.ts";
import type { QueryContext } from "../visibility/context.ts";
import { outlineOf } from "./aperture.ts";
import type { Mirror } from "./leg.ts";
import { leading } from "./ranking.ts";
import { FACING, IN_FACE_M } from "./rim.ts";

const MOST_MIRRORS = 12;
const MOST_MIRRORS_BETWEEN = 6;

/** The sequences of mirrors that a leg may take: the widest facets, from either side, singly or back and forth in a facing pair. */
export const mirrorChains = memoized((context: QueryContext): Mirror[][] => {
  const { world } = context;
  const widthsM = Float64Array.from(world.objectOfFacet).map((_, facet) => facetWidthM(world.facets, facet));
  const mirrors = leading(widthsM, MOST_MIRRORS).flatMap((facet) => {
    const plane = planeAt(world.facets.planes, facet);
    const outline = outlineOf(context, facet);
    return [plane, flip(plane)].map((side): Mirror => ({ facet, plane: side, outline }));
  });
  const faces = (a: Mirror, b: Mirror) => hullOf(world.facets, b.facet).some((p) => height(a.plane, p) > IN_FACE_M);
  const parallel = (a: Mirror, b: Mirror) => dot(normalOf(a.plane), normalOf(b.plane)) < -FACING;
  const chains = mirrors.map((mirror) => [mirror]);
  for (const chain of chains) {
    if (chain.length === MOST_MIRRORS_BETWEEN) break;
    const last = chain[chain.length - 1];
    for (const next of mirrors)
      if (
        (chain.length < 2 || next === chain[chain.length - 2]) &&
        parallel(last, next) &&
        faces(last, next) &&
        faces(next, last)
      )
        chains.push([...chain, next]);
  }
  return chains;
});
