// Values against frequency, joined by straight lines.
import type { Band } from "./band.ts";

export interface Curve {
  /** Rising, and at least one. */
  readonly frequenciesHz: readonly number[];
  readonly values: readonly number[];
}

export const flat = (value: number): Curve => ({ frequenciesHz: [0], values: [value] });

export const spanOf = ({ frequenciesHz }: Curve): Band => ({
  fromHz: frequenciesHz[0],
  toHz: frequenciesHz[frequenciesHz.length - 1],
});

export const covers = (curve: Curve, { fromHz, toHz }: Band): boolean =>
  spanOf(curve).fromHz <= fromHz && toHz <= spanOf(curve).toHz;

/** The end values hold beyond the curve. */
export function valueAt({ frequenciesHz, values }: Curve, frequencyHz: number): number {
  let row = 0;
  for (let end = frequenciesHz.length - 1; row < end; ) {
    const middle = (row + end + 1) >> 1;
    if (frequenciesHz[middle] <= frequencyHz) row = middle;
    else end = middle - 1;
  }
  if (row === values.length - 1 || frequencyHz <= frequenciesHz[row]) return values[row];
  const weight = (frequencyHz - frequenciesHz[row]) / (frequenciesHz[row + 1] - frequenciesHz[row]);
  return (1 - weight) * values[row] + weight * values[row + 1];
}

/** A step takes this much of its frequency: far above rounding, and far below any bandwidth. */
const STEP = 1e-12;

/** The curve, stepping to zero just beyond its ends. */
export function zeroOutside(curve: Curve): Curve {
  const { fromHz, toHz } = spanOf(curve);
  return {
    frequenciesHz: [fromHz * (1 - STEP), ...curve.frequenciesHz, toHz * (1 + STEP)],
    values: [0, ...curve.values, 0],
  };
}
