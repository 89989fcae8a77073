// How far a chain counts at a wavelength, from 0 to 1.
import { smoothstep } from "../../../math/smoothstep.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { facetedPairWeight } from "../curved/replaced.ts";
import { creepWeight } from "../paths/curves.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { litFacets, longFacetWeight, thinRimWeight } from "../paths/weights.ts";
import { type Chain, type ChainRay, edgesOf, pathOf } from "./chain.ts";

/** A leg shorter than this phase has run into the vertex between its edges, where the ray ends. */
const SHORTEST_LEG_RAD = 0.1;

export function chainWeight(world: World, chain: Chain, ray: ChainRay, start: Vec3, end: Vec3): (k: number) => number {
  const frames = edgesOf(chain);
  const wedges = frames.map(({ wedge }) => wedge);
  const lit = [
    ...litFacets(world, start, chain.before),
    ...litFacets(world, end, chain.after),
    ...chain.legs.flatMap(({ facets }, i) => litFacets(world, pointOn(frames[i], ray.placesM[i]), facets)),
  ];
  const unowned = chain.legs.reduce(
    (share, { side, facets }, i) =>
      side && facets.length === 0 ? share * (1 - creepWeight(world.wedges, wedges[i], wedges[i + 1])) : share,
    1,
  );
  const shortestM = Math.min(...ray.lengthsM);
  const [path, onEdges] = [pathOf(chain), frames.map((frame, i) => pointOn(frame, ray.placesM[i]))];
  return (k) =>
    unowned *
    (frames.length === 2 ? facetedPairWeight(world, start, path, end, onEdges, k) : 1) *
    longFacetWeight(world, lit, k) *
    thinRimWeight(world, wedges, lit, k) *
    smoothstep((k * shortestM) / SHORTEST_LEG_RAD);
}
