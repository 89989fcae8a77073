/** The mean of e^{−jφ} over a cell across which φ rises steadily by `riseRad`. */
export function cellMean(riseRad: number): number {
  const half = riseRad / 2;
  return Math.abs(half) < 0.5 ? 1 - (half * half) / 6 + (half * half) ** 2 / 120 : Math.sin(half) / half;
}

/**
 * The path between two points by way of a point on a line. Each is given by its distance ρ from the line and its place
 * z along it. η is as in theory.md (3), and is zero at the diffraction point.
 */
export class Detour {
  /** ρ and z of the first point, ρ and z of the second, and the shortest length. */
  private readonly p = new Float64Array(5);

  set(rhoA: number, zA: number, rhoB: number, zB: number): void {
    const { p } = this;
    p[0] = rhoA;
    p[1] = zA;
    p[2] = rhoB;
    p[3] = zB;
    p[4] = Math.sqrt((rhoA + rhoB) ** 2 + (zB - zA) ** 2);
  }

  get shortestM(): number {
    return this.p[4];
  }

  /** ρρ′. */
  private get productM2(): number {
    return this.p[0] * this.p[2];
  }

  lengthAt(zM: number): number {
    const { p } = this;
    return Math.sqrt(p[0] ** 2 + (zM - p[1]) ** 2) + Math.sqrt(p[2] ** 2 + (zM - p[3]) ** 2);
  }

  slopeAt(zM: number): number {
    const { p } = this;
    return (
      (zM - p[1]) / Math.sqrt(p[0] ** 2 + (zM - p[1]) ** 2) + (zM - p[3]) / Math.sqrt(p[2] ** 2 + (zM - p[3]) ** 2)
    );
  }

  etaAt(zM: number): number {
    const { p } = this;
    return Math.asinh((zM - p[1]) / p[0]) + Math.asinh((zM - p[3]) / p[2]);
  }

  /** The positive η at which the path is longer than the shortest by `detourM`. */
  etaFor(detourM: number): number {
    return 2 * Math.asinh(Math.sqrt((detourM * (2 * this.p[4] + detourM)) / (4 * this.productM2)));
  }

  lengthFor(expEta: number): number {
    return Math.sqrt(this.p[4] ** 2 + (this.productM2 * (expEta - 1) ** 2) / expEta);
  }

  /** The place along the line with the given e^η and length. */
  placeFor(expEta: number, lengthM: number): number {
    const { p } = this;
    const riseM = p[3] - p[1];
    const expA = riseM > 0 ? (lengthM + riseM) / (p[0] + p[2] / expEta) : (p[0] + p[2] * expEta) / (lengthM - riseM);
    return p[1] + (p[0] * (expA - 1 / expA)) / 2;
  }
}
