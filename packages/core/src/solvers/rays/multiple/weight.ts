// How far a chain counts at a wavelength, from 0 to 1.
import { smoothstep } from "../../../math/smoothstep.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { facetedPairWeight } from "../curved/replaced.ts";
import { creepWeight } from "../paths/curves.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { chainFacetWeight, largeWedgeWeight, litFacets, thinRimWeight } from "../paths/weights.ts";
import { edgesOf, pathOf } from "./chain.ts";
import type { TracedChain } from "./field.ts";
import {
  detourBy,
  halvingsOf,
  isFreeRim,
  reflectionOffsetRad,
  type Spill,
  spillsOn,
  spillWeight,
  steepnessOf,
} from "./spill.ts";

/** A leg is blended out under this phase, where it runs into the vertex between its edges and is no ray. */
const SHORTEST_RAD = 1;
/** The same across the face of a thin rim, whose equivalent edge has taken over by then. */
const SHORTEST_ON_FACE_RAD = 0.1;

export function chainWeight(
  world: World,
  { chain, ray, passage }: TracedChain,
  start: Vec3,
  end: Vec3,
): (k: number) => number {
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
  const shortestM = Math.min(
    ...chain.legs.map(({ side }, i) => ray.lengthsM[i + 1] / (side ? SHORTEST_ON_FACE_RAD : SHORTEST_RAD)),
  );
  const stops = [start, ...frames.map((frame, i) => pointOn(frame, ray.placesM[i])), end];
  const facetsBy = [chain.before, ...chain.legs.map(({ facets }) => facets), chain.after.toReversed()];
  const legs = facetsBy.map((facets, i) => spillsOn(world, stops[i], facets, stops[i + 1]));
  const spills = passage.edges.map(({ frame, arrivalRad, departureRad, across, heldCurvature }, i): Spill => {
    const angleRad = reflectionOffsetRad(frame.openRad, arrivalRad, departureRad);
    const detourM = detourBy((angleRad * across) / heldCurvature, legs[i].lastM, legs[i + 1].firstM);
    return { detourM, steepness: isFreeRim(frame.openRad) ? steepnessOf(arrivalRad, departureRad) * across : 0 };
  });
  spills.push(...legs.flatMap((leg) => leg.spills));
  return (k) =>
    spillWeight(spills.reduce((sum, spill) => sum + halvingsOf(spill, k), 0)) *
    wedges.reduce((product, wedge) => product * largeWedgeWeight(world, wedge, k), unowned) *
    (frames.length === 2 ? facetedPairWeight(world, start, pathOf(chain), end, stops.slice(1, -1), k) : 1) *
    chainFacetWeight(world, lit, k) *
    thinRimWeight(world, wedges, lit, k) *
    smoothstep(k * shortestM);
}
