// The edges and legs that one link's search can use at one frequency, and the work that finding them may take.
import { distance, type Vec3 } from "../../../math/vector.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { creepWeight } from "../paths/curves.ts";
import { pointOn, type WedgeFrame } from "../paths/wedge-frame.ts";
import { litFacets, longFacetWeight, mostThinWeight } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { diffractsOnward, type EdgeLeg, legsFrom, viewpointsOn, wholeEdge } from "./edge-legs.ts";
import { type Arrival, shortEdgeFactor } from "./estimate.ts";

/** The rays from an antenna to an edge that one of its beams lights. */
export interface FirstArrival extends Arrival {
  readonly reflections: readonly number[];
  /** The `Beam.weight` of that beam. */
  readonly weight: number;
}

export class EdgeGraph {
  private readonly legs = new Map<number, readonly EdgeLeg[]>();
  /** How many more viewpoints may be looked from. */
  viewpointsLeft = 0;

  constructor(
    private readonly context: QueryContext,
    private readonly antennas: readonly Vec3[],
    private readonly settings: RaySettings,
    readonly k: number,
  ) {}

  /** The segments that one beam lights on one wedge are taken together. */
  arrivalsFrom(antenna: ViewedAntenna): FirstArrival[] {
    const { context, k } = this;
    const { world } = context;
    const { beams, segments } = antenna.view;
    const end = new WedgeEnd(world, placedOf(antenna));
    const reflectionsBy = Array.from(beams.levels, (_, beam) => reflectionsOf(beams, beam));
    const weights = reflectionsBy.map(
      (facets, beam) => beams.weights[beam] * longFacetWeight(world, litFacets(world, end.position, facets), k),
    );
    const arrivals: FirstArrival[] = [];
    for (let first = 0, last = 0; first < segments.wedges.length; first = ++last) {
      const [wedge, beam] = [segments.wedges[first], segments.beams[first]];
      while (segments.wedges[last + 1] === wedge && segments.beams[last + 1] === beam) last++;
      if (weights[beam] === 0 || !this.counts(wedge)) continue;
      const [fromM, toM] = [segments.spansM[2 * first], segments.spansM[2 * last + 1]];
      const frame = wholeEdge(context, wedge);
      end.place(wedge, reflectionsBy[beam]);
      const { rhoM, zM, thetaRad: angleRad, reflections } = end;
      const legM = Math.sqrt(rhoM ** 2 + Math.max(0, fromM - zM, zM - toM) ** 2);
      const amplitude = (weights[beam] * end.gainToward(fromM, toM) * shortEdgeFactor(frame, legM, k)) / Math.sqrt(legM);
      const weight = beams.weights[beam];
      arrivals.push({ frame, angleRad, spreadRad: 0, fromM, toM, rhoM, zM, legM, lengthM: legM, amplitude, reflections, weight });
    }
    return arrivals;
  }

  /** Undefined where they are not known yet, and no work is left to find them. */
  legsFrom(frame: WedgeFrame): readonly EdgeLeg[] | undefined {
    const known = this.legs.get(frame.wedge);
    if (known || this.viewpointsLeft <= 0) return known;
    const { world } = this.context;
    const viewpoints = viewpointsOn(frame, this.antennas);
    this.viewpointsLeft -= viewpoints.length;
    const middle = pointOn(frame, frame.toM / 2);
    const legs = legsFrom(this.context, viewpoints, this.settings).filter(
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
    const footM = frame.e.reduce((sum, part, axis) => sum + part * (at[axis] - frame.origin[axis]), 0);
    return distance(at, pointOn(frame, Math.min(frame.toM, Math.max(0, footM))));
  }

  private counts(wedge: number): boolean {
    return diffractsOnward(this.context, wedge) && mostThinWeight(this.context.world, [wedge], this.k) > 0;
  }
}
