import { grazingSurfaceOf, reflectionOf } from "../../../em/reflection.ts";
import { type Complex, polar, times } from "../../../math/complex.ts";
import { diffuse, diffuseOnImpedance, GONE_NP, grid, type Modes, NODES } from "../../../math/heat-modes.ts";
import type { Material } from "../../../model/material.ts";

/** One value for E along an edge, and one for E across it. */
export interface Polarized<Value> {
  readonly soft: Value;
  readonly hard: Value;
}

/** Where each polarisation's complex values start. */
const SOFT = 0;
const HARD = 2 * NODES;

/** A slice's height, in standard deviations of the widest Gaussian that it must hold. */
const TOP_DEVIATIONS = 5;

/** How high a slice must reach to hold a wave that has spread over this distance. */
export const topOf = (spreadM: number, wavenumberPerM: number): number =>
  TOP_DEVIATIONS * Math.sqrt(spreadM / wavenumberPerM);

/** The paraxial field of both polarisations over one point of a geodesic, at the turned heights of creeping.md (3). */
export class FieldSlice {
  private values = new Float64Array(4 * NODES);
  private spare = new Float64Array(4 * NODES);

  constructor(
    private readonly wavenumberPerM: number,
    private readonly topM: number,
  ) {}

  /** Adds the wave of a line source `distanceM` away that climbs at `angleRad`, with the value `foot` at the surface. */
  addWave(foot: Complex, distanceM: number, angleRad: number): void {
    this.addWaves({ soft: foot, hard: foot }, distanceM, angleRad);
  }

  /** The same for the source's image in a face that it meets at `grazingRad`. */
  addImage(foot: Complex, distanceM: number, angleRad: number, grazingRad: number, material: Material | null): void {
    const { soft, hard } = reflectionOf(material, Math.sin(grazingRad), this.wavenumberPerM, distanceM);
    this.addWaves({ soft: times(foot, soft), hard: times(foot, hard) }, distanceM, angleRad);
  }

  private addWaves({ soft, hard }: Polarized<Complex>, distanceM: number, angleRad: number): void {
    const { values, wavenumberPerM, topM } = this;
    const { heights } = grid();
    for (let i = 0; i < NODES; i++) {
      const heightM = topM * heights[i];
      const turnRad = Math.SQRT1_2 * wavenumberPerM * angleRad * heightM;
      const lossNp = turnRad + (wavenumberPerM * heightM * heightM) / (2 * distanceM);
      if (lossNp > GONE_NP) break;
      const size = Math.exp(-lossNp);
      const cos = size * Math.cos(turnRad);
      const sin = size * Math.sin(turnRad);
      values[SOFT + 2 * i] += soft[0] * cos + soft[1] * sin;
      values[SOFT + 2 * i + 1] += soft[1] * cos - soft[0] * sin;
      values[HARD + 2 * i] += hard[0] * cos + hard[1] * sin;
      values[HARD + 2 * i + 1] += hard[1] * cos - hard[0] * sin;
    }
  }

  /**
   * Adds what a corner scatters along its far face, creeping.md (5). The source's ray meets the near face at
   * `grazingRad`, and lights the far face too unless the corner turns by more than that.
   */
  addCorner(foot: Complex, distanceM: number, grazingRad: number, angleRad: number, material: Material | null): void {
    const leftRad = grazingRad - angleRad;
    this.addImage(foot, distanceM, grazingRad + angleRad, grazingRad, material);
    if (leftRad >= 0) this.addImage([-foot[0], -foot[1]], distanceM, leftRad, leftRad, material);
    else this.addWave(foot, distanceM, -leftRad);
  }

  add({ values }: FieldSlice, weight = 1): void {
    for (let i = 0; i < values.length; i++) this.values[i] += weight * values[i];
  }

  /** Turns down by an angle, creeping.md (4). */
  bend(angleRad: number): void {
    const { heights } = grid();
    for (let i = 0; i < NODES; i++) {
      const turnRad = Math.SQRT1_2 * this.wavenumberPerM * angleRad * this.topM * heights[i];
      const size = turnRad > GONE_NP ? 0 : Math.exp(-turnRad);
      const re = size && size * Math.cos(turnRad);
      const im = size && -size * Math.sin(turnRad);
      this.multiply(SOFT + 2 * i, re, im);
      this.multiply(HARD + 2 * i, re, im);
    }
  }

  /** Runs along a face, and multiplies by `weight`. A material gives it the surface impedance of creeping.md (12). */
  creep(lengthM: number, material: Material | null, weight = 1): void {
    const { wavenumberPerM, topM } = this;
    const surface = material && grazingSurfaceOf(material, wavenumberPerM);
    if (surface) {
      // ∂u/∂y = jkΔ·u, on heights y = topM·e^{−jπ/4}·x.
      const slope = polar(wavenumberPerM * topM, Math.PI / 4);
      diffuseOnImpedance(times(slope, surface.soft), this.timeFor(lengthM), this.values, SOFT);
      diffuseOnImpedance(times(slope, surface.hard), this.timeFor(lengthM), this.values, HARD);
    } else this.advance(lengthM, 1);
    if (weight !== 1) this.amplify({ soft: weight, hard: weight });
  }

  /** Runs along a leg, creeping.md (3). `floor` is 1 on a surface and 0 over a gap. */
  advance(lengthM: number, floor: number): void {
    const { soft, hard } = grid();
    const time = this.timeFor(lengthM);
    this.spare.fill(0);
    this.spread(SOFT, soft, time, (1 + floor) / 2);
    this.spread(HARD, hard, time, (1 + floor) / 2);
    if (floor < 1) {
      this.spread(SOFT, hard, time, (1 - floor) / 2);
      this.spread(HARD, soft, time, (1 - floor) / 2);
    }
    [this.values, this.spare] = [this.spare, this.values];
  }

  /** Runs along a leg with one end at a dip, whose heights are measured downward: the image term of creeping.md (3). */
  cross(lengthM: number): void {
    const { soft, hard } = grid();
    const time = this.timeFor(lengthM);
    this.spare.fill(0);
    for (const from of [SOFT, HARD]) {
      this.spread(from, hard, time, 1 / 2);
      this.spread(from, soft, time, -1 / 2);
    }
    [this.values, this.spare] = [this.spare, this.values];
  }

  /** Multiplies by another slice, or for a `share` under 1 by something between that and 1. */
  weigh({ values }: FieldSlice, share = 1): void {
    for (let i = 0; i < values.length; i += 2) this.multiply(i, 1 + share * (values[i] - 1), share * values[i + 1]);
  }

  /** Scales each polarisation. */
  amplify({ soft, hard }: Polarized<number>): void {
    for (let i = 0; i < 4 * NODES; i++) this.values[i] *= i < HARD ? soft : hard;
  }

  /** Resolves the field along an edge that is turned from the last one. */
  twist(angleRad: number): void {
    const { values } = this;
    const cos = Math.cos(angleRad);
    const sin = Math.sin(angleRad);
    for (let i = 0; i < 2 * NODES; i++) {
      const soft = values[SOFT + i];
      values[SOFT + i] = cos * soft + sin * values[HARD + i];
      values[HARD + i] = cos * values[HARD + i] - sin * soft;
    }
  }

  /** The integral over height, in metres, times a factor. */
  integral(factor: Complex): Polarized<Complex> {
    const { weights } = grid();
    const sum = (from: number) =>
      this.topM * weights.reduce((total, weight, i) => total + weight * this.values[from + 2 * i], 0);
    return { soft: times(factor, [sum(SOFT), sum(SOFT + 1)]), hard: times(factor, [sum(HARD), sum(HARD + 1)]) };
  }

  private timeFor(lengthM: number): number {
    return lengthM / (2 * this.wavenumberPerM * this.topM ** 2);
  }

  private multiply(i: number, re: number, im: number): void {
    const { values } = this;
    const product = re * values[i] - im * values[i + 1];
    values[i + 1] = re * values[i + 1] + im * values[i];
    values[i] = product;
  }

  private spread(from: number, modes: Modes, time: number, share: number): void {
    diffuse(modes, time, share, this.values, this.spare, from, 2);
  }
}
