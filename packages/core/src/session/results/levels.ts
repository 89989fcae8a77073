import { decibels } from "../../math/waves.ts";
import { MATRIX_STRIDE, type PathSums } from "../../solvers/sums.ts";

/** An ideal null has no finite level. It is given this one, far below anything that rounding leaves. */
const FLOOR_DB = -400;

export const levelDb = (amplitude: number): number => Math.max(FLOOR_DB, decibels(amplitude));

export const differenceDb = (a: number | null, b: number | null): number | null =>
  a === null || b === null ? null : a - b;

/** The coherent matrix of `entries` pairs of ports at one frequency, or null where there is no path. */
export function matrixAt({ coherent, counts }: PathSums, frequency: number, entries: number): Float64Array | null {
  const matrix = coherent.subarray(frequency * MATRIX_STRIDE, frequency * MATRIX_STRIDE + 2 * entries);
  if (!matrix.every(Number.isFinite)) throw new Error("a sum of paths is not finite");
  return counts[frequency] > 0 ? matrix : null;
}
