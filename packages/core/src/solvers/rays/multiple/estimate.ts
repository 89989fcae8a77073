// Rough amplitudes of chains that are still being grown, from which the search decides what to follow.
//
// An amplitude here is that of the cross-section: each leg divides it by the root of its length, and each edge multiplies
// it by `edgeGain`. A whole path's is then divided by the root of its whole length, which is exact for parallel edges.
import { diffractionPointM } from "../../../em/keller.ts";
import { legAngle } from "../paths/leg.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import { legVector } from "./chain.ts";
import type { EdgeLeg } from "./edge-legs.ts";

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
  /** The point that they seem to come from, in the edge's cylindrical coordinates. */
  readonly rhoM: number;
  readonly zM: number;
  /** The least length of their last leg, and of all their legs. */
  readonly legM: number;
  readonly lengthM: number;
  readonly amplitude: number;
}

/** On its shadow boundary an edge passes half the field, and more after other edges that the ray grazes. */
const BOUNDARY_SHARE = 0.6;
/** Where several boundaries coincide. */
const MOST_SHARE = 1;

/** The most that `edgeGain` can be after a leg. */
export const mostGain = (legM: number): number => MOST_SHARE * Math.sqrt(legM);

/** About the most that a wedge scatters between two bearings, in either polarisation, beside a leg of `legM`. */
export function edgeGain({ nu }: WedgeFrame, from: Bearing, to: Bearing, legM: number, k: number): number {
  const unit = nu / (2 * Math.sqrt(2 * Math.PI * k));
  const blur = (nu * (from.spreadRad + to.spreadRad)) / 2;
  const leastSquared = unit ** 2 / (BOUNDARY_SHARE ** 2 * legM);
  let size = 0;
  for (let sign = -1; sign <= 1; sign += 2) {
    let sum = 0;
    for (let side = -1; side <= 1; side += 2) {
      const tangent = Math.tan((nu * (Math.PI + side * (from.angleRad + sign * to.angleRad))) / 2);
      const nearest = Math.max(0, Math.abs(tangent) - blur);
      sum += (tangent > 0 ? 1 : -1) / Math.sqrt(nearest * nearest + leastSquared);
    }
    // The larger of |I − R| and |I + R|.
    size += Math.abs(sum);
  }
  return Math.min(mostGain(legM), unit * size);
}

/** The length of edge over which the phase bends by a radian, for a wave that has come `lengthM`. */
const zoneM = (lengthM: number, k: number): number => Math.sqrt((2 * lengthM) / k);

/** Beyond this many `zoneM` from the end of an edge, a diffraction point gives nothing. */
const FURTHEST_ZONES = 3;

/** What an edge gives when its diffraction point is some zones past its end: about the Fresnel integral's tail. */
const missFactor = (zones: number): number =>
  zones > 0 ? Math.max(0, 1 - zones / FURTHEST_ZONES) / (1 + 1.5 * zones) : 1;

/** What an edge gives when it is shorter than a Fresnel zone. */
export const shortEdgeFactor = ({ fromM, toM }: WedgeFrame, legM: number, k: number): number =>
  Math.min(1, (toM - fromM) / (Math.sqrt(Math.PI) * zoneM(legM, k)));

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

/** The rays of an arrival, diffracted along a leg to the next edge. Null where Keller's cones miss that edge. */
export function onward(arrival: Arrival, leg: EdgeLeg, k: number): Arrival | null {
  const { frame, fromM, toM, rhoM, zM, lengthM } = arrival;
  const { target, lines } = leg;
  /** The diffraction point of the ray to a place on the target. */
  const pointFor = (placeM: number): number => {
    const awayM = Math.sqrt((lines[0] + placeM * lines[3]) ** 2 + (lines[1] + placeM * lines[4]) ** 2);
    return diffractionPointM(rhoM, zM, awayM, lines[2] + placeM * lines[5]);
  };

  // Follow that point as a polyline along the target, and keep what falls on the arrival's stretch.
  const nearestM = clamp(zM, fromM, toM);
  const footM = clamp(footOn(leg, nearestM), 0, target.toM);
  const stepM = lengthOf(legVector(leg, 0, nearestM, footM));
  const marginM = zoneM(lengthM, k);
  let [lowM, highM, missM, bestM] = [Infinity, -Infinity, Infinity, footM];
  let [lastM, lastPointM] = [0, pointFor(0)];
  for (const sampleM of [footM - stepM, footM, footM + stepM, target.toM]) {
    const placeM = clamp(sampleM, 0, target.toM);
    const pointM = placeM === lastM ? lastPointM : pointFor(placeM);
    const gapM = Math.max(fromM - Math.max(pointM, lastPointM), Math.min(pointM, lastPointM) - toM);
    if (gapM < missM) [missM, bestM] = [gapM, Math.abs(pointM - nearestM) < Math.abs(lastPointM - nearestM) ? placeM : lastM];
    if (gapM < marginM) {
      for (const limitM of [fromM - marginM, toM + marginM]) {
        const share = pointM === lastPointM ? +(limitM > toM) : clamp((limitM - lastPointM) / (pointM - lastPointM), 0, 1);
        lowM = Math.min(lowM, lastM + share * (placeM - lastM));
        highM = Math.max(highM, lastM + share * (placeM - lastM));
      }
    }
    [lastM, lastPointM] = [placeM, pointM];
  }
  const miss = missFactor(missM / marginM);
  if (miss === 0) return null;
  if (lowM > highM) lowM = highM = bestM;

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
  const weight = leg.weight * (leg.side ? 0.5 : 1) * miss * shortEdgeFactor(target, legM, k);
  return {
    frame: target,
    angleRad: reaching.angleRad,
    spreadRad: reaching.spreadRad,
    fromM: lowM,
    toM: highM,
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
  const missOf = ({ fromM, toM, lengthM }: Arrival) => Math.max(fromM - pointM, pointM - toM) / zoneM(lengthM, k);
  const miss = missFactor(Math.max(missOf(a), missOf(b)));
  if (miss === 0) return 0;
  // The edge's shortness is in both amplitudes.
  const repeated = shortEdgeFactor(b.frame, b.legM, k);
  const gain = edgeGain(a.frame, a, b, Math.min(a.legM, b.legM), k);
  return (miss * a.amplitude * gain * b.amplitude) / (repeated * Math.sqrt(a.lengthM + b.lengthM));
}
