import { diffractionPointM } from "../../../em/keller.ts";
import { writeLine } from "../paths/wedge-frame.ts";
import { type LitSegment, within } from "./lit-segment.ts";

/**
 * Offsets into `PairGeometry.leg`: the leg from the first segment to the second in each one's u, v and e, with its ρ
 * there.
 */
export enum At {
  X = 0,
  Y = 1,
  Z = 2,
  Rho = 3,
  Second = 4,
}

/** The geometry of the paths from one antenna, by a point on each of two segments, to the other antenna. */
export class PairGeometry {
  first!: LitSegment;
  second!: LitSegment;
  /** After `place`: the leg as it leaves each segment. */
  readonly leg = new Float64Array(8);
  /** After `place`: the lengths from the first antenna, between the segments, and to the second antenna. */
  readonly lengthsM = new Float64Array(3);
  /** After `findShortest`: the two diffraction points of the shortest path that stays within both segments. */
  readonly nearestM = new Float64Array(2);
  /** The second segment's origin and direction in the first's frame, then the first's in the second's. */
  private readonly lines = new Float64Array(12);

  set(first: LitSegment, second: LitSegment): void {
    this.first = first;
    this.second = second;
    writeLine(first, second, this.lines, 0);
    writeLine(second, first, this.lines, 6);
  }

  /** After `place`: the triple product of the first edge's direction, the leg and the second edge's direction. */
  get twistM(): number {
    return this.leg[At.X] * this.lines[4] - this.leg[At.Y] * this.lines[3];
  }

  /** The cosine of the angle between the edges. */
  get alignment(): number {
    return this.lines[5];
  }

  /** Sets `leg` and `lengthsM` for the path through a point of each segment, and returns its length. */
  place(firstM: number, secondM: number): number {
    const { leg, lines, lengthsM, first, second } = this;
    for (let axis = 0; axis < 3; axis++) {
      leg[axis] = lines[axis] + secondM * lines[3 + axis];
      leg[At.Second + axis] = lines[6 + axis] + firstM * lines[9 + axis];
    }
    leg[At.Z] -= firstM;
    leg[At.Second + At.Z] -= secondM;
    leg[At.Rho] = Math.sqrt(leg[At.X] ** 2 + leg[At.Y] ** 2);
    leg[At.Second + At.Rho] = Math.sqrt(leg[At.Second + At.X] ** 2 + leg[At.Second + At.Y] ** 2);
    lengthsM[0] = Math.sqrt(first.rhoM ** 2 + (firstM - first.zM) ** 2);
    lengthsM[1] = Math.sqrt(leg[At.Rho] ** 2 + leg[At.Z] ** 2) + 1e-12;
    lengthsM[2] = Math.sqrt(second.rhoM ** 2 + (secondM - second.zM) ** 2);
    return lengthsM[0] + lengthsM[1] + lengthsM[2];
  }

  /**
   * After `place`: how fast the length grows along the first (0) or the second (1) segment, at the place given there.
   */
  slope(which: number, zM: number): number {
    const antennaM = which === 0 ? this.first.zM : this.second.zM;
    return (zM - antennaM) / this.lengthsM[2 * which] - this.leg[At.Second * which + At.Z] / this.lengthsM[1];
  }

  /** After `place`: the second derivative of the length along one segment. */
  curvature(which: number): number {
    const { rhoM } = which === 0 ? this.first : this.second;
    const nearM = this.lengthsM[2 * which];
    const legM = this.lengthsM[1];
    return (rhoM / nearM) ** 2 / nearM + (this.leg[At.Second * which + At.Rho] / legM) ** 2 / legM;
  }

  /** The diffraction point on the second edge's whole line, for the path from a point of the first segment. */
  diffractionPointFrom(firstM: number): number {
    const { lines, second } = this;
    const rhoM = Math.sqrt((lines[6] + firstM * lines[9]) ** 2 + (lines[7] + firstM * lines[10]) ** 2);
    return diffractionPointM(rhoM, lines[8] + firstM * lines[11], second.rhoM, second.zM);
  }

  /**
   * The place from `fromM` to `toM` on the first edge that gives the shortest path, when the point on the second edge
   * may lie from `leastM` to `mostM`. The length is convex, so its slope changes sign once; false position with halving
   * (Illinois) finds where.
   */
  lowest(leastM: number, mostM: number, fromM = this.first.fromM, toM = this.first.toM): number {
    let low = fromM;
    let high = toM;
    let atLow = this.slopeOfBest(low, leastM, mostM);
    if (atLow >= 0) return low;
    let atHigh = this.slopeOfBest(high, leastM, mostM);
    if (atHigh <= 0) return high;
    for (let step = 0, side = 0; step < 60 && high - low > 1e-9; step++) {
      const middle = (low * atHigh - high * atLow) / (atHigh - atLow);
      const slope = this.slopeOfBest(middle, leastM, mostM);
      if (Math.abs(slope) < 1e-9) return middle;
      if (slope < 0) {
        if (side < 0) atHigh /= 2;
        low = middle;
        atLow = slope;
      } else {
        if (side > 0) atLow /= 2;
        high = middle;
        atHigh = slope;
      }
      side = slope;
    }
    return (low + high) / 2;
  }

  /** Finds `nearestM`, calls `place` there, and returns the path's length. */
  findShortest(): number {
    const { nearestM, second } = this;
    nearestM[0] = within(this.first, this.lowest(second.fromM, second.toM));
    nearestM[1] = within(second, this.diffractionPointFrom(nearestM[0]));
    return this.place(nearestM[0], nearestM[1]);
  }

  private slopeOfBest(firstM: number, leastM: number, mostM: number): number {
    this.place(firstM, Math.min(mostM, Math.max(leastM, this.diffractionPointFrom(firstM))));
    return this.slope(0, firstM);
  }
}
