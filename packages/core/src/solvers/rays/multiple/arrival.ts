// The rays that arrive at an edge by one sequence of interactions, as the search carries them from edge to edge.
//
// An amplitude here is that of the cross-section: each leg divides it by the root of its length, and each edge multiplies
// it by its gain. A whole path's is then divided by the root of its whole length, which is exact for parallel edges.
import type { WedgeFrame } from "../paths/wedge-frame.ts";

/** The angles round an edge that a bundle of rays may have: their middle, and how far they reach to either side. */
export interface Bearing {
  readonly angleRad: number;
  readonly spreadRad: number;
}

export const everyBearing = ({ openRad }: WedgeFrame): Bearing => ({ angleRad: openRad / 2, spreadRad: openRad / 2 });

export interface Arrival extends Bearing {
  readonly frame: WedgeFrame;
  /** The stretch of the edge that the rays reach while they keep to Keller's cones. */
  readonly fromM: number;
  readonly toM: number;
  /** How much their angle rises from the one end of that stretch to the other. */
  readonly turnRad: number;
  /** How far the wave reaches past each end: a Fresnel zone where an edge ends, and 0 where a leg shrinks into a vertex. */
  readonly fromZoneM: number;
  readonly toZoneM: number;
  /** The point that they seem to come from, in the edge's cylindrical coordinates. */
  readonly rhoM: number;
  readonly zM: number;
  /** The least length of their last leg, the mean step between its reflections, and the least length of all their legs. */
  readonly legM: number;
  readonly stepM: number;
  readonly lengthM: number;
  /** The fewest `halvingsOf` on all their way. */
  readonly halvings: number;
  /** The amplitudes with E along the edge and across it. */
  readonly soft: number;
  readonly hard: number;
}

export const amplitudeOf = ({ soft, hard }: Arrival): number => Math.sqrt(soft * soft + hard * hard);

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** The bearing of the rays that reach between two places of an arrival's stretch. */
export function bearingWithin(arrival: Arrival, aM: number, bM: number): Bearing {
  const { fromM, toM, turnRad } = arrival;
  if (turnRad === 0 || !(toM > fromM)) return arrival;
  const a = clamp((aM - fromM) / (toM - fromM), 0, 1);
  const b = clamp((bM - fromM) / (toM - fromM), 0, 1);
  // The angle is taken to rise evenly, which it does only roughly.
  const spreadRad = (Math.abs(turnRad) * (Math.abs(b - a) + Math.abs(turnRad) / 8)) / 2;
  return { angleRad: arrival.angleRad + (turnRad * (a + b - 1)) / 2, spreadRad };
}

/** The length of edge over which the phase bends by a radian, for a wave that has come `lengthM`. */
export const zoneM = (lengthM: number, k: number): number => Math.sqrt((2 * lengthM) / k);

/** Beyond this many `zoneM` from the end of an edge, a diffraction point gives nothing. */
const FURTHEST_ZONES = 3;

/** What an arrival gives at a diffraction point that may be off its stretch: about the Fresnel integral's tail. */
export function missFactor({ fromM, toM, fromZoneM, toZoneM }: Arrival, pointM: number): number {
  if (pointM >= fromM && pointM <= toM) return 1;
  const zones = pointM < fromM ? (fromM - pointM) / fromZoneM : (pointM - toM) / toZoneM;
  return zones < FURTHEST_ZONES ? (1 - zones / FURTHEST_ZONES) / (1 + 2 * zones) : 0;
}

/** What an edge gives when it is shorter than a Fresnel zone. */
export const shortEdgeFactor = (edgeM: number, legM: number, k: number): number =>
  Math.min(1, edgeM / (Math.sqrt(Math.PI) * zoneM(legM, k)));
