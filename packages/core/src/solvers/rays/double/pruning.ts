import { strongestCoupling } from "../../../em/polarization.ts";

/** Up to this many pairs of segments, none is culled. */
const FEW_PAIRS = 2e4;

// `NEGLIGIBLE` and `FLOOR` are in units of √`prune` times the field found so far.
/** The weakest listed pairs are left out if their estimates add up to less than this. */
const NEGLIGIBLE = 1.5;
/** Pairs weaker than this are culled. Under `MANY_PAIRS` pairs, the floor falls in proportion to their number. */
const FLOOR = 0.07;
export const MANY_PAIRS = 3e6;
/**
 * The weight of the pairs' own field in setting the floor. It is under 1 because, where pairs carry a link, several
 * times as many lie near the floor.
 */
const OWN_FIELD_WEIGHT = 0.5;

/**
 * The pairs on a faceted curve add in phase, so the in-phase sum of the neglected pairs is limited too. It may be this
 * many times the limit on their power sum.
 */
const IN_PHASE_ALLOWANCE = 10;
/** However well pairs cancel, their field is taken to hold at least this fraction of their power sum. */
const DEEPEST_NULL = 1 / 16;

/**
 * Decides which pairs one slice of a link may neglect. It assumes that each other slice has found as much as this one,
 * so that no slice waits for another.
 */
export class Pruning {
  /** Whether there are so many pairs that they must be culled. */
  readonly culls: boolean;
  private foundPower = 0;
  private readonly found: Float64Array;

  constructor(
    private readonly prune: number,
    private readonly pairs: number,
    private readonly slices: number,
    private readonly firstOrder: number,
    private readonly ports: readonly [tx: number, rx: number],
  ) {
    this.culls = pairs > FEW_PAIRS && prune > 0;
    this.found = new Float64Array(2 * ports[0] * ports[1]);
  }

  /** Records a summed pair's matrix of ports, and returns its power. */
  note(matrix: Float64Array): number {
    const power = strongestCoupling(matrix, this.ports[0]) ** 2;
    this.foundPower += power;
    for (let i = 0; i < matrix.length; i++) this.found[i] += matrix[i];
    return power;
  }

  /** The estimate under which a pair is not listed. */
  get floor(): number {
    return this.culls ? FLOOR * Math.min(1, this.pairs / MANY_PAIRS) * this.scale(OWN_FIELD_WEIGHT) : 0;
  }

  /**
   * The weight of the next pair, given the sums of the squares and of the estimates of it and all weaker pairs. It
   * falls steadily to zero as they become negligible, since a sharp cut would show as steps in a sweep.
   */
  blend(restPower: number, restBound: number): number {
    if (this.prune === 0) return 1;
    const rest = Math.max(
      Math.sqrt(this.slices * Math.max(0, restPower)),
      (this.slices * restBound) / IN_PHASE_ALLOWANCE,
    );
    return Math.min(1, rest / (NEGLIGIBLE * this.scale(1)) - 1);
  }

  /** √`prune` times the field found so far, in which the pairs' own field is multiplied by `weight`. */
  private scale(weight: number): number {
    const { foundPower } = this;
    // The segments of a real mesh largely cancel each other, so there their powers overstate the field.
    const inPhase = this.culls ? strongestCoupling(this.found, this.ports[0]) ** 2 : foundPower;
    const power = Math.min(foundPower, Math.max(inPhase, DEEPEST_NULL * foundPower));
    return Math.sqrt(this.prune * (this.firstOrder ** 2 + weight ** 2 * this.slices * power));
  }
}
