// The sums over paths that every solver returns, and how to put them together.
import type { Vec3 } from "../math/vector.ts";
import { mergeStrongPaths, type StrongPaths } from "./strong-paths.ts";

/** A path as a result lists it. */
export interface PathSummary {
  readonly kind: string;
  readonly lengthM: number;
  /** The interactions alone, without the two ends. */
  readonly points: readonly Vec3[];
  /** The position in the scene's list of the object at each interaction. */
  readonly objects: readonly number[];
  /**
   * The unit normal at each reflection, and the edge's unit direction at each diffraction, of either sign. Without
   * them the path is bundled only with those that run close beside it.
   */
  readonly axes?: readonly Vec3[];
}

export interface RankedPath {
  readonly amplitudePerM: number;
  readonly path: PathSummary;
}

/** What makes a path a poor guide to the paths that were left out. Each is a bit of a mask. */
export enum Trait {
  /** It has all the interactions that the depth allows. */
  Deepest = 0,
  /** It has gone back and forth many times between surfaces that face each other. */
  Trapped = 1,
  /** It crosses a gap of about a wavelength. */
  Narrow = 2,
  /** It is a creeping wave on the very shadow boundary of a surface that curves both ways. */
  Horizon = 3,
}
export const TRAITS = 4;

/** Room for the largest matrix of ports, since an imported pattern may have more ports at some frequencies. */
export const MATRIX_STRIDE = 12;

/** Paths added up, for each frequency. Amplitudes are f_rx·f_tx·e^{−jkd}/d in free space. */
export interface PathSums {
  /** A complex matrix of ports for each frequency, `MATRIX_STRIDE` apart. */
  readonly coherent: Float64Array;
  /** The sum of the paths' squared amplitudes, each in its own worst polarisation. Results give that of bundles. */
  readonly power: Float64Array;
  /** For each frequency and `Trait`, the part of `power` in paths that have it. */
  readonly traitPower: Float64Array;
  /** For each frequency, an estimate of the power in paths that were found but not summed. */
  readonly skippedPower: Float64Array;
  /** For each frequency, how many paths were summed. */
  readonly counts: Float64Array;
  readonly strongest: readonly (readonly RankedPath[])[];
  /** For each frequency, what `bundles.ts` needs to give the power sum and the in-phase bound. */
  readonly bundling: readonly Bundling[];
}

/** The paths at one frequency that wait to be bundled, or the levels that came of that. */
export type Bundling = Unbundled | BundleLevels;

export interface Unbundled {
  readonly wavenumberPerM: number;
  readonly txPorts: number;
  readonly strong: StrongPaths<PathSummary>;
}

/** Amplitudes, as in `PathSums`. */
export interface BundleLevels {
  readonly powerSumPerM: number;
  readonly boundPerM: number;
}

type Column = Exclude<keyof PathSums, "strongest" | "bundling">;

const eachColumn = (make: (column: Column) => Float64Array): Pick<PathSums, Column> => ({
  coherent: make("coherent"),
  power: make("power"),
  traitPower: make("traitPower"),
  skippedPower: make("skippedPower"),
  counts: make("counts"),
});

/** Adds slices in the order given, so that the threads that made them change no digit. */
export function addSums(slices: readonly PathSums[], listed: number): PathSums {
  return {
    ...eachColumn((column) => slices[0][column].map((_, i) => slices.reduce((sum, s) => sum + s[column][i], 0))),
    strongest: slices[0].strongest.map((_, f) =>
      slices
        .flatMap((slice) => slice.strongest[f])
        .sort((a, b) => b.amplitudePerM - a.amplitudePerM)
        .slice(0, listed),
    ),
    bundling: slices[0].bundling.map((_, f) => addBundling(slices.map((slice) => slice.bundling[f]))),
  };
}

/** Levels are only ever worked out for a whole sum, so each slice that has them has the same. */
function addBundling(slices: readonly Bundling[]): Bundling {
  const [first] = slices;
  if (!("strong" in first)) return first;
  return { ...first, strong: mergeStrongPaths(slices.flatMap((slice) => ("strong" in slice ? [slice.strong] : []))) };
}

/** Sums each run of frequencies that share their keys at once, and puts the runs back together. */
export function sumInGroups(
  frequencies: readonly number[],
  keysOf: (frequency: number) => readonly unknown[],
  sum: (group: readonly number[]) => PathSums,
): PathSums {
  // Sorted, frequencies with the same keys are neighbours.
  const order = Array.from(frequencies.keys()).sort((i, j) => frequencies[i] - frequencies[j]);
  const groups: number[][] = [];
  let last: readonly unknown[] = [];
  for (const index of order) {
    const keys = keysOf(frequencies[index]);
    if (groups.length === 0 || keys.some((key, i) => key !== last[i])) groups.push([]);
    groups[groups.length - 1].push(index);
    last = keys;
  }
  if (groups.length === 1) return sum(frequencies);

  const sources: { sums: PathSums; at: number }[] = [];
  for (const group of groups) {
    const sums = sum(group.map((index) => frequencies[index]));
    for (const [at, index] of group.entries()) sources[index] = { sums, at };
  }
  return {
    ...eachColumn((column) => {
      const size = sources[0].sums[column].length / sources[0].sums.power.length;
      return Float64Array.from({ length: size * sources.length }, (_, i) => {
        const { sums, at } = sources[Math.floor(i / size)];
        return sums[column][at * size + (i % size)];
      });
    }),
    strongest: sources.map(({ sums, at }) => sums.strongest[at]),
    bundling: sources.map(({ sums, at }) => sums.bundling[at]),
  };
}
