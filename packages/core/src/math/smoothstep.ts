/** The cubic blend 3x² − 2x³, which rises from 0 at 0 to 1 at 1, and is constant outside. */
export function smoothstep(fraction: number): number {
  const x = Math.min(1, Math.max(0, fraction));
  return x * x * (3 - 2 * x);
}
