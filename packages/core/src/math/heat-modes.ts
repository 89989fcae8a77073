// The heat equation on heights from 0 to 1, by Galerkin's method on Lobatto nodes that crowd toward the surface.
import { type Complex, over, times } from "./complex.ts";

export const NODES = 28;

/** The nodes are e^CROWDING times closer at the bottom than Lobatto's are, relative to the top. */
const CROWDING = 7;

/** Solutions of −u″ = rate·u that vanish at the top, in rising rate, orthonormal under the nodes' weights. */
export interface Modes {
  readonly rates: Float64Array;
  /** `NODES` values for each mode. */
  readonly shapes: Float64Array;
}

export interface Grid {
  readonly heights: Float64Array;
  readonly weights: Float64Array;
  /** With no value at the surface, and with no slope. */
  readonly soft: Modes;
  readonly hard: Modes;
}

let built: Grid | undefined;

export function grid(): Grid {
  built ??= buildGrid();
  return built;
}

/** A mode or a wave that falls by more nepers than this is dropped. */
export const GONE_NP = 16;

/**
 * Solves u_t = u″ for a `time`, and adds `share` of the result to `out`. The complex value at node i is at
 * `start + i·stride` of both arrays.
 */
export function diffuse(
  { rates, shapes }: Modes,
  time: number,
  share: number,
  values: Float64Array,
  out: Float64Array,
  start: number,
  stride: number,
): void {
  const { weights } = grid();
  for (let mode = 0; mode < rates.length && rates[mode] * time < GONE_NP; mode++) {
    let re = 0;
    let im = 0;
    for (let i = 0, at = start; i < NODES; i++, at += stride) {
      const part = weights[i] * shapes[mode * NODES + i];
      re += part * values[at];
      im += part * values[at + 1];
    }
    const left = share * Math.exp(-rates[mode] * time);
    re *= left;
    im *= left;
    for (let i = 0, at = start; i < NODES; i++, at += stride) {
      out[at] += re * shapes[mode * NODES + i];
      out[at + 1] += im * shapes[mode * NODES + i];
    }
  }
}

/** Each of these steps is exact to second order, and damps the modes that it cannot follow. */
const IMPEDANCE_STEPS = 8;

/**
 * Solves u_t = u″ in place, with u′ = `slope`·u at the surface. In the modes that have no slope there, that adds a matrix
 * of rank one, which Sherman and Morrison's formula inverts. Each step is 1/(1 + z + z²/2), for e^{−z}.
 */
export function diffuseOnImpedance(slope: Complex, time: number, values: Float64Array, start: number): void {
  const { weights, hard } = grid();
  const { rates, shapes } = hard;
  const sum = (term: (i: number) => Complex): Complex => {
    let [re, im] = [0, 0];
    for (let i = 0; i < NODES; i++) {
      const [termRe, termIm] = term(i);
      re += termRe;
      im += termIm;
    }
    return [re, im];
  };
  const scaled = ([re, im]: Complex, factor: number): Complex => [factor * re, factor * im];
  let modes = Array.from(rates, (_, mode) =>
    sum((i) => scaled([values[start + 2 * i], values[start + 2 * i + 1]], weights[i] * shapes[mode * NODES + i])),
  );

  // 1 + z + z²/2 = (1 + cz)(1 + c*z), with c = (1 + j)/2.
  const solvers = [1, -1].map((sign) => {
    const c: Complex = [time / (2 * IMPEDANCE_STEPS), (sign * time) / (2 * IMPEDANCE_STEPS)];
    const inverses = Array.from(rates, (rate) => over([1, 0], [1 + c[0] * rate, c[1] * rate]));
    const [ownRe, ownIm] = sum((mode) => scaled(inverses[mode], shapes[mode * NODES] ** 2));
    const [perRe, perIm] = over([1, 0], times(c, slope));
    return (right: readonly Complex[]): Complex[] => {
      const atSurface = sum((mode) => scaled(times(inverses[mode], right[mode]), shapes[mode * NODES]));
      const [re, im] = over(atSurface, [perRe + ownRe, perIm + ownIm]);
      return right.map(([a, b], mode) =>
        times(inverses[mode], [a - re * shapes[mode * NODES], b - im * shapes[mode * NODES]]),
      );
    };
  });
  for (let step = 0; step < IMPEDANCE_STEPS; step++) modes = solvers[1](solvers[0](modes));
  for (let i = 0; i < NODES; i++) {
    values.set(
      sum((mode) => scaled(modes[mode], shapes[mode * NODES + i])),
      start + 2 * i,
    );
  }
}

function buildGrid(): Grid {
  const nodes = Array.from({ length: NODES + 1 }, (_, i) => lobattoNode(i));
  const heights = nodes.map(({ x }) => Math.expm1((CROWDING * (x + 1)) / 2) / Math.expm1(CROWDING));
  const stretch = heights.map((height) => (CROWDING / 2) * (height + 1 / Math.expm1(CROWDING)));
  const rule = nodes.map(({ legendre }) => 2 / (NODES * (NODES + 1) * legendre ** 2));
  const weights = rule.map((weight, i) => weight * stretch[i]);

  /** The slope at node q of the polynomial that is 1 at node i and 0 at the others. */
  const slope = (q: number, i: number): number => {
    if (q !== i) return nodes[q].legendre / (nodes[i].legendre * (nodes[q].x - nodes[i].x));
    return q === 0 ? (-NODES * (NODES + 1)) / 4 : 0;
  };
  const stiffness = (i: number, j: number): number =>
    rule.reduce((sum, weight, q) => sum + (weight / stretch[q]) * slope(q, i) * slope(q, j), 0);

  const modesFrom = (first: number): Modes => {
    const free = Array.from({ length: NODES - first }, (_, i) => first + i);
    const pairs = eigenpairs(free.map((i) => free.map((j) => stiffness(i, j) / Math.sqrt(weights[i] * weights[j]))));
    const shapes = new Float64Array(pairs.length * NODES);
    pairs.forEach(({ vector }, mode) => {
      for (const i of free) shapes[mode * NODES + i] = vector[i - first] / Math.sqrt(weights[i]);
    });
    return { rates: Float64Array.from(pairs, ({ value }) => value), shapes };
  };
  return {
    heights: Float64Array.from(heights.slice(0, NODES)),
    weights: Float64Array.from(weights.slice(0, NODES)),
    soft: modesFrom(1),
    hard: modesFrom(0),
  };
}

/** An end of [−1, 1] or an extreme of the Legendre polynomial of degree `NODES`, by Newton's method. */
function lobattoNode(i: number): { x: number; legendre: number } {
  let x = -Math.cos((Math.PI * i) / NODES);
  let legendre = 0;
  for (let step = 0; step < 12; step++) {
    let lower = 1;
    legendre = x;
    for (let n = 2; n <= NODES; n++) {
      const next = ((2 * n - 1) * x * legendre - (n - 1) * lower) / n;
      lower = legendre;
      legendre = next;
    }
    x -= (x * legendre - lower) / ((NODES + 1) * legendre);
  }
  return { x, legendre };
}

/** Jacobi's method, which keeps the small eigenvalues of a graded symmetric matrix exact. It destroys `matrix`. */
function eigenpairs(matrix: number[][]): { value: number; vector: number[] }[] {
  const vectors = matrix.map((row, i) => row.map((_, j): number => (i === j ? 1 : 0)));
  for (let turned = true; turned; ) {
    turned = false;
    for (let p = 0; p < matrix.length; p++) {
      for (let q = p + 1; q < matrix.length; q++) {
        if (matrix[p][q] ** 2 < 1e-28 * matrix[p][p] * matrix[q][q]) continue;
        turned = true;
        const angleRad = Math.atan((2 * matrix[p][q]) / (matrix[q][q] - matrix[p][p])) / 2;
        const cos = Math.cos(angleRad);
        const sin = Math.sin(angleRad);
        const turn = (a: number[], i: number, b: number[], j: number) => {
          const first = a[i];
          a[i] = cos * first - sin * b[j];
          b[j] = sin * first + cos * b[j];
        };
        for (const row of matrix) turn(row, p, row, q);
        for (let i = 0; i < matrix.length; i++) {
          turn(matrix[p], i, matrix[q], i);
          turn(vectors[p], i, vectors[q], i);
        }
        matrix[p][q] = matrix[q][p] = 0;
      }
    }
  }
  return vectors.map((vector, i) => ({ value: matrix[i][i], vector })).sort((a, b) => a.value - b.value);
}
