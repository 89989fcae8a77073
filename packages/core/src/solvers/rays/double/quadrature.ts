import { Intervals } from "../../../math/intervals.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { WINDOW_RAD, windowAt } from "../../../math/window.ts";
import type { Side } from "../paths/leg.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Delays } from "./delays.ts";
import { cellMean, Detour } from "./detour.ts";
import type { Integrand } from "./integrand.ts";
import { type LitSegment, within } from "./lit-segment.ts";
import { At } from "./pair-geometry.ts";
import { PairVisibility } from "./pair-visibility.ts";

/** Cell sizes, in units of the length 1/√(k·L″) over which the phase bends by half a radian. */
const CELL = 0.8;
const CELL_AT_POLE = 0.4;
const WIDEST_ETA = 0.6;
const WIDEST_BLUR_RAD = 0.15;
const MOST_CELLS = 64;
const FAR_M = 1e5;

/**
 * The number of cells for a length of `widths` cells. The offset keeps rounding from adding a cell where that is a
 * whole number.
 */
const cellsFor = (widths: number): number => Math.min(MOST_CELLS, Math.max(1, Math.ceil(widths - 1e-4)));

/**
 * Integrates over two segments. The inner integral, along the second, is a window round its diffraction point plus an
 * end-point wave from each end. Each of those three terms has its own phase along the first segment, and is integrated
 * there in the same way.
 */
export class Quadrature {
  private readonly detour = new Detour();
  private readonly visible = new Intervals();
  /**
   * For each segment: the angle from the shortest path to the nearest shadow boundary, and the finest cell in η that
   * the pole there calls for.
   */
  private readonly clearancesRad = new Float64Array(2);
  private readonly finestRad = new Float64Array(2);
  private segments!: readonly [LitSegment, LitSegment];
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

  /**
   * Adds one pair to `delays`. The integrand must have been started on `segments`, and `findShortest` called on its
   * geometry.
   */
  integrate(segments: readonly [LitSegment, LitSegment], side: Side): void {
    const { integrand } = this;
    const { geometry, kernels } = integrand;
    this.segments = segments;
    this.visibility.start(segments, side);
    const lengthM = geometry.place(geometry.nearestM[0], geometry.nearestM[1]);
    const turned = integrand.turn();
    for (let i = 0; i < 2; i++) {
      const nearM = geometry.lengthsM[2 * i];
      const bendM = (segments[i].rhoM ** 2 * (lengthM - nearM)) / (nearM * lengthM);
      this.finestRad[i] = Math.min(WIDEST_BLUR_RAD, CELL_AT_POLE / Math.sqrt(this.k * bendM));
      this.clearancesRad[i] = turned ? kernels[i].clearanceRad : 1;
    }
    if (this.addWhole()) return;
    this.addWindows();
    this.addEndWave(within(segments[1], segments[1].fromM), -1);
    this.addEndWave(within(segments[1], segments[1].toM), 1);
  }

  /** The widest step in η that follows a segment's kernel. */
  private poleStep(which: number): number {
    return Math.min(WIDEST_ETA, this.resolutionRad, Math.max(this.finestRad[which], 0.7 * this.clearancesRad[which]));
  }

  private blurFor(which: number, stepRad: number): number {
    return Math.max(this.finestRad[which], stepRad - 0.45 * this.clearancesRad[which]);
  }

  /**
   * Takes the pair as one cell if both segments are short enough, as most on a real mesh are. Returns whether it did.
   */
  private addWhole(): boolean {
    const { integrand, segments, k } = this;
    const { geometry } = integrand;
    const middles = [(segments[0].fromM + segments[0].toM) / 2, (segments[1].fromM + segments[1].toM) / 2];
    geometry.place(middles[0], middles[1]);
    let weight = 1;
    let lateRad = 0;
    for (let i = 0; i < 2; i++) {
      const widthM = segments[i].toM - segments[i].fromM;
      const bendRad = k * geometry.curvature(i) * widthM ** 2;
      const stepRad = widthM * (1 / geometry.lengthsM[2 * i] + 1 / geometry.lengthsM[1]);
      if (bendRad > CELL ** 2 || stepRad > Math.min(this.poleStep(0), this.poleStep(1))) return false;
      weight *= widthM * cellMean(k * geometry.slope(i, middles[i]) * widthM);
      lateRad += bendRad / 24;
    }
    integrand.blursRad.set(this.finestRad);
    if (this.visibility.isClear(middles[0], middles[1]))
      integrand.add(middles[0], middles[1], weight, lateRad, this.delays);
    return true;
  }

  /**
   * The length of the shortest path through a given point of the first segment and any point of the second edge's line.
   * As a function of that first point it is a valley, with one minimum. This leaves `geometry` placed on the path.
   */
  private valley(firstM: number): number {
    const { geometry } = this.integrand;
    return geometry.place(firstM, geometry.diffractionPointFrom(firstM));
  }

  /**
   * The place at which `valley` reaches `limitM`, going from its minimum at `floorM` in the `direction` ±1. Newton's
   * method approaches it from outside.
   */
  private valleyEdge(floorM: number, direction: number, limitM: number): number {
    const { geometry } = this.integrand;
    let awayM = 1 / this.k;
    while (awayM < FAR_M && this.valley(floorM + direction * awayM) < limitM) awayM *= 4;
    let zM = floorM + direction * awayM;
    for (let step = 0; step < 12; step++) {
      const excessM = this.valley(zM) - limitM;
      if (excessM * this.k < 1e-7) break;
      zM -= excessM / geometry.slope(0, zM);
    }
    return zM;
  }

  private addWindows(): void {
    const { k, integrand } = this;
    const { geometry } = integrand;
    const { first } = geometry;
    // The minimum lies no farther from the foot of the first antenna on the edge's line than the length of any one
    // path.
    const rangeM = this.valley(first.zM);
    const floorM = geometry.lowest(-FAR_M, FAR_M, first.zM - rangeM, first.zM + rangeM);
    const shortestM = this.valley(floorM);
    const etaPerM = 1 / geometry.lengthsM[0] + 1 / (shortestM - geometry.lengthsM[0]);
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
      if (rest > 0) this.addInner(zM, (side * rest) / (k * geometry.slope(0, zM)), -Math.PI / 2, blurRad);
    }
  }

  /** The window of the inner integral, from one point of the first segment. */
  private addInner(firstM: number, weight: number, lateRad: number, blurRad: number): void {
    const { integrand, detour } = this;
    const { geometry } = integrand;
    const { second, leg } = geometry;
    this.valley(firstM);
    const rhoM = leg[At.Second + At.Rho];
    if (rhoM <= TOLERANCE_M) return;
    detour.set(rhoM, geometry.diffractionPointFrom(firstM) + leg[At.Second + At.Z], second.rhoM, second.zM);
    // How fast the first kernel's η follows the second's.
    const following = second.rhoM / (second.rhoM + rhoM);
    const widest = Math.min(this.poleStep(1), this.poleStep(0) / following);
    this.sweep(detour, 0, firstM, widest, (secondM, factor, late, step) => {
      integrand.blursRad[0] = Math.max(blurRad, this.blurFor(0, step * following));
      integrand.blursRad[1] = this.blurFor(1, step);
      integrand.add(firstM, secondM, weight * factor, lateRad + late, this.delays);
    });
  }

  /**
   * Adds the end-point wave from one end of the second segment, integrated along the first. `side` is −1 for its start
   * and 1 for its end.
   */
  private addEndWave(secondM: number, side: number): void {
    const { integrand, detour, k } = this;
    const { geometry } = integrand;
    const { first, leg } = geometry;
    geometry.place(0, secondM);
    if (leg[At.Rho] <= TOLERANCE_M) return;
    detour.set(leg[At.Rho], leg[At.Z], first.rhoM, first.zM);
    integrand.blursRad.set(this.finestRad);

    const add = (firstM: number, weight: number, lateRad: number): void => {
      const rest = 1 - windowAt(k * (-this.valley(firstM) + geometry.place(firstM, secondM)));
      if (rest === 0) return;
      const factor = (side * rest) / (k * geometry.slope(1, secondM));
      integrand.add(firstM, secondM, weight * factor, lateRad - Math.PI / 2, this.delays);
    };
    this.sweep(detour, 1, secondM, this.poleStep(0), (firstM, factor, late, step) => {
      integrand.blursRad[0] = this.blurFor(0, step);
      add(firstM, factor, late);
    });
    for (let end = -1; end <= 1; end += 2) {
      const zM = within(first, end * FAR_M);
      const rest = 1 - windowAt(k * (detour.lengthAt(zM) - detour.shortestM));
      if (rest === 0) continue;
      if (this.visibility.isClear(zM, secondM)) add(zM, (end * rest) / (k * detour.slopeAt(zM)), -Math.PI / 2);
    }
  }

  /**
   * Takes the point `startM` of the segment `from` (0 or 1), and visits the cells of the other segment that it sees
   * inside the window. The cells are equal steps of η, no wider than `widestEta`.
   */
  private sweep(
    detour: Detour,
    from: number,
    startM: number,
    widestEta: number,
    visit: (zM: number, weight: number, lateRad: number, stepEta: number) => void,
  ): void {
    const { k, visible, segments } = this;
    const target = segments[1 - from];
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
