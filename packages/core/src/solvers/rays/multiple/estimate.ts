// Rough amplitudes of chains that are still being grown, from which the search decides what to follow.
import { diffractionPointM } from "../../../em/keller.ts";
import { legAngle } from "../paths/leg.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import { type Arrival, type Bearing, bearingWithin, clamp, missFactor, shortEdgeFactor, zoneM } from "./arrival.ts";
import type { EdgeLeg } from "./edge-legs.ts";
import { edgeGain, type Gain } from "./gain.ts";
import { detourBy, halvingsOf, isFreeRim, LAST_HALVINGS, reflectionOffsetRad, steepnessOf } from "./spill.ts";
import { legLengthM, pointFor, stretchReached } from "./stretch.ts";

/** A bearing, with how much its angle rises from its first ray to its last. */
type Sweep = Bearing & { readonly turnRad: number };

/**
 * At the first (0) or the second (1) edge of a leg, the bearing of the rays to two places on the other edge. Null where
 * both are outside the wedge.
 */
export function bearingOf(
  frame: WedgeFrame,
  { lines, side }: EdgeLeg,
  end: number,
  aM: number,
  bM: number,
): Sweep | null {
  const i = 6 * end;
  const ax = lines[i] + aM * lines[i + 3];
  const ay = lines[i + 1] + aM * lines[i + 4];
  const bx = lines[i] + bM * lines[i + 3];
  const by = lines[i + 1] + bM * lines[i + 4];
  const cross = ax * by - ay * bx;
  const turnRad = side || cross === 0 ? 0 : Math.atan2(cross, ax * bx + ay * by);
  let firstRad = legAngle(frame, ax, ay, side);
  if (Number.isNaN(firstRad)) firstRad = legAngle(frame, bx, by, side) - turnRad;
  if (Number.isNaN(firstRad)) return null;
  const lastRad = firstRad + turnRad;
  // Rays that pass the plane of a sheet are on both of its sides.
  if (lastRad > 2 * Math.PI || lastRad < frame.openRad - 2 * Math.PI)
    return { angleRad: frame.openRad / 2, spreadRad: frame.openRad / 2, turnRad: 0 };
  const fromRad = clamp(firstRad, 0, frame.openRad);
  const toRad = clamp(lastRad, 0, frame.openRad);
  const isWhole = fromRad === firstRad && toRad === lastRad;
  return { angleRad: (fromRad + toRad) / 2, spreadRad: Math.abs(toRad - fromRad) / 2, turnRad: isWhole ? turnRad : 0 };
}

/** The least that an edge spills between an arrival, from a bearing, and a leg that leaves it. */
function halvingsAt(arrival: Arrival, from: Bearing, to: Bearing, legM: number, stepM: number, k: number): number {
  const { openRad } = arrival.frame;
  if (!isFreeRim(openRad)) return 0;
  const angleRad = reflectionOffsetRad(openRad, from.angleRad, to.angleRad) + from.spreadRad + to.spreadRad;
  const detourM = detourBy((angleRad * arrival.legM * legM) / (arrival.legM + legM), arrival.stepM, stepM);
  return halvingsOf({ detourM, steepness: steepnessOf(from.angleRad, to.angleRad) }, k);
}

/** A coating's faces cancel in neither polarisation. */
function gainAt({ frame }: Arrival, from: Bearing, to: Bearing, legM: number, k: number, isCoated: boolean): Gain {
  const gain = edgeGain(frame, from, to, legM, k);
  const larger = Math.max(gain.soft, gain.hard);
  return isCoated ? { soft: larger, hard: larger } : gain;
}

/** The slope along a leg's second edge of the ray between a place on each. */
const slopeOf = ({ lines }: EdgeLeg, firstM: number, secondM: number): number =>
  (secondM - lines[8] - firstM * lines[11]) /
  (Math.sqrt((lines[6] + firstM * lines[9]) ** 2 + (lines[7] + firstM * lines[10]) ** 2) + 1e-9);

/** The square of the sine of the turn about a leg from its first edge to its second, which mixes the polarisations. */
function twistOf(leg: EdgeLeg, firstM: number, secondM: number): number {
  const { lines } = leg;
  const x = lines[0] + secondM * lines[3];
  const y = lines[1] + secondM * lines[4];
  const backSquared = (lines[6] + firstM * lines[9]) ** 2 + (lines[7] + firstM * lines[10]) ** 2;
  const sine = (x * lines[4] - y * lines[3]) * legLengthM(leg, firstM, secondM);
  return Math.min(1, (sine * sine) / ((x * x + y * y) * backSquared + 1e-30));
}

/** The rays of an arrival, diffracted along a leg to the next edge. Null where Keller's cones miss that edge. */
export function onward(arrival: Arrival, leg: EdgeLeg, k: number, isCoated: boolean): Arrival | null {
  const stretch = stretchReached(arrival, leg, k);
  if (!stretch) return null;
  const { lowM, highM } = stretch;
  const firstM = pointFor(arrival, leg, lowM);
  const secondM = pointFor(arrival, leg, highM);
  const leaving = bearingOf(arrival.frame, leg, 0, lowM, highM);
  const reaching = leaving && bearingOf(leg.target, leg, 1, firstM, secondM);
  if (!leaving || !reaching) return null;

  const nearM = clamp(stretch.footM, lowM, highM);
  const legM = Math.max(
    1 / k,
    legLengthM(leg, clamp(pointFor(arrival, leg, nearM), arrival.fromM, arrival.toM), nearM),
  );
  const stepM = legM / (leg.facets.length + 1);
  const lengthM = arrival.lengthM + legM;
  const from = bearingWithin(arrival, firstM, secondM);
  const halvings = arrival.halvings + leg.halvings + halvingsAt(arrival, from, leaving, legM, stepM, k);
  if (halvings >= LAST_HALVINGS) return null;

  // The rays at the two ends of the new stretch are taken to come from one point.
  const lowSlope = slopeOf(leg, firstM, lowM);
  const spreading = slopeOf(leg, secondM, highM) - lowSlope;
  const rhoM = spreading > 1e-6 ? (highM - lowM) / spreading : lengthM;

  const gain = gainAt(arrival, from, leaving, Math.min(arrival.legM, legM), k, isCoated);
  const weight =
    (leg.weight * (leg.side ? 0.5 : 1) * stretch.miss * shortEdgeFactor(leg.target.toM, legM, k)) / Math.sqrt(legM);
  const soft = (weight * gain.soft * arrival.soft) ** 2;
  const hard = (weight * gain.hard * arrival.hard) ** 2;
  const lowTwist = twistOf(leg, firstM, lowM);
  const highTwist = twistOf(leg, secondM, highM);
  const kept = 1 - Math.min(lowTwist, highTwist);
  const mixed = Math.max(lowTwist, highTwist);
  return {
    frame: leg.target,
    angleRad: reaching.angleRad,
    spreadRad: reaching.spreadRad,
    turnRad: reaching.turnRad,
    fromM: lowM,
    toM: highM,
    fromZoneM: stretch.isLowHard ? 0 : zoneM(lengthM, k),
    toZoneM: stretch.isHighHard ? 0 : zoneM(lengthM, k),
    rhoM,
    zM: lowM - lowSlope * rhoM,
    legM,
    stepM,
    lengthM,
    halvings,
    soft: Math.sqrt(Math.min(soft + hard, kept * soft + mixed * hard)),
    hard: Math.sqrt(Math.min(soft + hard, kept * hard + mixed * soft)),
  };
}

/** The amplitude, in 1/m, of the whole path where arrivals from the two antennas meet on one edge. */
export function joinedAmplitude(a: Arrival, b: Arrival, k: number, isCoated: boolean): number {
  const pointM = diffractionPointM(a.rhoM, a.zM, b.rhoM, b.zM);
  const miss = Math.min(missFactor(a, pointM), missFactor(b, pointM));
  if (miss === 0) return 0;
  const from = bearingWithin(a, pointM, pointM);
  if (a.halvings + b.halvings + halvingsAt(a, from, b, b.legM, b.stepM, k) >= LAST_HALVINGS) return 0;
  const { soft, hard } = gainAt(a, from, b, Math.min(a.legM, b.legM), k, isCoated);
  // The edge's shortness is in both amplitudes.
  const repeated = shortEdgeFactor(b.frame.toM, b.legM, k);
  return (miss * (a.soft * soft * b.soft + a.hard * hard * b.hard)) / (repeated * Math.sqrt(a.lengthM + b.lengthM));
}
