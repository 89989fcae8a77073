import type { Vec3 } from "../math/vector.ts";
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

/** Paths added up, for each frequency. Amplitudes are f_rx·f_tx·e^{−jkd}/d in free space. */
export interface Sums {
  /** A complex matrix of ports for each frequency, one after another. */
  readonly coherent: Float64Array;
  /** Over the paths, each in its own worst polarisation: the sum of squared amplitudes, and of amplitudes. */
  readonly power: Float64Array;
  readonly bound: Float64Array;
  readonly count: number;
  readonly strongest: readonly (readonly RankedRoute[])[];
}

/** Something that can write its matrix of ports for any frequency. */
export interface Response {
  evaluate(wavenumberPerM: number, out: Float64Array): void;
}

export class Tally {
  private readonly coherent: Float64Array;
  private readonly power: Float64Array;
  private readonly bound: Float64Array;
  private readonly strongest: RankedRoute[][];
  private readonly matrix: Float64Array;
  private count = 0;

  constructor(
    private readonly wavenumbersPerM: readonly number[],
    private readonly txPorts: number,
    rxPorts: number,
    private readonly listed: number,
  ) {
    this.matrix = new Float64Array(2 * txPorts * rxPorts);
    this.coherent = new Float64Array(wavenumbersPerM.length * this.matrix.length);
    this.power = new Float64Array(wavenumbersPerM.length);
    this.bound = new Float64Array(wavenumbersPerM.length);
    this.strongest = wavenumbersPerM.map(() => []);
  }

  /** `describe` is called only for a path that is among the strongest so far. */
  add(response: Response, describe: () => Route): void {
    const { matrix, listed } = this;
    let route: Route | undefined;
    this.count++;
    for (let f = 0; f < this.wavenumbersPerM.length; f++) {
      response.evaluate(this.wavenumbersPerM[f], matrix);
      for (let i = 0; i < matrix.length; i++) this.coherent[f * matrix.length + i] += matrix[i];
      const amplitudePerM = strongestCoupling(matrix, this.txPorts);
      this.power[f] += amplitudePerM * amplitudePerM;
      this.bound[f] += amplitudePerM;

      const ranked = this.strongest[f];
      if (listed === 0 || !(amplitudePerM > (ranked.length < listed ? 0 : ranked[listed - 1].amplitudePerM))) continue;
      route ??= describe();
      const place = ranked.findLastIndex((other) => other.amplitudePerM >= amplitudePerM) + 1;
      ranked.splice(place, 0, { amplitudePerM, route });
      if (ranked.length > listed) ranked.pop();
    }
  }

  get sums(): Sums {
    const { coherent, power, bound, count, strongest } = this;
    return { coherent, power, bound, count, strongest };
  }
}

/** Adds slices in the order given, so that the threads that made them change no digit. */
export function addSums(slices: readonly Sums[], listed: number): Sums {
  const total = (key: "coherent" | "power" | "bound") =>
    slices[0][key].map((_, i) => slices.reduce((sum, slice) => sum + slice[key][i], 0));
  return {
    coherent: total("coherent"),
    power: total("power"),
    bound: total("bound"),
    count: slices.reduce((sum, slice) => sum + slice.count, 0),
    strongest: slices[0].strongest.map((_, f) =>
      slices
        .flatMap((slice) => slice.strongest[f])
        .sort((a, b) => b.amplitudePerM - a.amplitudePerM)
        .slice(0, listed),
    ),
  };
}
