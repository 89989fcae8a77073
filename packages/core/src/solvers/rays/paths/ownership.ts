// Which evaluator gives the field of a path. The shares of a path add up to 1, so none is counted twice or left out.
//
//   no diffraction                                geometrical optics
//   one                                           the edge integral, or the UTD ray
//   two, joined by a straight leg                 the pair integral
//   two with reflections between them, or more    a chain, in closed form
//
// A leg along a facet of a curve hands `creepWeight` of its path to the creeping waves.
import type { RaySettings } from "../settings.ts";
import { diffractionsOf, type FirstOrderPath } from "./path.ts";

export type FirstOrderEvaluator = "geometrical-optics" | RaySettings["edges"];

export const evaluatorOf = (path: FirstOrderPath, { edges }: RaySettings): FirstOrderEvaluator =>
  diffractionsOf(path).length === 0 ? "geometrical-optics" : edges;

/**
 * The pair integral's share of a straight pair, for one of its two segments, given `eclipsesOf` that segment. Once it
 * is eclipsed, its paths go on as chains over the edge that hides it. They become chains first, so that there is no step.
 */
export const pairShare = (eclipse: number): number => 1 - eclipse;

/** How nearly a segment at the end of a path is eclipsed. */
export interface Eclipsed {
  readonly byAny: number;
  readonly byOwnFace: number;
}

interface InnerLeg {
  readonly facets: readonly number[];
  readonly side: unknown;
}

/**
 * The share of a path that is carried by the chain which also passes the near corner of a grazed face. Every path from
 * the antenna ends at once there. Were each summed apart from its chain, what the search cuts off would show as a step.
 * A pair across one face stays whole, since a chain could carry both of its ends away.
 */
export const carriedShare = (legs: readonly InnerLeg[], { byOwnFace }: Eclipsed): number =>
  legs.length === 0 || (legs.length === 1 && legs[0].side && legs[0].facets.length === 0) ? 0 : byOwnFace ** 2;

/** The chains' share of a path with these legs between its edges, and these end segments. */
export function chainShare(legs: readonly InnerLeg[], first: Eclipsed, last: Eclipsed): number {
  const left = (1 - carriedShare(legs, first)) * (1 - carriedShare(legs, last));
  if (legs.length > 1 || legs[0]?.facets.length > 0) return left;
  return legs.length === 1 ? Math.max(0, left - pairShare(first.byAny) * pairShare(last.byAny)) : 0;
}
