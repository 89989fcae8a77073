/** From 0 at 0 to 1 at 1, and level outside. */
export function smoothstep(share: number): number {
  const x = Math.min(1, Math.max(0, share));
  return x * x * (3 - 2 * x);
}
