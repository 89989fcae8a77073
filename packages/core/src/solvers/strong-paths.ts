// The strongest paths of a sum at one frequency, each with its matrix of ports, so that they can be bundled later.

/** Bundling takes a time that grows as the square of this. */
export const MOST_STRONG = 256;
/** A path this far under the strongest, in amplitude, is not kept however few there are. */
const LEAST_FRACTION = 1e-3;

/** In no order. The numbers are packed, since a band of frequencies sends thousands of these between threads. */
export interface StrongPaths<Path> {
  readonly paths: readonly Path[];
  /** For each path its amplitude, and then its matrix. */
  readonly values: Float64Array;
  /** No path that was left out has more amplitude. It depends on the whole sum, and not on how that was cut up. */
  readonly floorPerM: number;
}

/** Keeps the strongest of the paths that it is given. */
export class StrongPathPicker<Path> {
  /** A path that is no stronger than this need not be added. */
  floorPerM = 0;
  private paths: Path[] = [];
  private values: number[] = [];

  add(path: Path, amplitudePerM: number, matrix: ArrayLike<number>): void {
    this.paths.push(path);
    this.values.push(amplitudePerM);
    for (let i = 0; i < matrix.length; i++) this.values.push(matrix[i]);
    this.floorPerM = Math.max(this.floorPerM, LEAST_FRACTION * amplitudePerM);
    if (this.paths.length >= 2 * MOST_STRONG) this.dropWeakest();
  }

  picked(): StrongPaths<Path> {
    this.dropWeakest();
    const { paths, values, floorPerM } = this;
    return { paths: [...paths], values: Float64Array.from(values), floorPerM };
  }

  private dropWeakest(): void {
    const { paths, values } = this;
    const stride = values.length / paths.length;
    if (paths.length > MOST_STRONG) {
      const rising = Float64Array.from(paths, (_, p) => values[p * stride]).sort();
      // Paths that tie at the floor all go, so that their order has no effect.
      this.floorPerM = Math.max(this.floorPerM, rising[paths.length - MOST_STRONG - 1]);
    }
    const isKept = (p: number) => values[p * stride] > this.floorPerM;
    this.paths = paths.filter((_, p) => isKept(p));
    this.values = values.filter((_, i) => isKept(Math.floor(i / stride)));
  }
}

/** The strongest of several slices together. */
export function mergeStrongPaths<Path>(slices: readonly StrongPaths<Path>[]): StrongPaths<Path> {
  if (slices.length === 1) return slices[0];
  const picker = new StrongPathPicker<Path>();
  picker.floorPerM = slices.reduce((most, { floorPerM }) => Math.max(most, floorPerM), 0);
  for (const { paths, values } of slices) {
    const stride = values.length / paths.length;
    for (const [p, path] of paths.entries()) {
      const amplitudePerM = values[p * stride];
      if (amplitudePerM > picker.floorPerM)
        picker.add(path, amplitudePerM, values.subarray(p * stride + 1, (p + 1) * stride));
    }
  }
  return picker.picked();
}
