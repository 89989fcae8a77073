import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { World } from "../../../mesh/world.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";
import type { Side } from "../paths/leg.ts";
import type { Delays } from "./delays.ts";
import { Kernel } from "./kernel.ts";
import type { LitSegment } from "./lit-segment.ts";
import { Losses } from "./losses.ts";
import { At, PairGeometry } from "./pair-geometry.ts";

/** The integrand of theory.md (9), for a point on each of two segments. */
export class Integrand {
  readonly geometry = new PairGeometry();
  readonly kernels = [new Kernel(), new Kernel()] as const;
  /** How far each kernel's pole is smoothed. */
  readonly blursRad = new Float64Array(2);
  /** After `weigh`: the 2 × 2 matrix from the first edge's β and φ components to the second's. */
  readonly transfer = new Float64Array(4);
  /** The places at which each antenna's pattern was last taken. */
  private readonly lookedM = new Float64Array(2);
  private readonly matrix: Float64Array;
  private ends: readonly [WedgeEnd, WedgeEnd];
  private readonly losses: Losses;
  private scale = 1;
  /** After `weigh`: the integrand's size apart from its kernels, and the cosine and sine of the turn between bases. */
  private readonly factors = new Float64Array(3);

  constructor(
    world: World,
    wavenumberPerM: number,
    private readonly tx: WedgeEnd,
    private readonly rx: WedgeEnd,
  ) {
    this.ends = [tx, rx];
    this.losses = new Losses(world, wavenumberPerM, this.geometry, this.kernels);
    this.matrix = new Float64Array(2 * tx.pattern.ports * rx.pattern.ports);
  }

  start(first: LitSegment, second: LitSegment, side: Side): void {
    this.geometry.set(first, second);
    this.kernels[0].start(first, side);
    this.kernels[1].start(second, side);
    this.scale = (first.nu * second.nu * first.weight * second.weight * (side ? 0.5 : 1)) / (4 * Math.PI) ** 2;
  }

  /**
   * Places the antennas on the two edges. Call it after `start` and `PairGeometry.findShortest`, and before any `add`.
   * `receiverFirst` says that the first segment is the receiver's.
   */
  attach(receiverFirst: boolean): void {
    this.ends = receiverFirst ? [this.rx, this.tx] : [this.tx, this.rx];
    this.ends[0].place(this.geometry.first.wedge, this.geometry.first.reflections);
    this.ends[1].place(this.geometry.second.wedge, this.geometry.second.reflections);
    this.lookedM.fill(Number.NaN);
    this.losses.place();
    if (!this.losses.any) return;
    const firstM = this.geometry.nearestM[0];
    const secondM = this.geometry.nearestM[1];
    const lengthM = this.geometry.place(firstM, secondM);
    if (this.turn()) this.losses.fix([firstM, secondM], lengthM);
  }

  /**
   * Points both kernels along the leg that `geometry` was last placed on. Returns false if the leg is outside either
   * wedge.
   */
  turn(): boolean {
    const { leg } = this.geometry;
    return (
      leg[At.Rho] > TOLERANCE_M &&
      leg[At.Second + At.Rho] > TOLERANCE_M &&
      this.kernels[0].turn(leg[At.X], leg[At.Y], leg[At.Rho]) &&
      this.kernels[1].turn(leg[At.Second + At.X], leg[At.Second + At.Y], leg[At.Second + At.Rho])
    );
  }

  /** Sets `transfer`, which is all of the integrand but the patterns and the phase. `turn` must have returned true. */
  weigh(firstM: number, secondM: number): void {
    const { geometry, kernels, transfer } = this;
    const { leg, lengthsM } = geometry;
    for (let i = 0; i < 2; i++) {
      const { rhoM, zM } = kernels[i].segment;
      const toAntenna = expSlope((i === 0 ? firstM : secondM) - zM, rhoM, lengthsM[2 * i]);
      const toOther = expSlope(-leg[At.Second * i + At.Z], leg[At.Second * i + At.Rho], lengthsM[1]);
      kernels[i].evaluate(toAntenna * toOther, this.blursRad[i]);
    }

    // The two ray-fixed bases differ by a turn about the leg, whose cosine is β₁·β₂ and whose sine is φ₁·β₂.
    const rhos = leg[At.Rho] * leg[At.Second + At.Rho];
    const cosine = (geometry.alignment * lengthsM[1] ** 2 + leg[At.Z] * leg[At.Second + At.Z]) / rhos;
    const sine = (geometry.twistM * lengthsM[1]) / rhos;
    const a = kernels[0].parts;
    const b = kernels[1].parts;
    const size = this.scale / (lengthsM[0] * lengthsM[1] * lengthsM[2]);
    this.factors[0] = size;
    this.factors[1] = cosine;
    this.factors[2] = sine;
    transfer[0] = size * cosine * (a[0] * b[0] + a[1] * b[1]);
    transfer[1] = -size * sine * (a[0] * b[2] + a[1] * b[3]);
    transfer[2] = -size * sine * (a[2] * b[0] + a[3] * b[1]);
    transfer[3] = -size * cosine * (a[2] * b[2] + a[3] * b[3]);
  }

  /** Adds the integrand at two places, times `weight` and delayed by `lateRad` more, to `delays`. */
  add(firstM: number, secondM: number, weight: number, lateRad: number, delays: Delays): void {
    const { geometry, ends, lookedM } = this;
    const lengthM = geometry.place(firstM, secondM);
    if (!this.turn()) return;
    this.weigh(firstM, secondM);
    for (let i = 0; i < 2; i++) {
      const zM = i === 0 ? firstM : secondM;
      if (lookedM[i] === zM) continue;
      lookedM[i] = zM;
      ends[i].look(ends[i].rhoM / geometry.lengthsM[2 * i], (zM - ends[i].zM) / geometry.lengthsM[2 * i]);
      if (ends[i].lossy) ends[i].absorb(this.losses.wavenumberPerM, lengthM);
    }
    if (this.losses.any) {
      this.losses.fix([firstM, secondM], lengthM);
      this.losses.couple(ends, ends[0] === this.rx, this.factors, this.matrix);
    } else this.couple();
    delays.add(lengthM, weight, lateRad, this.matrix);
  }

  /** Sets `matrix` for perfect conductors. */
  private couple(): void {
    const { tx, rx, transfer, matrix } = this;
    const across = this.ends[0] === tx ? 1 : 2;
    let i = 0;
    for (let r = 0; r < 2 * rx.pattern.ports; r += 2) {
      const betaRe = transfer[0] * rx.beta[r] + transfer[across] * rx.phi[r];
      const betaIm = transfer[0] * rx.beta[r + 1] + transfer[across] * rx.phi[r + 1];
      const phiRe = transfer[3 - across] * rx.beta[r] + transfer[3] * rx.phi[r];
      const phiIm = transfer[3 - across] * rx.beta[r + 1] + transfer[3] * rx.phi[r + 1];
      for (let t = 0; t < 2 * tx.pattern.ports; t += 2) {
        matrix[i++] = betaRe * tx.beta[t] - betaIm * tx.beta[t + 1] + phiRe * tx.phi[t] - phiIm * tx.phi[t + 1];
        matrix[i++] = betaRe * tx.beta[t + 1] + betaIm * tx.beta[t] + phiRe * tx.phi[t + 1] + phiIm * tx.phi[t];
      }
    }
  }
}

/** e^{asinh(z/ρ)}, without cancellation. */
const expSlope = (zM: number, rhoM: number, lengthM: number): number =>
  zM > 0 ? (lengthM + zM) / rhoM : rhoM / (lengthM - zM);
