// What a result says about a path over two rims.
import { type Interaction, reflectionsBack, routeThrough } from "../fields/routes.ts";
import { type Route, Trait } from "../fields/tally.ts";
import { facetWidthM } from "../geometry/facets.ts";
import type { World } from "../geometry/world.ts";
import { mirrorPoint, pierce } from "../math/plane.ts";
import { distance, dot, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import { type Beams, imageOf } from "../search/beams.ts";
import type { Pair } from "./pairs.ts";
import { type Rim, shareFacet } from "./rim.ts";

/** Two faces within 25° of parallel pass a wave back and forth. */
export const FACING = 0.9;

/** `from` and `to` are the path's points on the transmitter's rim and on the receiver's. */
export function routeOver(
  world: World,
  tx: Beams,
  rx: Beams,
  { sent, heard, mirrors }: Pair,
  from: Vec3,
  to: Vec3,
): Route {
  const edge = (rim: Rim, point: Vec3): Interaction => ({
    letter: "D",
    point,
    facet: rim.facets[0],
  });
  const between: Interaction[] = [];
  mirrors.forEach(({ facet, plane }, i) => {
    const image = mirrors.slice(i).reduceRight((point, mirror) => mirrorPoint(mirror.plane, point), to);
    between.push({ letter: "R", point: pierce(plane, between[i - 1]?.point ?? from, image), facet });
  });
  const interactions = [
    ...reflectionsBack(world, tx, sent.beam, from).reverse(),
    edge(sent, from),
    ...between,
    edge(heard, to),
    ...reflectionsBack(world, rx, heard.beam, to),
  ];
  return routeThrough(world, imageOf(tx, 0), interactions, imageOf(rx, 0));
}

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
