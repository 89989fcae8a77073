/** A pattern at one frequency, on a grid over the whole sphere in the antenna's own axes. */
export interface GridSamples {
  /** Rising from 0 to π. */
  readonly thetaRad: Float64Array;
  /** Rising, within one turn that starts at or after 0. */
  readonly phiRad: Float64Array;
  /** Numbers for each node: 4 for Re and Im of the pattern's θ and φ parts, or 1 for the square root of the gain. */
  readonly parts: 1 | 4;
  /** Row by row of θ. NaN where the file has nothing, which leaves every cell that touches the node uncovered. */
  readonly values: Float64Array;
}
