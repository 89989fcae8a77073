import { Intervals } from "../../../math/intervals.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { WINDOW_RAD, windowAt } from "../../../math/window.ts";
import type { Side } from "../paths/leg.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Delays } from "./delays.ts";
import { cellMean, Detour } from "./detour.ts";
import type { Integrand } from "./integrand.ts";
import { PairVisibility } from "./pair-visibility.ts";
import { type Rim, within } from "./rim.ts";
import { At } from "./span.ts";

/** Cell sizes, in units of the length 1/√(k·L″) over which the phase bends by half a radian. */
const CELL = 0.8;
const CELL_AT_POLE = 0.4;
const WIDEST_ETA = 0.6;
const WIDEST_BLUR_RAD = 0.15;
const MOST_CELLS = 64;
const FAR_M = 1e5;

/** A number of cells that rounding cannot tip, where a length is a whole number of them. */
const cellsFor = (widths: number): number => Math.min(MOST_CELLS, Math.max(1, Math.ceil(widths - 1e-4)));

/**
 * Integrates over two rims. The inner integral, along the second, is its window about the apex plus a wave from each
 * end. Each of those three has a phase of its own along the first rim, and is integrated there in the same way.
 */
export class Quadrature {
  private readonly detour = new Detour();
  private readonly visible = new Intervals();
  /** For each rim, its pole's distance at the shortest way, and the finest cell that the pole calls for, in η. */
  private readonly clearancesRad = new Float64Array(2);
  private readonly finestRad = new Float64Array(2);
  private rims!: readonly [Rim, Rim];
  private readonly visibility: PairVisibility;

  constructor(
    context: QueryContext,
    private readonly integrand: Integrand,
    private readonly delays: Delays,
    private readonly k: number,
    private readonly resolutionRad: number,
  ) {
    this.visibility = new PairVisibility(context);
  }

  /** `rims` are the real ones. The integrand must be started on them, and its span must have sought its way. */
  integrate(rims: readonly [Rim, Rim], side: Side): void {
    const { integrand } = this;
    const { span, kernels } = integrand;
    this.rims = rims;
    this.visibility.start(rims, side);
    const lengthM = span.place(span.nearestM[0], span.nearestM[1]);
    const turned = integrand.turn();
    for (let i = 0; i < 2; i++) {
      const nearM = span.lengthsM[2 * i];
      const bendM = (rims[i].rhoM ** 2 * (lengthM - nearM)) / (nearM * lengthM);
      this.finestRad[i] = Math.min(WIDEST_BLUR_RAD, CELL_AT_POLE / Math.sqrt(this.k * bendM));
      this.clearancesRad[i] = turned ? kernels[i].clearanceRad : 1;
    }
    if (this.addWhole()) return;
    this.addWindows();
    this.addEndWave(within(rims[1], rims[1].fromM), -1);
    this.addEndWave(within(rims[1], rims[1].toM), 1);
  }

  /** The widest step in η that follows a rim's kernel. */
  private poleStep(rim: number): number {
    return Math.min(WIDEST_ETA, this.resolutionRad, Math.max(this.finestRad[rim], 0.7 * this.clearancesRad[rim]));
  }

  private blurFor(rim: number, stepRad: number): number {
    return Math.max(this.finestRad[rim], stepRad - 0.45 * this.clearancesRad[rim]);
  }

  /** Two segments short enough to be one cell, as most of a real mesh's are. */
  private addWhole(): boolean {
    const { integrand, rims, k } = this;
    const { span } = integrand;
    const middles = [(rims[0].fromM + rims[0].toM) / 2, (rims[1].fromM + rims[1].toM) / 2];
    span.place(middles[0], middles[1]);
    let weight = 1;
    let lateRad = 0;
    for (let i = 0; i < 2; i++) {
      const widthM = rims[i].toM - rims[i].fromM;
      const bendRad = k * span.curvature(i) * widthM ** 2;
      const stepRad = widthM * (1 / span.lengthsM[2 * i] + 1 / span.lengthsM[1]);
      if (bendRad > CELL ** 2 || stepRad > Math.min(this.poleStep(0), this.poleStep(1))) return false;
      weight *= widthM * cellMean(k * span.slope(i, middles[i]) * widthM);
      lateRad += bendRad / 24;
    }
    integrand.blursRad.set(this.finestRad);
    if (this.visibility.isClear(middles[0], middles[1]))
      integrand.add(middles[0], middles[1], weight, lateRad, this.delays);
    return true;
  }

  /** Places the way from a point of the first rim through the apex of the second's line, and returns its length. */
  private valley(firstM: number): number {
    const { span } = this.integrand;
    return span.place(firstM, span.apexFrom(firstM));
  }

  /** Where the valley has risen to `limitM`, going from its floor in a direction. Newton's method closes from outside. */
  private valleyEdge(floorM: number, direction: number, limitM: number): number {
    const { span } = this.integrand;
    let awayM = 1 / this.k;
    while (awayM < FAR_M && this.valley(floorM + direction * awayM) < limitM) awayM *= 4;
    let zM = floorM + direction * awayM;
    for (let step = 0; step < 12; step++) {
      const excessM = this.valley(zM) - limitM;
      if (excessM * this.k < 1e-7) break;
      zM -= excessM / span.slope(0, zM);
    }
    return zM;
  }

  private addWindows(): void {
    const { k, integrand } = this;
    const { span } = integrand;
    const { first } = span;
    // The valley's floor lies between the antennas' feet on the line, give or take the length of any way.
    const rangeM = this.valley(first.zM);
    const floorM = span.lowest(-FAR_M, FAR_M, first.zM - rangeM, first.zM + rangeM);
    const shortestM = this.valley(floorM);
    const etaPerM = 1 / span.lengthsM[0] + 1 / (shortestM - span.lengthsM[0]);
    const lowM = this.valleyEdge(floorM, -1, shortestM + WINDOW_RAD / k);
    const highM = this.valleyEdge(floorM, 1, shortestM + WINDOW_RAD / k);
    const widestM = Math.min((CELL * (highM - lowM)) / (2 * Math.sqrt(2 * WINDOW_RAD)), this.poleStep(0) / etaPerM);

    const fromM = Math.max(lowM, first.fromM);
    const toM = Math.min(highM, first.toM);
    const count = toM > fromM ? cellsFor((toM - fromM) / widestM) : 0;
    const stepM = (toM - fromM) / count;
    const blurRad = this.blurFor(0, count > 0 ? stepM * etaPerM : 0);
    let beforeM = this.valley(fromM);
    for (let cell = 0; cell < count; cell++) {
      const zM = fromM + (cell + 0.5) * stepM;
      const afterM = this.valley(zM + stepM / 2);
      const middleM = this.valley(zM);
      const weight = stepM * windowAt(k * (middleM - shortestM)) * cellMean(k * (afterM - beforeM));
      this.addInner(zM, weight, (k * (beforeM + afterM - 2 * middleM)) / 6, blurRad);
      beforeM = afterM;
    }
    for (let side = -1; side <= 1; side += 2) {
      const zM = within(first, side * FAR_M);
      const rest = 1 - windowAt(k * (this.valley(zM) - shortestM));
      if (rest > 0) this.addInner(zM, (side * rest) / (k * span.slope(0, zM)), -Math.PI / 2, blurRad);
    }
  }

  /** The window of the inner integral, from one point of the first rim. */
  private addInner(firstM: number, weight: number, lateRad: number, blurRad: number): void {
    const { integrand, detour } = this;
    const { span } = integrand;
    const { second, leg } = span;
    this.valley(firstM);
    const rhoM = leg[At.Second + At.Rho];
    if (rhoM <= TOLERANCE_M) return;
    detour.set(rhoM, span.apexFrom(firstM) + leg[At.Second + At.Z], second.rhoM, second.zM);
    // How fast the first kernel's η follows the second's.
    const following = second.rhoM / (second.rhoM + rhoM);
    const widest = Math.min(this.poleStep(1), this.poleStep(0) / following);
    this.sweep(detour, 0, firstM, widest, (secondM, share, late, step) => {
      integrand.blursRad[0] = Math.max(blurRad, this.blurFor(0, step * following));
      integrand.blursRad[1] = this.blurFor(1, step);
      integrand.add(firstM, secondM, weight * share, lateRad + late, this.delays);
    });
  }

  /** What the inner window leaves out at one end of the second rim, integrated along the first. */
  private addEndWave(secondM: number, side: number): void {
    const { integrand, detour, k } = this;
    const { span } = integrand;
    const { first, leg } = span;
    span.place(0, secondM);
    if (leg[At.Rho] <= TOLERANCE_M) return;
    detour.set(leg[At.Rho], leg[At.Z], first.rhoM, first.zM);
    integrand.blursRad.set(this.finestRad);

    const add = (firstM: number, weight: number, lateRad: number): void => {
      const rest = 1 - windowAt(k * (-this.valley(firstM) + span.place(firstM, secondM)));
      if (rest === 0) return;
      const share = (side * rest) / (k * span.slope(1, secondM));
      integrand.add(firstM, secondM, weight * share, lateRad - Math.PI / 2, this.delays);
    };
    this.sweep(detour, 1, secondM, this.poleStep(0), (firstM, share, late, step) => {
      integrand.blursRad[0] = this.blurFor(0, step);
      add(firstM, share, late);
    });
    for (let end = -1; end <= 1; end += 2) {
      const zM = within(first, end * FAR_M);
      const rest = 1 - windowAt(k * (detour.lengthAt(zM) - detour.shortestM));
      if (rest === 0) continue;
      if (this.visibility.isClear(zM, secondM)) add(zM, (end * rest) / (k * detour.slopeAt(zM)), -Math.PI / 2);
    }
  }

  /** Visits the cells, even in η, of the window on one rim that a point of the other rim, `from`, can reach. */
  private sweep(
    detour: Detour,
    from: number,
    startM: number,
    widestEta: number,
    visit: (zM: number, weight: number, lateRad: number, stepEta: number) => void,
  ): void {
    const { k, visible, rims } = this;
    const target = rims[1 - from];
    const edgeEta = detour.etaFor(WINDOW_RAD / k);
    const edgeM = detour.shortestM + WINDOW_RAD / k;
    const fromM = Math.max(target.fromM, detour.placeFor(Math.exp(-edgeEta), edgeM));
    const toM = Math.min(target.toM, detour.placeFor(Math.exp(edgeEta), edgeM));
    if (!(toM - fromM > TOLERANCE_M)) return;
    this.visibility.reach(from, startM, fromM, toM, visible);

    const widest = Math.min(widestEta, (CELL * edgeEta) / Math.sqrt(2 * WINDOW_RAD));
    for (let i = 0; i < 2 * visible.count; i += 2) {
      const low = detour.etaAt(fromM + (toM - fromM) * visible.ends[i]);
      const high = detour.etaAt(fromM + (toM - fromM) * visible.ends[i + 1]);
      const count = cellsFor((high - low) / widest);
      const step = (high - low) / count;
      const halfStep = Math.exp(step / 2);
      let expEta = Math.exp(low);
      let beforeM = detour.lengthFor(expEta);
      for (let cell = 0; cell < count; cell++) {
        expEta *= halfStep;
        const middleM = detour.lengthFor(expEta);
        const zM = detour.placeFor(expEta, middleM);
        expEta *= halfStep;
        const afterM = detour.lengthFor(expEta);
        // dz = m·l·dη/L.
        const farM = Math.sqrt(target.rhoM ** 2 + (zM - target.zM) ** 2);
        const widthM = (step * farM * (middleM - farM)) / middleM;
        const weight = widthM * windowAt(k * (middleM - detour.shortestM)) * cellMean(k * (afterM - beforeM));
        visit(zM, weight, (k * (beforeM + afterM - 2 * middleM)) / 6, step);
        beforeM = afterM;
      }
    }
  }
}
