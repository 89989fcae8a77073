import { facetWidthM, hullOf } from "../geometry/facets.ts";
import type { World } from "../geometry/world.ts";
import { flip, height, normalOf, planeAt } from "../math/plane.ts";
import { dot } from "../math/vector.ts";
import type { Tools } from "../search/tools.ts";
import { outlineOf } from "./aperture.ts";
import { FACING } from "./describe.ts";
import type { Mirror } from "./leg.ts";
import { leading } from "./ranking.ts";
import { IN_FACE_M } from "./rim.ts";

const MOST_MIRRORS = 12;
const MOST_MIRRORS_BETWEEN = 6;

const knownChains = new WeakMap<World, Mirror[][]>();

/** The sequences of mirrors that a leg may take: the widest facets, from either side, singly or back and forth in a facing pair. */
export function mirrorChains(tools: Tools): Mirror[][] {
  const { world } = tools;
  const known = knownChains.get(world);
  if (known) return known;
  const widthsM = Float64Array.from(world.objectOfFacet).map((_, facet) => facetWidthM(world.facets, facet));
  const mirrors = leading(widthsM, MOST_MIRRORS).flatMap((facet) => {
    const plane = planeAt(world.facets.planes, facet);
    const outline = outlineOf(tools, facet);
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
  knownChains.set(world, chains);
  return chains;
}
