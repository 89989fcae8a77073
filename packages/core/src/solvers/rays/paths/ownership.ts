// Which evaluator gives the field of a path. The shares of a path add up to 1, so none is counted twice or left out.
//
//   no diffraction                                geometrical optics
//   one                                           the edge integral, or the UTD ray
//   two, joined by a straight leg                 the pair integral
//   two with reflections between them, or more    a chain, in closed form
//
// A leg along a facet of a curve hands `creepWeight` of its path to the creeping waves.
import type { World } from "../../../mesh/world.ts";
import type { RaySettings } from "../settings.ts";
import { diffractionsOf, type FirstOrderPath } from "./path.ts";

export type FirstOrderEvaluator = "geometrical-optics" | RaySettings["edges"];

export const evaluatorOf = (_: World, path: FirstOrderPath, { edges }: RaySettings): FirstOrderEvaluator =>
  diffractionsOf(path).length === 0 ? "geometrical-optics" : edges;

/** Whether a path with these legs between its edges is a chain. */
export const ownedByChains = (legs: readonly { readonly facets: readonly number[] }[]): boolean =>
  legs.length > 1 || legs.some(({ facets }) => facets.length > 0);
