// The heat equation on heights from 0 to 1, by Galerkin's method on Lobatto nodes that crowd toward the surface.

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
