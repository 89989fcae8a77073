export type Complex = readonly [re: number, im: number];

export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const conjugate = (a: Complex): Complex => [a[0], -a[1]];
export const magnitude = (a: Complex): number => Math.hypot(a[0], a[1]);

/** size·e^{j·phase}. */
export const polar = (size: number, phaseRad: number): Complex => [
  size * Math.cos(phaseRad),
  size * Math.sin(phaseRad),
];

/** a / b. */
export function over(a: Complex, b: Complex): Complex {
  const size = b[0] * b[0] + b[1] * b[1];
  return [(a[0] * b[0] + a[1] * b[1]) / size, (a[1] * b[0] - a[0] * b[1]) / size];
}

/** The square root with no positive imaginary part, for which e^{−jkwz} does not grow with z. */
export function decayingRoot(a: Complex): Complex {
  const large = Math.sqrt((Math.sqrt(a[0] * a[0] + a[1] * a[1]) + Math.abs(a[0])) / 2);
  const small = -a[1] / (2 * large);
  if (a[0] < 0) return [small, -large];
  return small < 0 ? [-large, small] : [large, -small];
}
