// The points within the build tolerance of a design, at which it is judged.
import { range } from "d3-array";
import { type Design, type Dimension, rounded } from "./space.ts";
import type { Trials } from "./trials.ts";

/** For each variable, a share of its tolerance from −1 to 1. */
export type Offset = readonly number[];

/** Moving a reflector by λ/2 turns a path's phase once, so this is eight samples to the fastest single ripple. */
const SAMPLES_PER_WAVELENGTH = 16;
/** For a variable that moves nothing, such as an antenna's pointing. */
const UNMEASURED_STEPS = 2;
const LARGEST_GRID = 729;
/** Eight samples to a ripple miss its peak by 0.17 dB at most, so a dip with more margin needs no closer look. */
const CLOSE_DB = 0.5;

export const shifted = (design: Design, offset: Offset, dimensions: readonly Dimension[]): Design =>
  design.map((value, i) => rounded(value + offset[i] * dimensions[i].tolerance));

const sharesOf = (steps: number): number[] => (steps === 0 ? [0] : range(-steps, steps + 1).map((k) => k / steps));

const combinations = (lists: readonly (readonly number[])[]): Offset[] =>
  lists.reduce<Offset[]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);

const alongAxis = (axis: number, share: number, dimensions: readonly Dimension[]): Offset =>
  dimensions.map((_, i) => (i === axis ? share : 0));

export const cornersOf = (dimensions: readonly Dimension[]): Offset[] =>
  combinations(dimensions.map(({ tolerance }) => (tolerance > 0 ? [-1, 1] : [0])));

/** The samples to each side of the design. */
const stepsOf = (trials: Trials): number[] =>
  trials.dimensions.map((dimension) => {
    if (dimension.tolerance === 0) return 0;
    if (dimension.metresPerUnit === 0) return UNMEASURED_STEPS;
    return Math.max(1, Math.ceil((SAMPLES_PER_WAVELENGTH * dimension.tolerance) / trials.wavelengthIn(dimension)));
  });

/** Whether the tolerance spans so many ripples in so many variables that only lines through it are traced. */
export const isSampledOnLines = (trials: Trials): boolean =>
  trials.dimensions.length > 1 && stepsOf(trials).reduce((count, steps) => count * (2 * steps + 1), 1) > LARGEST_GRID;

/** A full grid, or else the axes and the diagonals. The corners come first, as the likeliest to fail. */
function offsetsOf(trials: Trials): Offset[] {
  const { dimensions } = trials;
  const steps = stepsOf(trials);
  const corners = cornersOf(dimensions);
  if (!isSampledOnLines(trials)) return [...corners, ...combinations(steps.map(sharesOf))];
  const axes = steps.flatMap((count, axis) => sharesOf(count).map((share) => alongAxis(axis, share, dimensions)));
  const diagonals = sharesOf(Math.max(...steps)).flatMap((share) => corners.map((c) => c.map((end) => end * share)));
  return [...corners, ...axes, ...diagonals];
}

/** Every point of the tolerance that is judged: the samples, then the bottom of each close dip between them. */
export async function* tolerancePoints(trials: Trials, design: Design): AsyncGenerator<Design> {
  const { dimensions } = trials;
  // The wavelength is known once something has been traced.
  yield design;
  for (const offset of offsetsOf(trials)) yield shifted(design, offset, dimensions);

  for (const [axis, steps] of stepsOf(trials).entries()) {
    const at = (share: number) => shifted(design, alongAxis(axis, share, dimensions), dimensions);
    const shares = sharesOf(steps);
    const marginsDb: number[] = [];
    for (const share of shares) marginsDb.push(await trials.marginDb(at(share)));
    for (let k = 1; k < shares.length - 1; k++) {
      const [before, here, after] = marginsDb.slice(k - 1, k + 2);
      const bend = before - 2 * here + after;
      const vertex = (before - after) / (2 * bend);
      if (bend > 0 && Math.abs(vertex) < 1 && Math.min(before, here, after) < CLOSE_DB) {
        yield at(shares[k] + vertex / steps);
      }
    }
  }
}

/** The first point of the tolerance that is found to fail, or null if the design holds throughout. */
export async function firstMiss(trials: Trials, design: Design): Promise<Design | null> {
  for await (const point of tolerancePoints(trials, design)) {
    if ((await trials.marginDb(point)) < 0) return point;
  }
  return null;
}

/** Whether the design and each corner of its tolerance can be built and are clear of the cones. Nothing is traced. */
export async function isAllowedThroughout(trials: Trials, design: Design): Promise<boolean> {
  const corners = cornersOf(trials.dimensions).map((corner) => shifted(design, corner, trials.dimensions));
  for (const point of [design, ...corners]) {
    if (!(await trials.layout(point)).allowed) return false;
  }
  return true;
}
