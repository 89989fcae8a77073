/** Scores this close are a tie, which rounding must not break. */
export const TIE = 1 + 1e-5;

/** The positions of at most `count` of the best positive scores, best first, without a tie that would be split. */
export function leading(scores: Float64Array, count: number): number[] {
  const least = scores.length > count ? TIE * scores.toSorted()[scores.length - 1 - count] : 0;
  const kept: number[] = [];
  for (let i = 0; i < scores.length; i++) if (scores[i] > least) kept.push(i);
  return kept.sort((i, j) => scores[j] - scores[i]);
}
