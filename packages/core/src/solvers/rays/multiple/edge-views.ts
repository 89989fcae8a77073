// The legs that leave an edge, found as an antenna's are: by following beams from points on it.
import { LRUCache } from "lru-cache";
import { memoized } from "../../../math/memo.ts";
import { packPlanes } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, subtract, type Vec3 } from "../../../math/vector.ts";
import { edgeDirection, edgeLengthM, pointOnEdge, wedgeToward } from "../../../mesh/wedges.ts";
import { isCoated } from "../../../mesh/world.ts";
import { BAND_REACH } from "../bands.ts";
import { type EdgePlace, isRayClear, rayBetween } from "../paths/leg.ts";
import { directionAt, placeNearest, pointOn, type WedgeFrame } from "../paths/wedge-frame.ts";
import { finestWedgeM, wedgeSizeM } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import { type Beam, beamAt, boundsOf, reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { findReflections } from "../visibility/reflections.ts";
import { clipEdge } from "../visibility/segments.ts";
import { clamp } from "./arrival.ts";
import { diffractsOnward, type EdgeLeg, legsBetween, wholeEdge } from "./edge-legs.ts";
import { halvingsOf, LAST_HALVINGS, spillsOn } from "./spill.ts";

/** An edge is looked from at a point this far off it. */
const LIFT_M = 6 * TOLERANCE_M;

/** The wave from an edge is weaker than an antenna's, so its beams are pruned at this many times `prune`. */
const COARSENESS = 4;

/** An edge is passed over if it subtends fewer radians than this many times the steradians of the narrowest beam. */
const EDGE_RAD_PER_SR = 3;

/** Views are kept until they hold this many legs together. Each takes about 0.5 kB. */
const KEPT_LEGS = 200_000;

const viewsOf = memoized(
  (_: QueryContext) =>
    new LRUCache<string, SeenLegs>({ maxSize: KEPT_LEGS, sizeCalculation: ({ legs }) => legs.length + 1 }),
);

/** A place on an edge that is looked from: the middle of one of its 2^`level` equal parts. */
export interface Viewpoint {
  readonly frame: WedgeFrame;
  readonly level: number;
  readonly part: number;
}

/**
 * The viewpoints on the stretch of an edge that a link can use, at most half the link's scale apart. They are chosen
 * among fixed places, so that other links use the same.
 */
export function viewpointsOn(frame: WedgeFrame, antennas: readonly Vec3[]): Viewpoint[] {
  const feetM = antennas.map((at) => placeNearest(frame, at));
  const nearestM = Math.min(...antennas.map((at, i) => distance(at, pointOn(frame, feetM[i]))));
  const scaleM = Math.max(nearestM, distance(antennas[0], antennas[1]));
  const level = Math.max(1, Math.ceil(Math.log2((2 * frame.toM) / scaleM)));
  const partAt = (zM: number) => Math.min(2 ** level - 1, Math.max(0, Math.floor((2 ** level * zM) / frame.toM)));
  const [first, last] = [partAt(Math.min(...feetM) - scaleM / 2), partAt(Math.max(...feetM) + scaleM / 2)];
  return Array.from({ length: last - first + 1 }, (_, i) => ({ frame, level, part: first + i }));
}

export interface SeenLegs {
  readonly legs: readonly EdgeLeg[];
  /** What it takes to find them, counted in beams, whether or not they were known already. */
  readonly work: number;
}

/** Where a ray is sought along the part of an edge that is in a beam, besides its nearest point. */
const PROBES = [0.5, 0.1, 0.9];

const PARALLEL = 0.999;

/** Finding clear rays of this many reflections is as much work as following one beam. */
const BOUNCES_PER_BEAM = 50;

/** The legs seen from any of some viewpoints on one wedge, by facets and to wedges that are large enough at `k`. */
export function legsFrom(
  context: QueryContext,
  viewpoints: readonly Viewpoint[],
  settings: RaySettings,
  k: number,
): SeenLegs {
  const views = viewsOf(context);
  // A whole octave shares its views.
  const finestM = 2 ** Math.floor(Math.log2(finestWedgeM(k * BAND_REACH)));
  const legs = new Map<string, EdgeLeg>();
  let work = 0;
  for (const viewpoint of viewpoints) {
    const key = [
      viewpoint.frame.wedge,
      viewpoint.level,
      viewpoint.part,
      settings.depth,
      settings.prune,
      finestM,
    ].join();
    const seen = views.get(key) ?? look(context, viewpoint, settings, finestM);
    views.set(key, seen);
    work += seen.work;
    for (const leg of seen.legs) {
      const known = legs.get(leg.key) ?? leg;
      const isNoBetter = leg.weight <= known.weight && leg.halvings >= known.halvings;
      legs.set(
        leg.key,
        isNoBetter
          ? known
          : { ...known, weight: Math.max(leg.weight, known.weight), halvings: Math.min(leg.halvings, known.halvings) },
      );
    }
  }
  return { legs: [...legs.values()], work };
}

function look(
  context: QueryContext,
  { frame, level, part }: Viewpoint,
  { depth, prune }: RaySettings,
  finestM: number,
): SeenLegs {
  const { world } = context;
  // Neighbouring viewpoints lean over opposite faces, so that both sides of a sheet are looked along.
  const leanRad = Math.min(frame.openRad / 2, (3 * Math.PI) / 4);
  const outward = directionAt(frame, part % 2 === 0 ? leanRad : frame.openRad - leanRad);
  const liftM = LIFT_M + 2 * frame.widthM;
  const zM = ((part + 0.5) * frame.toM) / 2 ** level;
  const point = along(pointOn(frame, zM), outward, liftM);
  const { beams, leastSr } = findReflections(
    context,
    point,
    { depth, prune: COARSENESS * prune },
    { ownM: 2 * liftM, finestM: finestM / 2 },
  );

  const legs: EdgeLeg[] = [];
  let bounces = 0;
  for (let index = 0; index < beams.parents.length; index++) {
    const beam = beamAt(beams, index);
    const facets = reflectionsOf(beams, index);
    for (const [wedge, placesM] of wedgesIn(context, beam, 2 * liftM, EDGE_RAD_PER_SR * leastSr, finestM)) {
      const target = wholeEdge(context, wedge);
      for (const leg of legsBetween(context, frame, facets, target, beam.weight)) {
        let halvings = Infinity;
        for (let i = 0; i < placesM.length && halvings > 0; i++) {
          const ends: [EdgePlace, EdgePlace] = [
            [frame, zM],
            [target, placesM[i]],
          ];
          const ray = rayBetween(world, ...ends, leg.side, facets);
          if (!isRayClear(context, ...ends, leg.side, ray)) continue;
          // Blocked rays are not counted, so that hidden parts take nothing from the budget.
          bounces += facets.length + 1;
          const { spills } = spillsOn(world, ray.from, ray.facets, ray.to);
          halvings = Math.min(
            halvings,
            spills.reduce((sum, spill) => sum + halvingsOf(spill, (2 * Math.PI) / finestM), 0),
          );
          // Along a parallel edge every place is much like the nearest.
          if (Math.abs(leg.lines[5]) > PARALLEL) break;
        }
        if (halvings < LAST_HALVINGS) legs.push({ ...leg, halvings });
      }
    }
  }
  return { legs, work: beams.parents.length + bounces / BOUNCES_PER_BEAM };
}

/**
 * The wedges that a beam may light, each with some places to try. Those within `slackM` of it count too, since it
 * starts beside its edge and not on it. Those that subtend less than `leastRad` do not.
 */
function wedgesIn(
  context: QueryContext,
  beam: Beam,
  slackM: number,
  leastRad: number,
  finestM: number,
): Map<number, number[]> {
  const { world, sight } = context;
  const { wedges, thinRims } = world;
  const bounds = packPlanes(boundsOf(world, beam));
  const loose = bounds.map((value, i) => (i > 3 && i % 4 === 3 ? value - slackM : value));
  const span = new Float64Array(2);
  const found = new Map<number, number[]>();
  for (const edge of context.edgesInSight(beam.image, beam.window, bounds)) {
    if (!clipEdge(context, edge, loose, span)) continue;
    const [fromM, toM] = span;
    const [start, end] = [pointOnEdge(wedges, edge, fromM), pointOnEdge(wedges, edge, toM)];
    const nearestM = clamp(fromM + dot(subtract(beam.image, start), edgeDirection(wedges, edge)), fromM, toM);
    const subtendedRad = edgeLengthM(wedges, edge) / distance(beam.image, pointOnEdge(wedges, edge, nearestM));
    if (subtendedRad < leastRad) continue;
    const wedge = wedgeToward(wedges, edge, beam.image);
    // A wedge that bends a little diffracts in proportion.
    const bendRad = isCoated(world, wedge) ? 1 : Math.min(1, Math.abs(wedges.anglesRad[2 * wedge + 1] - Math.PI));
    if (bendRad * Math.min(Math.PI, subtendedRad) < leastRad) continue;
    if (wedgeSizeM(world, wedge) < finestM || !diffractsOnward(context, wedge)) continue;
    if (beam.level === 0 && sight.shadows.hidesSegment(start, end)) continue;
    const placesM = [nearestM, ...PROBES.map((share) => fromM + share * (toM - fromM))];
    found.set(wedge, placesM);
    // An equivalent edge is lit wherever one of its members is.
    for (let rim = thinRims.parents[wedge]; rim >= 0; rim = thinRims.parents[rim]) {
      found.set(
        rim,
        placesM.map((placeM) => placeNearest(wholeEdge(context, rim), pointOnEdge(wedges, edge, placeM))),
      );
    }
  }
  return found;
}
