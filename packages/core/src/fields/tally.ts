import type { Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { strongestCoupling } from "./polarization.ts";

/** The way that a path takes. */
export interface Route {
  readonly kind: string;
  readonly lengthM: number;
  /** The interactions alone, without the two ends. */
  readonly points: readonly Vec3[];
  /** The position in the scene's list of the object at each interaction. */
  readonly objects: readonly number[];
}

export interface RankedRoute {
  readonly amplitudePerM: number;
  readonly route: Route;
}

/** What makes a path a poor guide to the paths that were left out. Each is a bit of a mask. */
export enum Trait {
  /** It has all the interactions that the depth allows. */
  Deepest = 0,
  /** It crosses between two surfaces that face each other, where waves go back and forth. */
  Trapped = 1,
  /** It crosses a gap of about a wavelength. */
  Narrow = 2,
  /** It is a wrap over a coating, which wraps take for bare metal. */
  CoatedWrap = 3,
  /** It is a wrap that has an image in a mirror, which wraps leave out. */
  MirroredWrap = 4,
  /** It is a wrap on the very shadow boundary of a surface that curves both ways. */
  Horizon = 5,
}
export const TRAITS = 6;

/** Room for the largest matrix of ports, since an imported pattern may have more ports at some frequencies. */
export const MATRIX_STRIDE = 12;

/** Paths added up, for each frequency. Amplitudes are f_rx·f_tx·e^{−jkd}/d in free space. */
export interface Sums {
  /** A complex matrix of ports for each frequency, `MATRIX_STRIDE` apart. */
  readonly coherent: Float64Array;
  /** Over the paths, each in its own worst polarisation: the sum of squared amplitudes, and of amplitudes. */
  readonly power: Float64Array;
  readonly bound: Float64Array;
  /** For each frequency and `Trait`, the part of `power` in paths that have it. */
  readonly traitPower: Float64Array;
  /** For each frequency, an estimate of the power in paths that were found but not summed. */
  readonly skippedPower: Float64Array;
  /** For each frequency, how many paths were summed. */
  readonly counts: Float64Array;
  readonly strongest: readonly (readonly RankedRoute[])[];
}

/** Something that can write its matrix of ports for any frequency. */
export interface Response {
  evaluate(wavenumberPerM: number, out: Float64Array): void;
  /** Whether it is a path at all at this frequency. Absent where it always is. */
  countsAt?(wavenumberPerM: number): boolean;
}

/** Is shown every path at every frequency, with its matrix of ports. */
export type Watcher = (route: Route, wavenumberPerM: number, matrix: Float64Array) => void;

export interface WatchedSolver extends Solver {
  readonly watch?: Watcher;
}

export class Tally {
  private readonly coherent: Float64Array;
  private readonly power: Float64Array;
  private readonly bound: Float64Array;
  private readonly traitPower: Float64Array;
  private readonly skippedPower: Float64Array;
  private readonly strongest: RankedRoute[][];
  private readonly matrix: Float64Array;
  private readonly counts: Float64Array;

  constructor(
    readonly wavenumbersPerM: readonly number[],
    private readonly txPorts: number,
    rxPorts: number,
    private readonly listed: number,
    private readonly watch?: Watcher,
  ) {
    this.matrix = new Float64Array(2 * txPorts * rxPorts);
    this.coherent = new Float64Array(wavenumbersPerM.length * MATRIX_STRIDE);
    this.power = new Float64Array(wavenumbersPerM.length);
    this.bound = new Float64Array(wavenumbersPerM.length);
    this.traitPower = new Float64Array(TRAITS * wavenumbersPerM.length);
    this.skippedPower = new Float64Array(wavenumbersPerM.length);
    this.counts = new Float64Array(wavenumbersPerM.length);
    this.strongest = wavenumbersPerM.map(() => []);
  }

  /** `describe` is called only for a path that is watched, or among the strongest so far. */
  add(response: Response, describe: () => Route, traits = 0): void {
    const { matrix, listed } = this;
    let route: Route | undefined;
    for (let f = 0; f < this.wavenumbersPerM.length; f++) {
      if (response.countsAt?.(this.wavenumbersPerM[f]) === false) continue;
      this.counts[f]++;
      response.evaluate(this.wavenumbersPerM[f], matrix);
      for (let i = 0; i < matrix.length; i++) this.coherent[f * MATRIX_STRIDE + i] += matrix[i];
      const amplitudePerM = strongestCoupling(matrix, this.txPorts);
      this.power[f] += amplitudePerM * amplitudePerM;
      this.bound[f] += amplitudePerM;
      for (let trait = 0; traits >> trait > 0; trait++) {
        if ((traits >> trait) & 1) this.traitPower[TRAITS * f + trait] += amplitudePerM * amplitudePerM;
      }

      if (this.watch) {
        route ??= describe();
        this.watch(route, this.wavenumbersPerM[f], matrix);
      }

      const ranked = this.strongest[f];
      if (listed === 0 || !(amplitudePerM > (ranked.length < listed ? 0 : ranked[listed - 1].amplitudePerM))) continue;
      route ??= describe();
      const place = ranked.findLastIndex((other) => other.amplitudePerM >= amplitudePerM) + 1;
      ranked.splice(place, 0, { amplitudePerM, route });
      if (ranked.length > listed) ranked.pop();
    }
  }

  skip(power: number): void {
    for (let f = 0; f < this.skippedPower.length; f++) this.skippedPower[f] += power;
  }

  get sums(): Sums {
    const { coherent, power, bound, traitPower, skippedPower, counts, strongest } = this;
    return { coherent, power, bound, traitPower, skippedPower, counts, strongest };
  }
}
