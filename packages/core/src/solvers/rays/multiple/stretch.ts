// Which stretch of the next edge the Keller cones from an arrival reach.
import { diffractionPointM } from "../../../em/keller.ts";
import { type Arrival, clamp, missFactor } from "./arrival.ts";
import type { EdgeLeg } from "./edge-legs.ts";

export interface Stretch {
  lowM: number;
  highM: number;
  /** For each end, whether the rays stop there at a vertex. */
  isLowHard: boolean;
  isHighHard: boolean;
  /** The place that is nearest to the arrival. */
  readonly footM: number;
  /** The best `missFactor` of its rays. */
  miss: number;
}

/** The diffraction point of the ray from an arrival to a place on a leg's target. */
export function pointFor({ rhoM, zM }: Arrival, { lines }: EdgeLeg, placeM: number): number {
  const awayM = Math.sqrt((lines[0] + placeM * lines[3]) ** 2 + (lines[1] + placeM * lines[4]) ** 2);
  return diffractionPointM(rhoM, zM, awayM, lines[2] + placeM * lines[5]);
}

/** The length of a leg between a place on each edge. */
export const legLengthM = ({ lines }: EdgeLeg, firstM: number, secondM: number): number =>
  Math.sqrt(
    (lines[0] + secondM * lines[3]) ** 2 +
      (lines[1] + secondM * lines[4]) ** 2 +
      (lines[2] + secondM * lines[5] - firstM) ** 2,
  );

/** The place on a leg's second edge that is nearest to a place on its first. */
export const footOn = ({ lines }: EdgeLeg, firstM: number): number => lines[8] + firstM * lines[11];

/**
 * The stretch of a leg's target whose rays leave from the arrival's own, or from within half a zone of it. The point
 * that a ray leaves from is followed along the target as a polyline.
 */
export function stretchReached(arrival: Arrival, leg: EdgeLeg, k: number): Stretch | null {
  const { vertexM, target } = leg;
  let startM = 0;
  let endM = target.toM;
  let leastM = arrival.fromM - arrival.fromZoneM / 2;
  let mostM = arrival.toM + arrival.toZoneM / 2;
  let isLeastHard = arrival.fromZoneM === 0;
  let isMostHard = arrival.toZoneM === 0;
  if (vertexM) {
    // No ray leaves from beyond the vertex, or reaches past it, and those within a radian of it are blended out.
    if (vertexM[0] > (arrival.fromM + arrival.toM) / 2) {
      isMostHard ||= vertexM[0] < mostM + 1 / k;
      mostM = Math.min(mostM, vertexM[0]);
    } else {
      isLeastHard ||= vertexM[0] > leastM - 1 / k;
      leastM = Math.max(leastM, vertexM[0]);
    }
    if (vertexM[1] > target.toM / 2) endM = Math.min(endM, vertexM[1] - 1 / k);
    else startM = Math.max(startM, vertexM[1] + 1 / k);
    if (endM <= startM) return null;
  }

  const nearestM = clamp(arrival.zM, arrival.fromM, arrival.toM);
  const footM = clamp(footOn(leg, nearestM), startM, endM);
  const stepM = legLengthM(leg, nearestM, footM);
  const stretch: Stretch = { lowM: Infinity, highM: -Infinity, isLowHard: false, isHighHard: false, footM, miss: 0 };
  let bestM = footM;
  let lastM = startM;
  let lastPointM = Number.NaN;
  for (let sample = -2; sample <= 2; sample++) {
    const placeM = sample === -2 ? startM : sample === 2 ? endM : clamp(footM + sample * stepM, startM, endM);
    if (sample > -2 && placeM === lastM) continue;
    const pointM = pointFor(arrival, leg, placeM);
    const miss = (isLeastHard && pointM < leastM) || (isMostHard && pointM > mostM) ? 0 : missFactor(arrival, pointM);
    if (miss > stretch.miss) bestM = placeM;
    stretch.miss = Math.max(stretch.miss, miss);
    const lowPointM = Math.min(pointM, lastPointM);
    const highPointM = Math.max(pointM, lastPointM);
    if (highPointM >= arrival.fromM && lowPointM <= arrival.toM) stretch.miss = 1;
    for (let limit = 0; limit < 2 && highPointM >= leastM && lowPointM <= mostM; limit++) {
      const share = highPointM > lowPointM ? ((limit ? mostM : leastM) - lastPointM) / (pointM - lastPointM) : limit;
      const crossingM = lastM + clamp(share, 0, 1) * (placeM - lastM);
      const isHard =
        share > 0 && share < 1 ? (limit ? isMostHard : isLeastHard) : share <= 0 ? startM > 0 : endM < target.toM;
      if (crossingM < stretch.lowM) stretch.isLowHard = isHard;
      if (crossingM > stretch.highM) stretch.isHighHard = isHard;
      stretch.lowM = Math.min(stretch.lowM, crossingM);
      stretch.highM = Math.max(stretch.highM, crossingM);
    }
    lastM = placeM;
    lastPointM = pointM;
  }
  if (stretch.lowM <= stretch.highM) return stretch.miss > 0 ? stretch : null;
  stretch.lowM = stretch.highM = bestM;
  return stretch.miss > 0 && !vertexM ? stretch : null;
}
