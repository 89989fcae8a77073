// The worst case over the polarisations that an antenna leaves unstated. A matrix here is complex, with a row for each
// of the receiver's ports and a column for each of the transmitter's, of which there are one or two.
import { type Complex, conjugate, magnitude, times } from "../math/complex.ts";

/** The largest singular value: the most that any choice of polarisations couples. */
export function strongestCoupling(matrix: Float64Array, columns: number): number {
  let first = 0;
  let second = 0;
  let crossRe = 0;
  let crossIm = 0;
  for (let i = 0; i < matrix.length; i += 2 * columns) {
    first += matrix[i] ** 2 + matrix[i + 1] ** 2;
    if (columns === 1) continue;
    second += matrix[i + 2] ** 2 + matrix[i + 3] ** 2;
    crossRe += matrix[i] * matrix[i + 2] + matrix[i + 1] * matrix[i + 3];
    crossIm += matrix[i] * matrix[i + 3] - matrix[i + 1] * matrix[i + 2];
  }
  return Math.sqrt((first + second) / 2 + Math.sqrt(((first - second) / 2) ** 2 + crossRe ** 2 + crossIm ** 2));
}

const inner = (a: readonly Complex[], b: readonly Complex[]): Complex =>
  a.map((x, i) => times(x, b[i])).reduce((sum, x) => [sum[0] + x[0], sum[1] + x[1]]);

function rowsOf(matrix: Float64Array, columns: number): Complex[][] {
  return Array.from({ length: matrix.length / (2 * columns) }, (_, row) =>
    Array.from({ length: columns }, (_, c) => [matrix[2 * (row * columns + c)], matrix[2 * (row * columns + c) + 1]]),
  );
}

/** Scales complex port weights to unit power, with the largest real and positive. */
function normalized(weights: readonly Complex[]): Complex[] {
  const lead = weights.reduce((most, x) => (magnitude(x) > (1 + 1e-6) * magnitude(most) ? x : most));
  const size = magnitude(lead) * Math.hypot(...weights.flat());
  return weights.map((x, i) => (size > 0 ? times(x, [lead[0] / size, -lead[1] / size]) : [i === 0 ? 1 : 0, 0]));
}

/** The transmit port weights that couple most: the first right singular vector, or in a tie the first port. */
function worstFeed(rows: readonly Complex[][]): Complex[] {
  if (rows[0].length === 1) return [[1, 0]];
  const [left, right] = [0, 1].map((column) => rows.map((row) => row[column]));
  const first = inner(left.map(conjugate), left)[0];
  const second = inner(right.map(conjugate), right)[0];
  const cross = inner(left.map(conjugate), right);
  const half = (first - second) / 2;
  const gap = Math.hypot(half, ...cross);
  const zero: Complex = [0, 0];
  if (gap <= 1e-12 * (first + second)) return normalized([zero, zero]);
  return normalized(half >= 0 ? [[half + gap, 0], conjugate(cross)] : [cross, [gap - half, 0]]);
}

/** What each of the receiver's ports gets from the worst feed. */
export function worstField(matrix: Float64Array, columns: number): Complex[] {
  const rows = rowsOf(matrix, columns);
  const feed = worstFeed(rows);
  return rows.map((row) => inner(row, feed));
}

/**
 * The coupling between the worst pair of polarisations. An unstated polarisation has no sign of its own, so it takes
 * the one that makes `direct`, the same matrix for the line of sight without its delay, couple positively.
 */
export function worstCoupling(matrix: Float64Array, columns: number, direct: Float64Array): Complex {
  const rows = rowsOf(matrix, columns);
  const feed = worstFeed(rows);
  const received = rows.map((row) => inner(row, feed));
  const receiveWeights = normalized(received.map(conjugate));
  const directly = rowsOf(direct, columns).map((row) => inner(row, feed));
  const sign = matrix.length > 2 && inner(receiveWeights, directly)[0] < 0 ? -1 : 1;
  return times(inner(receiveWeights, received), [sign, 0]);
}
