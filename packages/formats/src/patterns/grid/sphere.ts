// A grid over the whole sphere, which is NaN where the file has nothing.
import { fieldAt, turned } from "../bases.ts";
import { indexOf, isPole } from "./axes.ts";

export interface Sphere {
  readonly thetaDeg: readonly number[];
  readonly phiDeg: readonly number[];
  readonly parts: 1 | 4;
  /** Row by row of θ. */
  readonly values: Float64Array;
  /** The angles at which the file has samples. */
  readonly sampled: { readonly thetaDeg: readonly number[]; readonly phiDeg: readonly number[] };
}

export const valueAt = ({ values, parts }: Sphere, node: number): number[] => [
  ...values.subarray(parts * node, parts * (node + 1)),
];
export const isKnown = ({ values, parts }: Sphere, node: number): boolean => !Number.isNaN(values[parts * node]);

/** Eθ and Eφ at a pole, re-expressed for a φ that is `byDeg` greater. θ̂ and φ̂ turn with φ at θ = 0°, against it at 180°. */
export const roundPole = (value: readonly number[], thetaDeg: number, byDeg: number): readonly number[] =>
  value.length === 1 ? value : turned(fieldAt(value, 0), thetaDeg < 90 ? byDeg : -byDeg);

/** Fills a pole's row of the grid from the pole's value at φ = 0°. */
export function fillPole(sphere: Sphere, poleDeg: number, atZero: readonly number[]): void {
  const first = indexOf(sphere.thetaDeg, poleDeg) * sphere.phiDeg.length;
  for (const [column, phiDeg] of sphere.phiDeg.entries()) {
    sphere.values.set(roundPole(atZero, poleDeg, phiDeg), sphere.parts * (first + column));
  }
}

/**
 * The mean of |value|² over the sphere, or NaN if any node is missing. It is the trapezoid rule on |value|²·sin θ, with
 * the first Euler–Maclaurin correction, h²/12 times the value, at each pole.
 */
export function meanPower({ thetaDeg, phiDeg, parts, values }: Sphere): number {
  const rad = thetaDeg.map((deg) => (deg * Math.PI) / 180);
  let [sum, area] = [0, 0];
  for (const [row, theta] of rad.entries()) {
    const span = (rad[row + 1] ?? theta) - (rad[row - 1] ?? theta);
    const rowWeight = isPole(thetaDeg[row]) ? span ** 2 / 12 : (Math.sin(theta) * span) / 2;
    for (let column = 0; column < phiDeg.length; column++) {
      const weight =
        rowWeight * ((phiDeg[column + 1] ?? phiDeg[0] + 360) - (phiDeg[column - 1] ?? phiDeg[phiDeg.length - 1] - 360));
      for (let part = 0; part < parts; part++)
        sum += weight * values[parts * (row * phiDeg.length + column) + part] ** 2;
      area += weight;
    }
  }
  return sum / area;
}

/**
 * How far `meanPower` can be trusted: |ln| of the ratio by which it changes when every other row and column is left
 * out. It is near 0 where the grid resolves the pattern, and near ln 4 for a beam that falls on a single sample.
 */
export function meanPowerUncertainty(sphere: Sphere): number {
  const lastRow = sphere.thetaDeg.length - 1;
  const rows = [...sphere.thetaDeg.keys()].filter((row) => row % 2 === 0 || row === lastRow);
  const columns = [...sphere.phiDeg.keys()].filter((column) => column % 2 === 0);
  const thinned = {
    ...sphere,
    thetaDeg: rows.map((row) => sphere.thetaDeg[row]),
    phiDeg: columns.map((column) => sphere.phiDeg[column]),
    values: Float64Array.from(
      rows.flatMap((row) => columns.flatMap((column) => valueAt(sphere, row * sphere.phiDeg.length + column))),
    ),
  };
  return Math.abs(Math.log(meanPower(thinned) / meanPower(sphere)));
}
