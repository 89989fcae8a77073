/** From 1 at `from` to 0 at `to`, level at both. */
export function fading(value: number, from: number, to: number): number {
  const x = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return 1 - x * x * (3 - 2 * x);
}

const NEAR_RAD = 1;
const FAR_RAD = 6;

/**
 * How much a corner beside a path counts, given the phase by which the way over it is longer. Further out the
 * corners of a curve cancel each other, and their phases would turn too fast with frequency to interpolate.
 */
export const nearShare = (detourRad: number): number => fading(detourRad, NEAR_RAD, FAR_RAD);
