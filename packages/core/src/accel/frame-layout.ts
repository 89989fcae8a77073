// The AssemblyScript kernel imports this file too, so it holds nothing else.

/** Offsets into `FanFrame.frame`. */
export enum At {
  Apex = 0,
  /** The segment's ends, a and b. */
  Ends = 3,
  /** The rows that turn a point into fan coordinates. */
  Alpha = 9,
  Beta = 12,
  Gamma = 15,
  /** Per axis, the reciprocals of the least and then of the greatest slope of the fan's rays. */
  Slopes = 18,
  /** The least and the greatest α + β between the limits. */
  Depths = 24,
  /** Four bounds, each c + cα·α + cβ·β ≥ 0 and a value that a cut must exceed: the sides, and the two limits. */
  Bounds = 26,
  Near = 34,
  Far = 38,
  End = 42,
}
