// An oscillating integral is all but settled by its first few Fresnel zones and its two ends. The zones are sampled
// under a window, and what the window leaves out is integrated by parts, so the cost is the same at every frequency.

/** The window is flat up to this phase from the stationary point, and falls over 3π, which leaks nothing at k. */
const FLAT_RAD = 1.5;
const FALL_RAD = 3 * Math.PI;
export const WINDOW_RAD = FLAT_RAD + FALL_RAD;

export function windowAt(phaseRad: number): number {
  if (phaseRad <= FLAT_RAD) return 1;
  return phaseRad >= WINDOW_RAD ? 0 : (1 + Math.cos((Math.PI * (phaseRad - FLAT_RAD)) / FALL_RAD)) / 2;
}
