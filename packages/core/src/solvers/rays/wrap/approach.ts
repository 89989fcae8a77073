import { diffractionPointBetweenM } from "../../../em/keller.ts";
import { distance, dot, subtract } from "../../../math/vector.ts";
import { edgeDirection, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { bendsBy, GENTLE_RAD } from "../paths/curves.ts";
import { imageOf } from "../visibility/beams.ts";
import { forEachShared } from "../visibility/shared-keys.ts";
import type { View } from "../visibility/view.ts";
import type { Approach } from "./course.ts";

/** The shortest way between two antennas by a gentle ridge that both see, and that lies between them. */
export function approachOf(world: World, first: View, second: View): (Approach & { readonly facet: number }) | null {
  const { wedges } = world;
  const [from, to] = [first, second].map(({ beams }) => imageOf(beams, 0));
  const directM = distance(from, to);
  const [sent, heard] = [first.segments, second.segments];
  let best: ReturnType<typeof approachOf> = null;

  forEachShared(sent.wedges, heard.wedges, (wedge, sentFrom, sentTo, heardFrom, heardTo) => {
    if (!bendsBy(wedges, wedge, GENTLE_RAD)) return;
    const edge = wedges.edgeOf[wedge];
    for (let i = sentFrom; i < sentTo && sent.beams[i] === 0; i++) {
      for (let j = heardFrom; j < heardTo && heard.beams[j] === 0; j++) {
        const fromM = Math.max(sent.spansM[2 * i], heard.spansM[2 * j]);
        const toM = Math.min(sent.spansM[2 * i + 1], heard.spansM[2 * j + 1]);
        if (toM <= fromM) continue;
        const apexM = diffractionPointBetweenM(pointOnEdge(wedges, edge, 0), edgeDirection(wedges, edge), from, to);
        const point = pointOnEdge(wedges, edge, Math.min(toM, Math.max(fromM, apexM)));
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
