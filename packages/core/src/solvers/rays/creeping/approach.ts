import { diffractionPointBetweenM } from "../../../em/keller.ts";
import { distance, dot, subtract } from "../../../math/vector.ts";
import { edgeDirection, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { forEachShared } from "../visibility/shared-keys.ts";
import type { Image } from "./images.ts";

/** Where a clear line of sight comes nearest to a curve: how far along it, which object's, and by what detour. */
export interface Approach {
  readonly xM: number;
  readonly facet: number;
  readonly object: number;
  readonly detourM: number;
}

/** The shortest path between two antennas by a corner of a curve that both light, and that lies between them. */
export function approachOf(world: World, first: Image, second: Image): Approach | null {
  const { wedges } = world;
  const [from, to] = [first.position, second.position];
  const directM = distance(from, to);
  const [a, b] = [first.corners, second.corners];
  let best: Approach | null = null;

  forEachShared(a.wedges, b.wedges, (wedge, aFrom, aTo, bFrom, bTo) => {
    const edge = wedges.edgeOf[wedge];
    const freeM = diffractionPointBetweenM(pointOnEdge(wedges, edge, 0), edgeDirection(wedges, edge), from, to);
    for (let i = aFrom; i < aTo; i++) {
      for (let j = bFrom; j < bTo; j++) {
        const fromM = Math.max(a.spansM[2 * i], b.spansM[2 * j]);
        const toM = Math.min(a.spansM[2 * i + 1], b.spansM[2 * j + 1]);
        if (toM <= fromM) continue;
        const point = pointOnEdge(wedges, edge, Math.min(toM, Math.max(fromM, freeM)));
        const detourM = distance(from, point) + distance(point, to) - directM;
        const xM = dot(subtract(point, from), subtract(to, from)) / directM;
        if (xM <= 0 || xM >= directM || (best && best.detourM <= detourM)) continue;
        const facet = wedges.facets[2 * wedge];
        best = { xM, detourM, facet, object: world.objectOfFacet[facet] };
      }
    }
  });
  return best;
}
