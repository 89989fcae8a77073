export type Complex = readonly [re: number, im: number];

export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const magnitude = (a: Complex): number => Math.hypot(a[0], a[1]);

/** size·e^{j·phase}. */
export const polar = (size: number, phaseRad: number): Complex => [
  size * Math.cos(phaseRad),
  size * Math.sin(phaseRad),
];
