// Which evaluator gives the field of a path. Each path has one, so that none is counted twice or left out.
import type { World } from "../../../mesh/world.ts";
import type { RaySettings } from "../settings.ts";
import { areOnCurve } from "./curves.ts";
import { diffractionsOf, type FirstOrderPath, type RayPath } from "./path.ts";

export type FirstOrderEvaluator = "geometrical-optics" | RaySettings["edges"];
export type EvaluatorName = FirstOrderEvaluator | "edge-pair" | "creeping-wave";

export function evaluatorOf(world: World, path: FirstOrderPath, settings: RaySettings): FirstOrderEvaluator;
export function evaluatorOf(world: World, path: RayPath, settings: RaySettings): EvaluatorName;
export function evaluatorOf(world: World, path: RayPath, { edges }: RaySettings): EvaluatorName {
  const diffractions = diffractionsOf(path);
  if (diffractions.length === 0) return "geometrical-optics";
  if (diffractions.length === 1) return edges;
  if (diffractions.length > 2) return "creeping-wave";
  const isAlongCurve = path.length === 2 && creepsBetween(world, diffractions[0].wedge, diffractions[1].wedge);
  return isAlongCurve ? "creeping-wave" : "edge-pair";
}

/**
 * Whether two wedges are neighbouring corners of a faceted curve. There the second order and the higher ones nearly
 * cancel, so one evaluator must give them all.
 */
function creepsBetween({ wedges }: World, a: number, b: number): boolean {
  const isFaceOfB = (facet: number) => facet === wedges.facets[2 * b] || facet === wedges.facets[2 * b + 1];
  return (isFaceOfB(wedges.facets[2 * a]) || isFaceOfB(wedges.facets[2 * a + 1])) && areOnCurve(wedges, a, b);
}
