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

/** The chains' share of a path with these legs between its edges, and with these eclipses of its two end segments. */
export function chainShare(
  legs: readonly { readonly facets: readonly number[] }[],
  first: number,
  last: number,
): number {
  if (legs.length !== 1) return +(legs.length > 1);
  return legs[0].facets.length > 0 ? 1 : 1 - pairShare(first) * pairShare(last);
}
