import type { Response } from "../../../em/response.ts";
import { LOBATTO_WEIGHTS, NODES, type Taps } from "../../../math/filon.ts";
import { couple } from "./wedge-end.ts";
import type { WedgePassage } from "./wedge-passage.ts";

/** Within this detour of the diffraction point the phase turns little at any allowed frequency, and plain sampling serves. */
const CORE_M = 2e-5;
/** Outside the core the amplitude falls as a power of the detour, so each panel may multiply the detour by this. */
const GROWTH = 1.8;
const WIDEST_ETA = 2;
const WIDEST_TURN_RAD = 0.6;

/**
 * The line integral of theory.md (5) along a segment of an edge, as taps against path length. The kernel is the
 * Biot–Tolstoy–Medwin one, in the form of Svensson, Calamia and Nakanishi, Acta Acustica 95(3), 2009.
 *
 * It runs in η, which is zero at the diffraction point, and for which dz/(m·l) = dη/L.
 * Each side of the diffraction point is marched outward in h = sinh(|η|/2).
 */
export class EdgeIntegral {
  /** For each of the four terms, sin(νx)/2 and sin²(νx/2). */
  private readonly terms = new Float64Array(8);
  /** Both rays' parts across and along the edge at the last `aim`, and at the start of the panel. */
  private readonly rays = new Float64Array(4);
  private readonly startRays = new Float64Array(4);
  /** The kernel at each node of the core, or at one of a panel, in `parts` sums: I and R, or else the four terms. */
  private readonly weights = new Float64Array(20);
  private parts = 2;
  /** For a lossy path: the frequency that the taps are for, and a node's terms as complex numbers. */
  private wavenumberPerM = 0;
  private readonly lossyTerms = new Float64Array(8);
  private readonly turnSquared: number;
  /** 4ρρ′. */
  private spreadM2 = 0;

  constructor(
    private readonly passage: WedgePassage,
    private readonly taps: Taps,
  ) {
    this.turnSquared =
      Math.min(WIDEST_TURN_RAD, passage.tx.pattern.resolutionRad, passage.rx.pattern.resolutionRad) ** 2;
  }

  /** The segment between two distances along the edge. It holds until `passage` is placed again. */
  over(fromM: number, toM: number): Response {
    if (this.passage.lossy) return this.refitted(fromM, toM);
    this.fit(fromM, toM);
    return this.taps;
  }

  /** Materials make the amplitudes depend on frequency, so each frequency has taps of its own. */
  private refitted(fromM: number, toM: number): Response {
    return {
      evaluate: (wavenumberPerM, out) => {
        this.wavenumberPerM = wavenumberPerM;
        this.fit(fromM, toM);
        this.taps.evaluate(wavenumberPerM, out);
      },
    };
  }

  private fit(fromM: number, toM: number): void {
    const { tx, rx, nu, offsetsRad, lossy } = this.passage;
    this.taps.clear();
    this.parts = lossy ? 4 : 2;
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
    const { shortestM } = this.passage;
    const excess = this.spreadM2 * h * h;
    return excess / (shortestM + Math.sqrt(shortestM * shortestM + excess));
  }

  private hAt(detourM: number): number {
    return Math.sqrt((detourM * (2 * this.passage.shortestM + detourM)) / this.spreadM2);
  }

  /** Finds both rays to the point of the edge at h. With e^a = (z − z′ + m)/ρ′ and e^b likewise, a + b = η. */
  private aim(side: number, h: number): void {
    const { tx, rx, shortestM } = this.passage;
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
    const { nu } = this.passage;
    return nu === 0.5 ? (h * h) / (2 + 2 * Math.sqrt(1 + h * h)) : Math.sinh(nu * Math.asinh(h)) ** 2;
  }

  /** The sum of B over one part of the terms. */
  private kernel(part: number, span: number): number {
    const t = this.terms;
    if (this.parts === 4) return t[2 * part] / (span + t[2 * part + 1]);
    return t[4 * part] / (span + t[4 * part + 1]) + t[4 * part + 2] / (span + t[4 * part + 3]);
  }

  /** The integral of `kernel` over η between two values of tanh(νη/2). */
  private kernelArea(part: number, from: number, to: number): number {
    let area = 0;
    const width = 8 / this.parts;
    for (let i = width * part; i < width * (part + 1); i += 2) {
      const cotangent = this.terms[i] / this.terms[i + 1];
      if (Number.isFinite(cotangent)) area += Math.atan(to * cotangent) - Math.atan(from * cotangent);
    }
    return (2 * area) / this.passage.nu;
  }

  /** Writes the node at h, whose kernel starts at `first` in `weights`. */
  private write(side: number, h: number, first: number, offset: number): void {
    const { passage, weights, lossyTerms, taps } = this;
    const { tx, rx, nu } = passage;
    this.aim(side, h);
    tx.look(this.rays[0], this.rays[1]);
    rx.look(this.rays[2], this.rays[3]);
    const factor = -nu / (4 * Math.PI);
    if (passage.lossy) {
      for (let term = 0; term < 4; term++) lossyTerms[2 * term] = factor * weights[first + term];
      passage.coupleLossy(
        lossyTerms,
        this.wavenumberPerM,
        passage.shortestM + this.detourAt(h),
        taps.amplitudes,
        offset,
      );
      return;
    }
    const incident = weights[first];
    const reflected = weights[first + 1];
    couple(tx, rx, factor * (incident - reflected), factor * (incident + reflected), taps.amplitudes, offset);
  }

  private fillPanel(side: number, from: number, to: number, count: number): void {
    const nearM = this.detourAt(from);
    const halfM = (this.detourAt(to) - nearM) / 2;
    const offset = this.taps.open(this.passage.shortestM + nearM + halfM, halfM, count);
    const nodes = NODES[count];
    for (let n = 0; n < count; n++) {
      const h = this.hAt(nearM + halfM * (1 + nodes[n]));
      // dη/L = dL/(ρρ′·sinh η).
      const density = 2 / (this.spreadM2 * h * Math.sqrt(1 + h * h));
      const span = this.spanAt(h);
      for (let part = 0; part < this.parts; part++) this.weights[part] = density * this.kernel(part, span);
      this.write(side, h, 0, offset + n * this.taps.size);
    }
  }

  /** Near a shadow boundary B has a peak of any narrowness at the diffraction point. Its exact area goes to the nearest node. */
  private sampleCore(side: number, from: number, to: number): void {
    const { nu, shortestM } = this.passage;
    const first = Math.asinh(from);
    const last = Math.asinh(to);
    const { weights, parts } = this;
    for (let part = 0; part < parts; part++) {
      weights[part] = this.kernelArea(part, Math.tanh(nu * first), Math.tanh(nu * last));
    }
    for (let n = 4; n >= 0; n--) {
      const h = Math.sinh(first + ((last - first) * (1 + NODES[5][n])) / 2);
      const span = this.spanAt(h);
      const lengthM = shortestM + this.detourAt(h);
      for (let part = 0; part < parts; part++) {
        if (n > 0) {
          weights[parts * n + part] = LOBATTO_WEIGHTS[n] * (last - first) * this.kernel(part, span);
          weights[part] -= weights[parts * n + part];
        }
        weights[parts * n + part] /= lengthM;
      }
      this.write(side, h, parts * n, this.taps.open(lengthM, 0, 1));
    }
  }
}
