// The edges and legs that one link's search can use at one frequency, and the work that finding them may take.
import { distance, type Vec3 } from "../../../math/vector.ts";
import { BAND_REACH } from "../bands.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { creepWeight } from "../paths/curves.ts";
import { placeNearest, pointOn, type WedgeFrame } from "../paths/wedge-frame.ts";
import { largeWedgeWeight, litFacets, longFacetWeight, mostThinWeight } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { eclipsesOf } from "../visibility/eclipses.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { diffractsOnward, type EdgeLeg, wholeEdge } from "./edge-legs.ts";
import { legsFrom, viewpointsOn } from "./edge-views.ts";
import { type Arrival, shortEdgeFactor, zoneM } from "./estimate.ts";

/** The rays from an antenna to an edge that one of its beams lights. */
export interface FirstArrival extends Arrival {
  readonly reflections: readonly number[];
  /** The `Beam.weight` of that beam. */
  readonly weight: number;
  /** That of `eclipsesOf`. */
  readonly eclipse: number;
}

export class EdgeGraph {
  private readonly legs = new Map<number, readonly EdgeLeg[]>();
  /** What may still be spent on finding legs, as `SeenLegs.work` counts it. */
  workLeft = 0;

  constructor(
    private readonly context: QueryContext,
    private readonly antennas: readonly Vec3[],
    private readonly settings: RaySettings,
    readonly k: number,
  ) {}

  /** One for each lit segment. */
  arrivalsFrom(antenna: ViewedAntenna): FirstArrival[] {
    const { context, k } = this;
    const { world } = context;
    const { beams, segments } = antenna.view;
    const end = new WedgeEnd(world, placedOf(antenna));
    const reflectionsBy = Array.from(beams.levels, (_, beam) => reflectionsOf(beams, beam));
    const weights = reflectionsBy.map(
      (facets, beam) => beams.weights[beam] * longFacetWeight(world, litFacets(world, end.position, facets), k),
    );
    const eclipses = eclipsesOf(world, antenna.view);
    const arrivals: FirstArrival[] = [];
    for (let i = 0; i < segments.wedges.length; i++) {
      const [wedge, beam] = [segments.wedges[i], segments.beams[i]];
      if (weights[beam] === 0 || !this.counts(wedge)) continue;
      const [fromM, toM] = [segments.spansM[2 * i], segments.spansM[2 * i + 1]];
      const frame = wholeEdge(context, wedge);
      end.place(wedge, reflectionsBy[beam]);
      const { rhoM, zM, thetaRad: angleRad, reflections } = end;
      const legM = Math.sqrt(rhoM ** 2 + Math.max(0, fromM - zM, zM - toM) ** 2);
      const amplitude =
        (weights[beam] * end.gainToward(fromM, toM) * shortEdgeFactor(toM - fromM, legM, k)) / Math.sqrt(legM);
      const weight = beams.weights[beam];
      arrivals.push({
        frame,
        angleRad,
        spreadRad: 0,
        fromM,
        toM,
        zonesM: [zoneM(legM, k), zoneM(legM, k)],
        rhoM,
        zM,
        legM,
        lengthM: legM,
        stepM: legM / (reflections.length + 1),
        halvings: 0,
        amplitude,
        reflections,
        weight,
        eclipse: eclipses[i],
      });
    }
    return arrivals;
  }

  /** Undefined where they are not known yet, and no work is left to find them. */
  legsFrom(frame: WedgeFrame): readonly EdgeLeg[] | undefined {
    const known = this.legs.get(frame.wedge);
    if (known || this.workLeft <= 0) return known;
    const { world } = this.context;
    const seen = legsFrom(this.context, viewpointsOn(frame, this.antennas), this.settings, this.k);
    this.workLeft -= seen.work;
    const middle = pointOn(frame, frame.toM / 2);
    const legs = seen.legs.filter(
      ({ target, facets, side }) =>
        this.counts(target.wedge) &&
        (facets.length > 0
          ? longFacetWeight(world, litFacets(world, middle, facets), this.k) > 0
          : !side || creepWeight(world.wedges, frame.wedge, target.wedge) < 1),
    );
    this.legs.set(frame.wedge, legs);
    return legs;
  }

  /** The least distance from an edge to the antenna that the search starts at (0) or ends at (1). */
  distanceTo(antenna: number, frame: WedgeFrame): number {
    const at = this.antennas[antenna];
    return distance(at, pointOn(frame, placeNearest(frame, at)));
  }

  private counts(wedge: number): boolean {
    const { context, k } = this;
    return (
      largeWedgeWeight(context.world, wedge, k * BAND_REACH) > 0 &&
      diffractsOnward(context, wedge) &&
      mostThinWeight(context.world, [wedge], k) > 0
    );
  }
}
