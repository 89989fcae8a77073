import type { World } from "../geometry/world.ts";
import { pierce, planeAt } from "../math/plane.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { type Beams, imageOf } from "../search/beams.ts";
import type { Route } from "./tally.ts";

export interface Interaction {
  readonly letter: "R" | "D";
  readonly point: Vec3;
  readonly facet: number;
}

/** The reflections between a point and an antenna in one of its beams, from the point back to the antenna. */
export function reflectionsBack(world: World, beams: Beams, beam: number, from: Vec3): Interaction[] {
  if (beam === 0) return [];
  const facet = beams.facets[beam];
  const point = pierce(planeAt(world.facets.planes, facet), imageOf(beams, beam), from);
  return [{ letter: "R", point, facet }, ...reflectionsBack(world, beams, beams.parents[beam], point)];
}

export function routeThrough(world: World, from: Vec3, interactions: readonly Interaction[], to: Vec3): Route {
  const points = interactions.map(({ point }) => point);
  return {
    kind: interactions.map(({ letter }) => letter).join("") || "LOS",
    lengthM: [...points, to].reduce((sum, point, i) => sum + distance(point, points[i - 1] ?? from), 0),
    points,
    objects: interactions.map(({ facet }) => world.objectOfFacet[facet]),
  };
}
