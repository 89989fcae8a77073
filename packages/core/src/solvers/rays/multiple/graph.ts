// The edges and legs that one link's search can use at one frequency, and the work that finding them may take.
import { distance, type Vec3 } from "../../../math/vector.ts";
import { isCoating } from "../../../model/material.ts";
import { BAND_REACH } from "../bands.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { creepWeight } from "../paths/curves.ts";
import type { Eclipsed } from "../paths/ownership.ts";
import { placeNearest, pointOn, type WedgeFrame } from "../paths/wedge-frame.ts";
import { chainFacetWeight, largeWedgeWeight, litFacets, mostThinWeight } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { allEclipsesOf } from "../visibility/eclipses.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { type Arrival, clamp, shortEdgeFactor, zoneM } from "./arrival.ts";
import { diffractsOnward, type EdgeLeg, wholeEdge } from "./edge-legs.ts";
import { legsFrom, viewpointsOn } from "./edge-views.ts";

/** The rays from an antenna to a segment that one of its beams lights. */
export interface FirstArrival {
  readonly arrival: Arrival;
  readonly segment: WedgeFrame;
  readonly reflections: readonly number[];
  readonly beam: number;
  readonly weight: number;
  readonly eclipse: Eclipsed;
}

export class EdgeGraph {
  /** What may still be spent on finding legs, as `SeenLegs.work` counts it. */
  workLeft = 0;
  /** Whether any face has a coating. */
  readonly isCoated: boolean;
  private readonly legs = new Map<number, readonly EdgeLeg[]>();
  private readonly distancesM = [new Map<number, number>(), new Map<number, number>()];

  constructor(
    private readonly context: QueryContext,
    private readonly antennas: readonly Vec3[],
    private readonly settings: RaySettings,
    readonly k: number,
  ) {
    this.isCoated = context.world.materials.some(isCoating);
  }

  /** One for each lit segment. */
  arrivalsFrom(antenna: ViewedAntenna): FirstArrival[] {
    const { context, k } = this;
    const { world } = context;
    const { beams, segments } = antenna.view;
    const end = new WedgeEnd(world, placedOf(antenna));
    const reflectionsBy = Array.from(beams.levels, (_, beam) => reflectionsOf(beams, beam));
    const weights = reflectionsBy.map(
      (facets, beam) =>
        beams.weights[beam] * chainFacetWeight(world, litFacets(world, end.position, facets), k * BAND_REACH),
    );
    const { byAny, byOwnFace } = allEclipsesOf(world, antenna.view);
    const arrivals: FirstArrival[] = [];
    segments.wedges.forEach((wedge, i) => {
      const beam = segments.beams[i];
      if (weights[beam] === 0 || !this.counts(wedge)) return;
      const frame = wholeEdge(context, wedge);
      const segment = { ...frame, fromM: segments.spansM[2 * i], toM: segments.spansM[2 * i + 1] };
      end.place(wedge, reflectionsBy[beam]);
      const arrival = firstArrival(frame, segment, end, weights[beam], k);
      arrivals.push({
        arrival,
        segment,
        reflections: end.reflections,
        weight: beams.weights[beam],
        beam,
        eclipse: { byAny: byAny[i], byOwnFace: byOwnFace[i] },
      });
    });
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
          ? chainFacetWeight(world, litFacets(world, middle, facets), this.k * BAND_REACH) > 0
          : !side || creepWeight(world.wedges, frame.wedge, target.wedge) < 1),
    );
    this.legs.set(frame.wedge, legs);
    return legs;
  }

  /** The least distance from an edge to the antenna that the search starts at (0) or ends at (1). */
  distanceTo(antenna: number, frame: WedgeFrame): number {
    let awayM = this.distancesM[antenna].get(frame.wedge);
    if (awayM === undefined) {
      const at = this.antennas[antenna];
      awayM = distance(at, pointOn(frame, placeNearest(frame, at)));
      this.distancesM[antenna].set(frame.wedge, awayM);
    }
    return awayM;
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

/** `end` must be placed on the wedge. Its pattern is taken at the segment's ends, its middle and its nearest point. */
function firstArrival(
  frame: WedgeFrame,
  { fromM, toM }: WedgeFrame,
  end: WedgeEnd,
  weight: number,
  k: number,
): Arrival {
  const { rhoM, zM } = end;
  const nearestM = clamp(zM, fromM, toM);
  const legM = Math.hypot(rhoM, nearestM - zM);
  let [soft, hard] = [0, 0];
  for (const placeM of [fromM, toM, (fromM + toM) / 2, nearestM]) {
    const awayM = Math.hypot(rhoM, placeM - zM);
    end.look(rhoM / awayM, (placeM - zM) / awayM);
    for (let i = 0; i < 2 * end.pattern.ports; i += 2) {
      soft = Math.max(soft, (end.beta[i] ** 2 + end.beta[i + 1] ** 2) / awayM);
      hard = Math.max(hard, (end.phi[i] ** 2 + end.phi[i + 1] ** 2) / awayM);
    }
  }
  const factor = weight * shortEdgeFactor(toM - fromM, legM, k);
  return {
    frame,
    angleRad: end.thetaRad,
    spreadRad: 0,
    turnRad: 0,
    fromM,
    toM,
    fromZoneM: zoneM(legM, k),
    toZoneM: zoneM(legM, k),
    rhoM,
    zM,
    legM,
    stepM: legM / (end.reflections.length + 1),
    lengthM: legM,
    halvings: 0,
    soft: factor * Math.sqrt(soft),
    hard: factor * Math.sqrt(hard),
  };
}
