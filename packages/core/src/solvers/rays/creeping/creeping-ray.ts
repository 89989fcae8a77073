import { specularRay } from "../../../em/ray.ts";
import { polar, times } from "../../../math/complex.ts";
import { along, cross, scale, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { PROBE } from "../../../model/antennas/probe.ts";
import type { PathSummary } from "../../sums.ts";
import { reflectionPoints } from "../visibility/images.ts";
import { GriddedPart } from "./frequency-grid.ts";
import type { HalfPlane } from "./half-plane.ts";
import type { Image } from "./images.ts";
import { lengthOf } from "./outline.ts";
import type { Section, Solution } from "./section.ts";

/** The two ends of every geodesic of one sweep. The first is the transmitter's unless `reversed`. */
export interface RayEnds {
  readonly world: World;
  readonly images: readonly [Image, Image];
  readonly reversed: boolean;
}

/** With more bends than this, one more makes no jump in the amplitude. */
const MOST_ORDER = 3;

/** The creeping wave in one half-plane: one sample of the integrand of creeping.md (1). */
export class CreepingRay {
  readonly lengthM: number;
  /** Along the first and last legs, away from each end. */
  readonly directions: readonly [Vec3, Vec3];
  /** How many bends the geodesic has, up to `MOST_ORDER`. The amplitude jumps where this changes. */
  readonly order: number;
  private parts?: GriddedPart[];
  private solution?: Solution;
  private ports?: Float64Array[];
  private latest?: { readonly wavenumberPerM: number; readonly matrix: Float64Array };

  constructor(
    private readonly ends: RayEnds,
    readonly plane: HalfPlane,
    readonly section: Section,
  ) {
    const { geodesic } = section;
    const last = geodesic.length - 1;
    this.directions = [
      plane.directionOf(geodesic[0], geodesic[1]),
      plane.directionOf(geodesic[last], geodesic[last - 1]),
    ];
    this.lengthM = lengthOf(geodesic);
    this.order = Math.min(MOST_ORDER, last - 1);
  }

  /** The matrix of ports that multiplies e^{−jkL}·dφ. */
  amplitudeAt(k: number): Float64Array {
    if (this.latest?.wavenumberPerM === k) return this.latest.matrix;
    const { images } = this.ends;
    const matrix = new Float64Array(2 * images[0].pattern.ports * images[1].pattern.ports);
    this.latest = { wavenumberPerM: k, matrix };
    if (images.some(({ planes }) => planes.some(({ material }) => material))) this.ports = undefined;
    for (const gridded of this.gridded()) {
      const weight = gridded.part.weightAt(k);
      if (weight === 0) continue;
      const factor = polar(weight, -k * (gridded.lengthM - this.lengthM));
      this.ports ??= this.couplePorts(k);
      for (const [pair, coefficient] of gridded.coefficientAt(k).entries()) {
        const ports = this.ports[pair];
        const [re, im] = times(factor, coefficient);
        for (let i = 0; i < matrix.length; i += 2) {
          matrix[i] += re * ports[i] - im * ports[i + 1];
          matrix[i + 1] += re * ports[i + 1] + im * ports[i];
        }
      }
    }
    return matrix;
  }

  countsAt(wavenumberPerM: number): boolean {
    return this.solved().parts.some((part) => part.weightAt(wavenumberPerM) !== 0);
  }

  /** A bound on the amplitude from one step of the frequency grid to the next, at both antennas' peak gains. */
  boundAt(step: number): number {
    const [first, second] = this.ends.images;
    return first.pattern.peak * second.pattern.peak * this.gridded().reduce((sum, part) => sum + part.boundAt(step), 0);
  }

  get summary(): PathSummary {
    const { world, images, reversed } = this.ends;
    const { geodesic } = this.section;
    const reflectionsAt = (end: number) => {
      const { antenna, facets } = images[end];
      const points = reflectionPoints(
        world,
        antenna,
        facets,
        this.plane.pointAt(geodesic[end === 0 ? 1 : geodesic.length - 2]),
      );
      return facets.map((facet, i) => ({ letter: "R", point: points[i], facet }));
    };
    const bends = this.solved().stops.map(({ letter, touch }) => ({
      letter,
      point: this.plane.pointAt(touch),
      facet: world.facets.ofTriangle[touch.triangle],
    }));
    const steps = [...reflectionsAt(0), ...bends, ...reflectionsAt(1).reverse()];
    if (reversed) steps.reverse();
    return {
      kind: steps.map(({ letter }) => letter).join(""),
      lengthM: this.lengthM,
      points: steps.map(({ point }) => point),
      objects: steps.map(({ facet }) => world.objectOfFacet[facet]),
    };
  }

  private solved(): Solution {
    this.solution ??= this.section.solve();
    return this.solution;
  }

  private gridded(): GriddedPart[] {
    this.parts ??= this.solved().parts.map((part) => new GriddedPart(part, this.section.squeeze));
    return this.parts;
  }

  /** The matrix of ports for each pair of polarisations, in the order of `attenuationOf`. */
  private couplePorts(k: number): Float64Array[] {
    const { entryRad, exitRad } = this.solved();
    const [entries, exits] = [this.resolve(0, entryRad, k), this.resolve(1, exitRad, k)];
    return entries.flatMap((entry) =>
      exits.map((exit) => {
        const [transmit, receive] = this.ends.reversed ? [exit, entry] : [entry, exit];
        return Float64Array.from(receive.flatMap((own) => transmit.flatMap((other) => times(own, other))));
      }),
    );
  }

  /** The soft and then the hard part of each port of one end, after its reflections. */
  private resolve(end: number, tiltRad: number, k: number): (readonly [number, number])[][] {
    const { pattern, planes } = this.ends.images[end];
    const { normal } = this.plane;
    const outward = this.directions[end];
    const field = new Float64Array(6 * pattern.ports);
    specularRay(pattern, planes, PROBE, scale(outward, -1), this.lengthM).evaluate(k, field);
    const undelayed = polar(this.lengthM, k * this.lengthM);
    const forward = scale(outward, end === 0 ? 1 : -1);
    const soft = along(scale(normal, Math.cos(tiltRad)), cross(normal, forward), Math.sin(tiltRad));
    return [soft, cross(soft, forward)].map((basis) =>
      Array.from({ length: pattern.ports }, (_, port) => {
        const part = (i: number) =>
          basis.reduce((sum, size, axis) => sum + size * field[2 * (axis * pattern.ports + port) + i], 0);
        return times(undelayed, [part(0), part(1)]);
      }),
    );
  }
}
