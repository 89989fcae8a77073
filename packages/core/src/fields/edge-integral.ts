import { LOBATTO_WEIGHTS, NODES, type Taps } from "./taps.ts";
import { couple } from "./wedge-end.ts";
import type { WedgeLink } from "./wedge-link.ts";

/** Within this detour of the apex the phase turns little at any allowed frequency, and plain sampling serves. */
const CORE_M = 2e-5;
/** Outside the core the amplitude falls as a power of the detour, so each panel may multiply the detour by this. */
const GROWTH = 1.8;
const WIDEST_ETA = 2;
const WIDEST_TURN_RAD = 0.6;

/**
 * The line integral of theory.md (5) along a stretch of an edge, as taps against path length.
 *
 * It runs in η, which is zero at the apex, the point of the shortest path, and for which dz/(m·l) = dη/L.
 * Each side of the apex is marched outward in h = sinh(|η|/2).
 */
export class EdgeIntegral {
  /** For each of the four terms, sin(νx)/2 and sin²(νx/2). */
  private readonly terms = new Float64Array(8);
  /** Both rays' parts across and along the edge at the last `aim`, and at the start of the panel. */
  private readonly rays = new Float64Array(4);
  private readonly startRays = new Float64Array(4);
  private readonly weights = new Float64Array(10);
  private readonly turnSquared: number;
  /** 4ρρ′. */
  private spreadM2 = 0;

  constructor(
    private readonly link: WedgeLink,
    private readonly taps: Taps,
  ) {
    this.turnSquared = Math.min(WIDEST_TURN_RAD, link.tx.pattern.resolutionRad, link.rx.pattern.resolutionRad) ** 2;
  }

  /** Adds the stretch between two distances along the edge that `link` is joined on. */
  add(fromM: number, toM: number): void {
    const { tx, rx, nu, offsetsRad } = this.link;
    this.spreadM2 = 4 * tx.rhoM * rx.rhoM;
    for (let term = 0; term < 4; term++) {
      const sine = Math.sin((nu * offsetsRad[term]) / 2);
      this.terms[2 * term] = sine * Math.sqrt(1 - sine * sine);
      this.terms[2 * term + 1] = sine * sine;
    }
    const from = Math.sinh((Math.asinh((fromM - tx.zM) / tx.rhoM) + Math.asinh((fromM - rx.zM) / rx.rhoM)) / 2);
    const to = Math.sinh((Math.asinh((toM - tx.zM) / tx.rhoM) + Math.asinh((toM - rx.zM) / rx.rhoM)) / 2);
    if (from < 0) this.march(-1, Math.max(0, -to), -from);
    if (to > 0) this.march(1, Math.max(0, from), to);
  }

  private march(side: number, start: number, end: number): void {
    const core = this.hAt(CORE_M);
    for (let from = start; from < end; ) {
      let to = Math.min(end, from < core ? core : this.hAt(GROWTH * this.detourAt(from)));
      if (to > 1) to = Math.min(to, Math.sinh(Math.asinh(from) + WIDEST_ETA / 2));
      this.aim(side, from);
      this.startRays.set(this.rays);
      let turn = this.turnTo(side, to);
      for (; turn > this.turnSquared; turn = this.turnTo(side, to)) {
        to = from + (to - from) * 0.9 * Math.sqrt(this.turnSquared / turn);
      }
      if (from < core) this.sampleCore(side, from, to);
      else this.fillPanel(side, from, to, to < 1.12 * from && 9 * turn < this.turnSquared ? 3 : 5);
      from = to;
    }
  }

  /** L less the shortest length, from L² − L₀² = 4ρρ′h². */
  private detourAt(h: number): number {
    const { shortestM } = this.link;
    const excess = this.spreadM2 * h * h;
    return excess / (shortestM + Math.sqrt(shortestM * shortestM + excess));
  }

  private hAt(detourM: number): number {
    return Math.sqrt((detourM * (2 * this.link.shortestM + detourM)) / this.spreadM2);
  }

  /** Finds both rays to the point of the edge at h. With e^a = (z − z′ + m)/ρ′ and e^b likewise, a + b = η. */
  private aim(side: number, h: number): void {
    const { tx, rx, shortestM } = this.link;
    const root = h + Math.sqrt(1 + h * h);
    const expEta = side > 0 ? root * root : 1 / (root * root);
    const lengthM = Math.sqrt(shortestM * shortestM + this.spreadM2 * h * h);
    const riseM = rx.zM - tx.zM;
    const expA =
      riseM > 0 ? (lengthM + riseM) / (tx.rhoM + rx.rhoM / expEta) : (tx.rhoM + rx.rhoM * expEta) / (lengthM - riseM);
    const expB = expEta / expA;
    const perA = 2 / (expA * expA + 1);
    const perB = 2 / (expB * expB + 1);
    this.rays[0] = expA * perA;
    this.rays[1] = 1 - perA;
    this.rays[2] = expB * perB;
    this.rays[3] = 1 - perB;
  }

  /** The square of the larger angle through which either ray turns between the panel's start and h. */
  private turnTo(side: number, h: number): number {
    this.aim(side, h);
    const { rays: a, startRays: b } = this;
    return Math.max((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2, (a[2] - b[2]) ** 2 + (a[3] - b[3]) ** 2);
  }

  /** sinh²(νη/2). */
  private spanAt(h: number): number {
    const { nu } = this.link;
    return nu === 0.5 ? (h * h) / (2 + 2 * Math.sqrt(1 + h * h)) : Math.sinh(nu * Math.asinh(h)) ** 2;
  }

  /** The sum of B over the incident (0) or the reflected (4) pair of terms. */
  private kernel(pair: number, span: number): number {
    const t = this.terms;
    return t[pair] / (span + t[pair + 1]) + t[pair + 2] / (span + t[pair + 3]);
  }

  /** The integral of `kernel` over η between two values of tanh(νη/2). */
  private kernelArea(pair: number, from: number, to: number): number {
    let area = 0;
    for (let i = pair; i < pair + 4; i += 2) {
      const cotangent = this.terms[i] / this.terms[i + 1];
      if (Number.isFinite(cotangent)) area += Math.atan(to * cotangent) - Math.atan(from * cotangent);
    }
    return (2 * area) / this.link.nu;
  }

  private write(side: number, h: number, incident: number, reflected: number, offset: number): void {
    const { tx, rx, nu } = this.link;
    this.aim(side, h);
    tx.look(this.rays[0], this.rays[1]);
    rx.look(this.rays[2], this.rays[3]);
    const factor = -nu / (4 * Math.PI);
    couple(tx, rx, factor * (incident - reflected), factor * (incident + reflected), this.taps.amplitudes, offset);
  }

  private fillPanel(side: number, from: number, to: number, count: number): void {
    const nearM = this.detourAt(from);
    const halfM = (this.detourAt(to) - nearM) / 2;
    const offset = this.taps.open(this.link.shortestM + nearM + halfM, halfM, count);
    const nodes = NODES[count];
    for (let n = 0; n < count; n++) {
      const h = this.hAt(nearM + halfM * (1 + nodes[n]));
      // dη/L = dL/(ρρ′·sinh η).
      const density = 2 / (this.spreadM2 * h * Math.sqrt(1 + h * h));
      const span = this.spanAt(h);
      this.write(side, h, density * this.kernel(0, span), density * this.kernel(4, span), offset + n * this.taps.size);
    }
  }

  /** Near a shadow boundary B has a peak of any narrowness at the apex. Its exact area goes to the nearest node. */
  private sampleCore(side: number, from: number, to: number): void {
    const { nu, shortestM } = this.link;
    const first = Math.asinh(from);
    const last = Math.asinh(to);
    const { weights } = this;
    weights[0] = this.kernelArea(0, Math.tanh(nu * first), Math.tanh(nu * last));
    weights[1] = this.kernelArea(4, Math.tanh(nu * first), Math.tanh(nu * last));
    for (let n = 4; n >= 0; n--) {
      const h = Math.sinh(first + ((last - first) * (1 + NODES[5][n])) / 2);
      if (n > 0) {
        const span = this.spanAt(h);
        weights[2 * n] = LOBATTO_WEIGHTS[n] * (last - first) * this.kernel(0, span);
        weights[2 * n + 1] = LOBATTO_WEIGHTS[n] * (last - first) * this.kernel(4, span);
        weights[0] -= weights[2 * n];
        weights[1] -= weights[2 * n + 1];
      }
      const lengthM = shortestM + this.detourAt(h);
      this.write(side, h, weights[2 * n] / lengthM, weights[2 * n + 1] / lengthM, this.taps.open(lengthM, 0, 1));
    }
  }
}
