import type { Integrand } from "./integrand.ts";
import type { LitSegment } from "./lit-segment.ts";

/** Segments shorter than this fraction of the leg between them are estimated at their middles alone. */
const SHORT = 0.25;

/**
 * Estimates the amplitude of the pair that the integrand was started on, ignoring the antenna patterns and any
 * obstacles.
 */
export function estimate(integrand: Integrand, k: number): number {
  const { geometry } = integrand;
  const { first, second } = geometry;
  const atMiddles = estimateAt(integrand, (first.fromM + first.toM) / 2, (second.fromM + second.toM) / 2, k);
  if (Math.max(first.toM - first.fromM, second.toM - second.fromM) < SHORT * geometry.lengthsM[1]) return atMiddles;

  // The shortest path often ends at a corner that the segments share, where the integrand is undefined, so look a
  // little inside it.
  geometry.findShortest();
  const inside = ({ fromM, toM }: LitSegment, zM: number): number => {
    const marginM = Math.min((toM - fromM) / 2, 1 / k);
    return Math.min(toM - marginM, Math.max(fromM + marginM, zM));
  };
  const nearest = estimateAt(integrand, inside(first, geometry.nearestM[0]), inside(second, geometry.nearestM[1]), k);
  let most = Math.max(atMiddles, nearest);
  // If both of those legs leave a wedge, another part of the pair may still lie inside both. Try the four corners.
  for (let corner = 0; corner < 4 && Math.max(atMiddles, nearest) === 0; corner++) {
    const firstM = inside(first, corner & 1 ? first.fromM : first.toM);
    most = Math.max(most, estimateAt(integrand, firstM, inside(second, corner & 2 ? second.fromM : second.toM), k));
  }
  return most;
}

/**
 * The integrand's size at one point of each segment, times the length of each segment that adds in phase with that
 * point.
 */
function estimateAt(integrand: Integrand, firstM: number, secondM: number, k: number): number {
  const { geometry, transfer } = integrand;
  const lengthM = geometry.place(firstM, secondM);
  if (!integrand.turn()) return 0;
  let areaM2 = 1;
  for (let i = 0; i < 2; i++) {
    const { fromM, toM } = i === 0 ? geometry.first : geometry.second;
    const nearM = geometry.lengthsM[2 * i];
    const zoneM = Math.sqrt((2 * Math.PI) / (k * geometry.curvature(i)));
    areaM2 *= Math.min(toM - fromM, zoneM, 2 / (k * Math.abs(geometry.slope(i, i === 0 ? firstM : secondM))));
    integrand.blursRad[i] = Math.sqrt(lengthM / (k * nearM * (lengthM - nearM)));
  }
  integrand.weigh(firstM, secondM);
  return areaM2 * Math.sqrt(transfer[0] ** 2 + transfer[1] ** 2 + transfer[2] ** 2 + transfer[3] ** 2);
}
