import { strongestCoupling } from "../em/polarization.ts";
import type { Spectrum } from "../em/response.ts";
import { StrongPathPicker } from "./strong-paths.ts";
import { MATRIX_STRIDE, type PathSummary, type PathSums, type RankedPath, TRAITS } from "./sums.ts";

/** Is shown every path at every frequency, with its matrix of ports. */
export type Watcher = (path: PathSummary, wavenumberPerM: number, matrix: Float64Array) => void;

/** What one path adds to a sum. */
export interface Contribution {
  readonly spectrum: Spectrum;
  /** A factor for each frequency. Where it is zero the path is not counted. Default: 1. */
  readonly weights?: readonly number[];
  /** A mask of `Trait`s. */
  readonly traits?: number;
  /** Called only for a path that is watched, or among the few hundred strongest so far. */
  describe(): PathSummary;
}

/** Adds up the paths between two antennas, and lists the strongest. */
export class Tally {
  /** The count of numbers in a matrix of ports. */
  readonly matrixSize: number;
  private readonly totals: Omit<PathSums, "bundling">;
  private readonly strongest: RankedPath[][];
  private readonly pickers: StrongPathPicker<PathSummary>[];
  private readonly matrix: Float64Array;

  constructor(
    readonly wavenumbersPerM: readonly number[],
    private readonly txPorts: number,
    rxPorts: number,
    private readonly listed: number,
    private readonly watch?: Watcher,
  ) {
    const column = (width: number) => new Float64Array(width * wavenumbersPerM.length);
    this.matrixSize = 2 * txPorts * rxPorts;
    this.matrix = new Float64Array(this.matrixSize);
    this.strongest = wavenumbersPerM.map(() => []);
    this.pickers = wavenumbersPerM.map(() => new StrongPathPicker());
    this.totals = {
      coherent: column(MATRIX_STRIDE),
      power: column(1),
      traitPower: column(TRAITS),
      skippedPower: column(1),
      counts: column(1),
      strongest: this.strongest,
    };
  }

  /** Of the paths added so far. */
  get sums(): PathSums {
    const { txPorts, pickers } = this;
    const bundling = this.wavenumbersPerM.map((wavenumberPerM, f) => ({
      wavenumberPerM,
      txPorts,
      strong: pickers[f].picked(),
    }));
    return { ...this.totals, bundling };
  }

  add({ spectrum, weights, traits = 0, describe }: Contribution): void {
    const { matrix, listed, totals: sums } = this;
    let path: PathSummary | undefined;
    for (let f = 0; f < this.wavenumbersPerM.length; f++) {
      const weight = weights ? weights[f] : 1;
      if (!(weight > 0)) continue;
      sums.counts[f]++;
      for (let i = 0; i < matrix.length; i++) {
        matrix[i] = weight * spectrum[f * matrix.length + i];
        sums.coherent[f * MATRIX_STRIDE + i] += matrix[i];
      }
      const amplitudePerM = strongestCoupling(matrix, this.txPorts);
      sums.power[f] += amplitudePerM * amplitudePerM;
      for (let trait = 0; traits >> trait > 0; trait++) {
        if ((traits >> trait) & 1) sums.traitPower[TRAITS * f + trait] += amplitudePerM * amplitudePerM;
      }

      if (this.watch) {
        path ??= describe();
        this.watch(path, this.wavenumbersPerM[f], matrix);
      }

      if (amplitudePerM > this.pickers[f].floorPerM) {
        path ??= describe();
        this.pickers[f].add(path, amplitudePerM, matrix);
      }

      const ranked = this.strongest[f];
      if (listed === 0 || !(amplitudePerM > (ranked.length < listed ? 0 : ranked[listed - 1].amplitudePerM))) continue;
      path ??= describe();
      const place = ranked.findLastIndex((other) => other.amplitudePerM >= amplitudePerM) + 1;
      ranked.splice(place, 0, { amplitudePerM, path });
      if (ranked.length > listed) ranked.pop();
    }
  }

  /** Notes the estimated power of paths that were found but not summed: one for all frequencies, or each one's own. */
  skip(power: number | ((frequency: number) => number)): void {
    const { skippedPower } = this.totals;
    for (let f = 0; f < skippedPower.length; f++) skippedPower[f] += typeof power === "number" ? power : power(f);
  }
}
