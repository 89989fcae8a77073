// Rough amplitudes of chains that are still being grown, from which the search decides what to follow.
//
// An amplitude here is that of the cross-section: each leg divides it by the root of its length, and each edge multiplies
// it by `edgeGain`. A whole path's is then divided by the root of its whole length, which is exact for parallel edges.
import { diffractionPointM } from "../../../em/keller.ts";
import { legAngle } from "../paths/leg.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import { legVector } from "./chain.ts";
import type { EdgeLeg } from "./edge-legs.ts";
import { detourBy, halvingsOf, isFreeRim, LAST_HALVINGS, reflectionBoundary } from "./spill.ts";

/** The angles round an edge that a bundle of rays may have: their middle, and how far they reach to either side. */
export interface Bearing {
  readonly angleRad: number;
  readonly spreadRad: number;
}

/** The rays that arrive at an edge by one sequence of interactions. */
export interface Arrival extends Bearing {
  readonly frame: WedgeFrame;
  /** The stretch of the edge that they reach while they keep to Keller's cones. */
  readonly fromM: number;
  readonly toM: number;
  /**
   * How far the wave reaches past each end of that stretch: a Fresnel zone where an edge ends, and nothing where a leg
   * shrinks into a vertex.
   */
  readonly zonesM: readonly [number, number];
  /** The point that they seem to come from, in the edge's cylindrical coordinates. */
  readonly rhoM: number;
  readonly zM: number;
  /** The least length of their last leg, and of all their legs. */
  readonly legM: number;
  readonly lengthM: number;
  /** The mean length between the reflections of their last leg, and the fewest `halvingsOf` on all their way. */
  readonly stepM: number;
  readonly halvings: number;
  readonly amplitude: number;
}

/** On its shadow boundary an edge passes half the field, and more after other edges that the ray grazes. */
const BOUNDARY_SHARE = Number(process.env.BS ?? 0.6);
/** Where several boundaries coincide. */
const MOST_SHARE = BOUNDARY_SHARE * 1.33;

/** The most that `edgeGain` can be after a leg. */
export const mostGain = (legM: number): number => MOST_SHARE * Math.sqrt(legM);

/** About the most that a wedge scatters between two bearings, in either polarisation, beside a leg of `legM`. */
export function edgeGain({ nu }: WedgeFrame, from: Bearing, to: Bearing, legM: number, k: number): number {
  const unit = nu / (2 * Math.sqrt(2 * Math.PI * k));
  const blur = (nu * (from.spreadRad + to.spreadRad)) / 2;
  // Over a spread of angles, only a part is on the boundary: this gives the root mean square there.
  const least = unit / (BOUNDARY_SHARE * Math.sqrt(legM));
  const leastSquared = least * (least + (2 / Math.PI) * blur);
  let size = 0;
  for (let sign = -1; sign <= 1; sign += 2) {
    let sum = 0;
    for (let side = -1; side <= 1; side += 2) {
      const tangent = Math.tan((nu * (Math.PI + side * (from.angleRad + sign * to.angleRad))) / 2);
      const nearest = Math.max(0, Math.abs(tangent) - blur);
      sum += (tangent > 0 ? 1 : -1) / Math.sqrt(nearest * (nearest + least) + leastSquared);
    }
    // The larger of |I − R| and |I + R|.
    size += Math.abs(sum);
  }
  return Math.min(mostGain(legM), unit * size);
}

/** The length of edge over which the phase bends by a radian, for a wave that has come `lengthM`. */
export const zoneM = (lengthM: number, k: number): number => Math.sqrt((2 * lengthM) / k);

/** Beyond this many `zoneM` from the end of an edge, a diffraction point gives nothing. */
const FURTHEST_ZONES = 3;

/** What an arrival gives at a diffraction point that may be off its stretch: about the Fresnel integral's tail. */
function missFactor({ fromM, toM, zonesM }: Arrival, pointM: number): number {
  if (pointM >= fromM && pointM <= toM) return 1;
  const zones = pointM < fromM ? (fromM - pointM) / zonesM[0] : (pointM - toM) / zonesM[1];
  return Math.max(0, 1 - zones / FURTHEST_ZONES) / (1 + 2 * zones);
}

/** What an edge gives when it is shorter than a Fresnel zone. */
export const shortEdgeFactor = (edgeM: number, legM: number, k: number): number =>
  Math.min(1, edgeM / (Math.sqrt(Math.PI) * zoneM(legM, k)));

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** The bearing of the rays between two directions across an edge, or null where all are outside its wedge. */
export function bearingOf(frame: WedgeFrame, leg: EdgeLeg, a: readonly number[], b: readonly number[]): Bearing | null {
  const first = legAngle(frame, a[0], a[1], leg.side);
  const second = legAngle(frame, b[0], b[1], leg.side);
  const known = Number.isNaN(first) ? second : first;
  if (Number.isNaN(known)) return null;
  if (leg.side) return { angleRad: known, spreadRad: 0 };
  const turnRad = Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
  const other = Number.isNaN(first) ? second - turnRad : first + turnRad;
  // Rays that pass the plane of a sheet are on both of its sides.
  if (Math.abs(other - second) > 1 && !Number.isNaN(first + second)) return everyBearing(frame);
  const held = clamp(other, 0, frame.openRad);
  return { angleRad: (known + held) / 2, spreadRad: Math.abs(held - known) / 2 };
}

export const everyBearing = ({ openRad }: WedgeFrame): Bearing => ({ angleRad: openRad / 2, spreadRad: openRad / 2 });

const lengthOf = ([x, y, z]: readonly number[]): number => Math.sqrt(x * x + y * y + z * z);

/** The place on a leg's second edge that is nearest to a place on its first. */
const footOn = (leg: EdgeLeg, firstM: number): number => leg.lines[8] + firstM * leg.lines[11];

/** The least length of a leg between a stretch of each edge, by projecting from one to the other and back. */
export function shortestLegM(leg: EdgeLeg, fromM: number, toM: number, lowM: number, highM: number): number {
  let firstM = (fromM + toM) / 2;
  let secondM = 0;
  for (let step = 0; step < 2; step++) {
    secondM = clamp(footOn(leg, firstM), lowM, highM);
    firstM = clamp(leg.lines[2] + secondM * leg.lines[5], fromM, toM);
  }
  return lengthOf(legVector(leg, 0, firstM, secondM));
}

interface Stretch {
  readonly lowM: number;
  readonly highM: number;
  /** For each end, whether the rays stop there at a vertex. */
  readonly isHard: readonly [boolean, boolean];
  /** The place that is nearest to the arrival. */
  readonly footM: number;
  readonly miss: number;
}

/**
 * The stretch of a leg's target whose rays leave from the arrival's own, or from within half a zone of it. `pointFor`,
 * which gives the point that a ray leaves from, is followed as a polyline.
 */
function stretchReached(
  arrival: Arrival,
  leg: EdgeLeg,
  pointFor: (placeM: number) => number,
  k: number,
): Stretch | null {
  const { vertexM, target } = leg;
  let [startM, endM] = [0, target.toM];
  let limitsM = [arrival.fromM - arrival.zonesM[0] / 2, arrival.toM + arrival.zonesM[1] / 2];
  const hardLimits = arrival.zonesM.map((zone) => zone === 0);
  const hardEnds = [false, false];
  if (vertexM) {
    // No ray leaves from beyond the vertex, or reaches past it, and those within a radian of it are blended out.
    const [ownSide, targetSide] = [+(vertexM[0] > (arrival.fromM + arrival.toM) / 2), +(vertexM[1] > target.toM / 2)];
    if (ownSide ? vertexM[0] < limitsM[1] + 1 / k : vertexM[0] > limitsM[0] - 1 / k) {
      limitsM = limitsM.with(ownSide, ownSide ? Math.min(limitsM[1], vertexM[0]) : Math.max(limitsM[0], vertexM[0]));
      hardLimits[ownSide] = true;
    }
    if (targetSide) endM = Math.min(endM, vertexM[1] - 1 / k);
    else startM = Math.max(startM, vertexM[1] + 1 / k);
    hardEnds[targetSide] = endM < target.toM || startM > 0;
    if (endM <= startM) return null;
  }

  const nearestM = clamp(arrival.zM, arrival.fromM, arrival.toM);
  const footM = clamp(footOn(leg, nearestM), startM, endM);
  const stepM = lengthOf(legVector(leg, 0, nearestM, footM));
  let [lowM, highM, miss, bestM] = [Infinity, -Infinity, 0, footM];
  const isHard: [boolean, boolean] = [false, false];
  let [lastM, lastPointM] = [startM, Number.NaN];
  for (const sampleM of [startM, footM - stepM, footM, footM + stepM, endM]) {
    const placeM = clamp(sampleM, startM, endM);
    if (placeM === lastM && !Number.isNaN(lastPointM)) continue;
    const pointM = pointFor(placeM);
    const side = +(pointM > limitsM[1]);
    const own = hardLimits[side] && (side === 1 || pointM < limitsM[0]) ? 0 : missFactor(arrival, pointM);
    if (own > miss) [miss, bestM] = [own, placeM];
    if (Math.max(pointM, lastPointM) >= limitsM[0] && Math.min(pointM, lastPointM) <= limitsM[1]) {
      if (Math.max(pointM, lastPointM) >= arrival.fromM && Math.min(pointM, lastPointM) <= arrival.toM) miss = 1;
      for (const [limit, limitM] of limitsM.entries()) {
        const share = pointM === lastPointM ? limit : (limitM - lastPointM) / (pointM - lastPointM);
        const crossingM = lastM + clamp(share, 0, 1) * (placeM - lastM);
        const isCut = share > 0 && share < 1;
        if (crossingM < lowM) [lowM, isHard[0]] = [crossingM, isCut ? hardLimits[limit] : hardEnds[0]];
        if (crossingM > highM) [highM, isHard[1]] = [crossingM, isCut ? hardLimits[limit] : hardEnds[1]];
      }
    }
    [lastM, lastPointM] = [placeM, pointM];
  }
  if (miss === 0) return null;
  if (lowM <= highM) return { lowM, highM, isHard, footM, miss };
  return vertexM ? null : { lowM: bestM, highM: bestM, isHard, footM, miss };
}

/** The least that an edge spills between an arrival and a leg that leaves it. */
function halvingsBetween(from: Arrival, to: Bearing & Pick<Arrival, "legM" | "stepM">, k: number): number {
  if (!isFreeRim(from.frame.openRad)) return 0;
  const [angleRad, steepness] = reflectionBoundary(from.frame.openRad, from.angleRad, to.angleRad);
  const clearanceM = ((angleRad + from.spreadRad + to.spreadRad) * from.legM * to.legM) / (from.legM + to.legM);
  return halvingsOf({ detourM: detourBy(clearanceM, from.stepM, to.stepM), steepness }, k);
}

/** The rays of an arrival, diffracted along a leg to the next edge. Null where Keller's cones miss that edge. */
export function onward(arrival: Arrival, leg: EdgeLeg, k: number): Arrival | null {
  const { frame, fromM, toM, rhoM, zM, lengthM } = arrival;
  const { target, lines } = leg;
  /** The diffraction point of the ray to a place on the target. */
  const pointFor = (placeM: number): number => {
    const awayM = Math.sqrt((lines[0] + placeM * lines[3]) ** 2 + (lines[1] + placeM * lines[4]) ** 2);
    return diffractionPointM(rhoM, zM, awayM, lines[2] + placeM * lines[5]);
  };

  const reached = stretchReached(arrival, leg, pointFor, k);
  if (!reached) return null;
  const { lowM, highM, footM, miss, isHard } = reached;
  const [firstM, secondM] = [pointFor(lowM), pointFor(highM)];
  const [lowBack, highBack] = [legVector(leg, 1, firstM, lowM), legVector(leg, 1, secondM, highM)];
  const leaving = bearingOf(frame, leg, legVector(leg, 0, firstM, lowM), legVector(leg, 0, secondM, highM));
  const reaching = leaving && bearingOf(target, leg, lowBack, highBack);
  if (!leaving || !reaching) return null;

  // The rays at the two ends of the new stretch are taken to come from one point.
  const [lowSlope, highSlope] = [lowBack, highBack].map(([x, y, z]) => -z / (Math.sqrt(x * x + y * y) + 1e-9));
  const nearM = clamp(footM, lowM, highM);
  const legM = Math.max(1 / k, lengthOf(legVector(leg, 0, clamp(pointFor(nearM), fromM, toM), nearM)));
  const sourceM = highSlope - lowSlope > 1e-6 ? (highM - lowM) / (highSlope - lowSlope) : lengthM + legM;
  const gain = edgeGain(frame, arrival, leaving, Math.min(arrival.legM, legM), k);
  const weight = leg.weight * (leg.side ? 0.5 : 1) * miss * shortEdgeFactor(target.toM, legM, k);
  const stepM = legM / (leg.facets.length + 1);
  const halvings = arrival.halvings + leg.halvings + halvingsBetween(arrival, { ...leaving, legM, stepM }, k);
  if (halvings >= LAST_HALVINGS) return null;
  return {
    stepM,
    halvings,
    frame: target,
    angleRad: reaching.angleRad,
    spreadRad: reaching.spreadRad,
    fromM: lowM,
    toM: highM,
    zonesM: [isHard[0] ? 0 : zoneM(lengthM + legM, k), isHard[1] ? 0 : zoneM(lengthM + legM, k)],
    rhoM: sourceM,
    zM: lowM - lowSlope * sourceM,
    legM,
    lengthM: lengthM + legM,
    amplitude: (arrival.amplitude * weight * gain) / Math.sqrt(legM),
  };
}

/** The amplitude, in 1/m, of the whole path where arrivals from the two antennas meet on one edge. */
export function joinedAmplitude(a: Arrival, b: Arrival, k: number): number {
  const pointM = diffractionPointM(a.rhoM, a.zM, b.rhoM, b.zM);
  const miss = Math.min(missFactor(a, pointM), missFactor(b, pointM));
  if (miss === 0 || a.halvings + b.halvings + halvingsBetween(a, b, k) >= LAST_HALVINGS) return 0;
  // The edge's shortness is in both amplitudes.
  const repeated = shortEdgeFactor(b.frame.toM, b.legM, k);
  const gain = edgeGain(a.frame, a, b, Math.min(a.legM, b.legM), k);
  return (miss * a.amplitude * gain * b.amplitude) / (repeated * Math.sqrt(a.lengthM + b.lengthM));
}
