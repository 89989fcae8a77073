import { strongestCoupling } from "../../../em/polarization.ts";

/** Up to so many pairs of rims, every one is listed. */
const FEW_PAIRS = 2e4;

// Both are times the square root of `prune`, and over the field found so far.
/** What the weakest listed pairs may add up to. */
const SLIGHT = 1.5;
/** The weakest pair that is listed at all, from `MANY_PAIRS` on. With fewer it is less in proportion. */
const FLOOR = 0.07;
export const MANY_PAIRS = 3e6;
/** Where the pairs carry a link, several times as many lie near the floor, so their field raises it less. */
const CROWDED = 0.5;

/** Pairs are added in phase too, for the sake of faceted rims, but that sum may be so many times larger. */
const IN_PHASE_ALLOWANCE = 10;
/** However well pairs cancel, their field is taken to hold this share of their power. */
const DEEPEST_NULL = 1 / 16;

/**
 * What one slice of a link's pairs may neglect. It takes the other slices to have found as much as itself, so that
 * none waits for another.
 */
export class Pruning {
  /** Whether there are so many pairs that they must go through the sieve. */
  readonly sifts: boolean;
  private foundPower = 0;
  private readonly found: Float64Array;

  constructor(
    private readonly prune: number,
    private readonly pairs: number,
    private readonly slices: number,
    private readonly firstOrder: number,
    private readonly ports: readonly [tx: number, rx: number],
  ) {
    this.sifts = pairs > FEW_PAIRS && prune > 0;
    this.found = new Float64Array(2 * ports[0] * ports[1]);
  }

  /** Takes in a pair's matrix of ports, and returns its power. */
  note(matrix: Float64Array): number {
    const power = strongestCoupling(matrix, this.ports[0]) ** 2;
    this.foundPower += power;
    for (let i = 0; i < matrix.length; i++) this.found[i] += matrix[i];
    return power;
  }

  /** The estimate under which a pair is not listed. */
  get floor(): number {
    return this.sifts ? FLOOR * Math.min(1, this.pairs / MANY_PAIRS) * this.scale(CROWDED) : 0;
  }

  /**
   * How far the next pair counts, given the squared and the plain estimates of it and all weaker ones. They fade out
   * once they are slight together, since a sharp cut would show as steps in a sweep.
   */
  fade(restPower: number, restBound: number): number {
    if (this.prune === 0) return 1;
    const rest = Math.max(
      Math.sqrt(this.slices * Math.max(0, restPower)),
      (this.slices * restBound) / IN_PHASE_ALLOWANCE,
    );
    return Math.min(1, rest / (SLIGHT * this.scale(1)) - 1);
  }

  /** The root of `prune` times the field found so far, of which the pairs' part counts by `weight`. */
  private scale(weight: number): number {
    const { foundPower } = this;
    // The rims of a real mesh largely cancel each other, so there their powers overstate the field.
    const inPhase = this.sifts ? strongestCoupling(this.found, this.ports[0]) ** 2 : foundPower;
    const power = Math.min(foundPower, Math.max(inPhase, DEEPEST_NULL * foundPower));
    return Math.sqrt(this.prune * (this.firstOrder ** 2 + weight ** 2 * this.slices * power));
  }
}
