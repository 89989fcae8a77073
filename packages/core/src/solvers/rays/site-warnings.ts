// What an antenna's surroundings say about its results.

import { solidAngle } from "../../math/polygon.ts";
import { distance, dot, subtract, unit, vectorAt } from "../../math/vector.ts";
import { edgeDirection, pointOnEdge } from "../../mesh/wedges.ts";
import type { Scene, Station } from "../../model/scene.ts";
import type { Warning } from "../../model/warning.ts";
import { metres } from "../../model/wording.ts";
import { farFieldM, nearFieldWarning } from "../near-field.ts";
import { isHollow } from "./paths/curves.ts";
import { beamAt } from "./visibility/beams.ts";
import type { QueryContext } from "./visibility/context.ts";
import { MOST_BEAMS_PER_LEVEL } from "./visibility/reflections.ts";
import { enclosureOf, type Site } from "./visibility/site.ts";
import type { View } from "./visibility/view.ts";

/** A curve that merely stands near an antenna returns less than this. */
const TRAPPED_SHARE = 0.05;

/** Two faces within 25° of parallel pass a wave back and forth. */
const FACING = 0.9;

export function siteWarnings(context: QueryContext, scene: Scene, station: Station, site: Site, view: View): Warning[] {
  const warnings: Warning[] = [];
  const name = `"${station.name}"`;
  const objectName = (object: number) => `"${scene.objects[object].name}"`;

  const enclosure = enclosureOf(context, site.position);
  if (enclosure >= 0) {
    const message = `${name} is inside ${objectName(enclosure)} and sees no sky. Check its position and the units.`;
    warnings.push({ code: "inside-body", message });
  }
  if (site.guessed) {
    const side = unit(site.guessed.side).map((x) => Number(x.toFixed(2)));
    const message =
      `${name} lies on ${objectName(site.guessed.object)}, which is open on both sides. It was taken to be on the ` +
      `side toward [${side.join(", ")}]; move it a millimetre to choose.`;
    warnings.push({ code: "on-sheet", message });
  }
  if (view.overBudget) {
    const message =
      `${name} sees more than ${MOST_BEAMS_PER_LEVEL} reflecting facets at one bounce. The narrowest were dropped and are ` +
      "counted in `pruned`; lower `solver.depth` or raise `solver.prune`.";
    warnings.push({ code: "search-budget", message });
  }

  if (enclosure < 0 && trappedShare(context, view) > TRAPPED_SHARE) {
    const message =
      `${name} is inside a faceted curve, where waves go back and forth more often than is traced. ` +
      "The level in its shadows tends to be too low: allow 6 dB more, and 9 dB at worst.";
    warnings.push({ code: "cavity", message });
  }

  const reachM = farFieldM(station, scene.frequenciesHz);
  const close = [...nearestEdges(context, site, view)]
    .filter(([, awayM]) => awayM < reachM)
    .map(([object, awayM]) => `an edge of ${objectName(object)} at ${metres(awayM)}`);
  return [...warnings, ...nearFieldWarning(station, reachM, close)];
}

/** The share of the sphere round an antenna whose rays meet one facet of a concave curve and then a second that faces it. */
function trappedShare({ world }: QueryContext, { beams }: View): number {
  let trappedSr = 0;
  beams.levels.forEach((level, index) => {
    if (level !== 2) return;
    const beam = beamAt(beams, index);
    const facets = [beams.facets[beam.parent], beam.facet];
    if (!facets.every((facet) => isHollow(world.wedges, facet))) return;
    const [first, second] = facets.map((f) => vectorAt(world.facets.planes, 4 * f));
    if (Math.abs(dot(first, second)) > FACING) trappedSr += solidAngle(beam.window, beam.image);
  });
  return trappedSr / (4 * Math.PI);
}

/** For each object, the distance to the nearest of its edges that is in direct view. */
function nearestEdges({ world }: QueryContext, { position }: Site, { segments }: View): Map<number, number> {
  const { wedges } = world;
  const nearest = new Map<number, number>();
  segments.wedges.forEach((wedge, i) => {
    if (segments.beams[i] > 0) return;
    const edge = wedges.edgeOf[wedge];
    const footM = dot(subtract(position, pointOnEdge(wedges, edge, 0)), edgeDirection(wedges, edge));
    const zM = Math.min(segments.spansM[2 * i + 1], Math.max(segments.spansM[2 * i], footM));
    const object = world.objectOfFacet[wedges.facets[2 * wedge]];
    const awayM = distance(position, pointOnEdge(wedges, edge, zM));
    nearest.set(object, Math.min(awayM, nearest.get(object) ?? awayM));
  });
  return nearest;
}
