/** Scores this close are a tie, which rounding must not break. */
export const TIE = 1 + 1e-5;
