// About what a wedge scatters between two bearings: the size of its coefficient, held finite on shadow boundaries.
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import type { Bearing } from "./arrival.ts";

/** On its shadow boundary an edge passes half the field, and more after other edges that the ray grazes. */
const BOUNDARY_SHARE = 0.6;
/** Where several boundaries coincide. */
const MOST_SHARE = 1.33 * BOUNDARY_SHARE;

/** The most that a gain can be after a leg. */
export const mostGain = (legM: number): number => MOST_SHARE * Math.sqrt(legM);

/** With E along the edge and across it, in √m. */
export interface Gain {
  readonly soft: number;
  readonly hard: number;
}

/** `legM` is the shorter of the legs on either side. */
export function edgeGain({ nu }: WedgeFrame, from: Bearing, to: Bearing, legM: number, k: number): Gain {
  const unit = nu / (2 * Math.sqrt(2 * Math.PI * k));
  const spreadRad = from.spreadRad + to.spreadRad;
  const blur = (nu * spreadRad) / 2;
  const least = unit / (BOUNDARY_SHARE * Math.sqrt(legM));
  const incident = termPair(nu, from.angleRad - to.angleRad, blur, least);
  const reflected = termPair(nu, from.angleRad + to.angleRad, blur, least);
  const larger = Math.min(mostGain(legM), unit * (Math.abs(incident) + Math.abs(reflected)));
  // Where the two cancel, as they do for E along a face, the wave's slope over its spread of angles is left.
  const slope = larger * Math.min(1, spreadRad + 2 / Math.sqrt(k * legM));
  const smaller = Math.min(larger, unit * Math.abs(Math.abs(incident) - Math.abs(reflected)) + slope);
  return incident * reflected > 0 ? { soft: smaller, hard: larger } : { soft: larger, hard: smaller };
}

/** I or R of theory.md (3). Over a spread of angles only a part is on the boundary, and this is the root mean square. */
function termPair(nu: number, turnRad: number, blur: number, least: number): number {
  const leastSquared = least * (least + (2 / Math.PI) * blur);
  let sum = 0;
  for (let side = -1; side <= 1; side += 2) {
    const tangent = Math.tan((nu * (Math.PI + side * turnRad)) / 2);
    const nearest = Math.max(0, Math.abs(tangent) - blur);
    sum += (tangent > 0 ? 1 : -1) / Math.sqrt(nearest * (nearest + least) + leastSquared);
  }
  return sum;
}

/** The larger of the two polarisations'. */
export function largerGain(frame: WedgeFrame, from: Bearing, to: Bearing, legM: number, k: number): number {
  const { soft, hard } = edgeGain(frame, from, to, legM, k);
  return Math.max(soft, hard);
}
