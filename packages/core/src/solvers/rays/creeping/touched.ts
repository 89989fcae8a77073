// What a geodesic, or the surface under it, touches at each of its bends.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { norm } from "../../../math/vector.ts";
import { offsetFrom } from "../../../mesh/wedges.ts";
import { materialOf, type World } from "../../../mesh/world.ts";
import type { Material } from "../../../model/material.ts";
import { gentleness } from "../paths/curves.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";

export interface Surface {
  /** The convex wedge there, or −1 where the mesh is flat within its tolerance. */
  readonly wedge: number;
  /** How far that wedge is a corner of a curve, from 0 to 1. */
  readonly gentleness: number;
  readonly material: Material | null;
}

export const BARE_EDGE: Surface = { wedge: -1, gentleness: 0, material: null };

export function surfaceAt(world: World, plane: HalfPlane, touch: Touch): Surface {
  const { wedges } = world;
  const point = plane.pointAt(touch);
  const facet = world.facets.ofTriangle[touch.triangle];
  const material = materialOf(world, facet);
  const edge = wedges.facetEdges
    .subarray(wedges.facetEdgeStart[facet], wedges.facetEdgeStart[facet + 1])
    .find((own) => norm(offsetFrom(wedges, own, point)) < 4 * TOLERANCE_M);
  if (edge === undefined) return { wedge: -1, gentleness: 1, material };
  let wedge = wedges.firstOfEdge[edge];
  for (let other = wedge + 1; other < wedges.firstOfEdge[edge + 1]; other++) {
    if (wedges.anglesRad[2 * other + 1] > wedges.anglesRad[2 * wedge + 1]) wedge = other;
  }
  return { wedge, gentleness: gentleness(wedges, wedge), material };
}
