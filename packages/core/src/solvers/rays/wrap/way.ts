import { coupleRay } from "../../../em/ray.ts";
import { polar, times } from "../../../math/complex.ts";
import { along, cross, dot, scale, type Vec3 } from "../../../math/vector.ts";
import type { Pattern } from "../../../model/antennas/pattern.ts";
import type { PathSummary } from "../../sums.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type Course, LEAST_BENDS, type Solution } from "./course.ts";
import type { HalfPlane } from "./half-plane.ts";
import { Ladder } from "./ladder.ts";
import { lengthOf } from "./outline.ts";

/** The two antennas of a link. Strings start at the transmitter unless `reversed`. */
export interface WayEnds {
  readonly context: QueryContext;
  readonly tx: Pattern;
  readonly rx: Pattern;
  readonly reversed: boolean;
}

/** The course of one half-plane, as a point of the integral creeping.md (1). */
export class Way {
  readonly lengthM: number;
  /** Along the first and last legs, away from each antenna. */
  readonly departure: Vec3;
  readonly arrival: Vec3;
  /** How many bends the string has, up to three. The amplitude jumps where this changes. */
  readonly order: number;
  private ladders?: Ladder[];
  private solution?: Solution;
  private ports?: Float64Array[];
  private latest?: { readonly wavenumberPerM: number; readonly matrix: Float64Array };

  constructor(
    private readonly link: WayEnds,
    readonly plane: HalfPlane,
    readonly course: Course,
  ) {
    const { string } = course;
    const last = string.length - 1;
    const ends = [plane.directionOf(string[0], string[1]), plane.directionOf(string[last], string[last - 1])];
    [this.departure, this.arrival] = link.reversed ? ends.reverse() : ends;
    this.lengthM = lengthOf(string);
    this.order = Math.min(LEAST_BENDS, last - 1);
  }

  /** The matrix of ports that multiplies e^{−jkL}·dφ. */
  amplitudeAt(wavenumberPerM: number): Float64Array {
    if (this.latest?.wavenumberPerM === wavenumberPerM) return this.latest.matrix;
    const matrix = new Float64Array(2 * this.link.tx.ports * this.link.rx.ports);
    this.latest = { wavenumberPerM, matrix };
    const k = wavenumberPerM;
    for (const ladder of this.climbed()) {
      const share = ladder.part.shareAt(k);
      if (share === 0) continue;
      const weight = polar(share, -k * (ladder.lengthM - this.lengthM));
      this.ports ??= this.couplePorts();
      for (const [pair, coefficient] of ladder.coefficientAt(k).entries()) {
        const ports = this.ports[pair];
        const [re, im] = times(weight, coefficient);
        for (let i = 0; i < matrix.length; i += 2) {
          matrix[i] += re * ports[i] - im * ports[i + 1];
          matrix[i + 1] += re * ports[i + 1] + im * ports[i];
        }
      }
    }
    return matrix;
  }

  countsAt(wavenumberPerM: number): boolean {
    return this.solved().parts.some((part) => part.shareAt(wavenumberPerM) !== 0);
  }

  /** The most that the amplitude is from a rung to the next, with both antennas at their peaks. */
  boundAt(rung: number): number {
    const { tx, rx } = this.link;
    return tx.peak * rx.peak * this.climbed().reduce((sum, ladder) => sum + ladder.boundAt(rung), 0);
  }

  get route(): PathSummary {
    const { world } = this.link.context;
    const stops = this.link.reversed ? this.solved().stops.toReversed() : this.solved().stops;
    return {
      kind: stops.map(({ letter }) => letter).join(""),
      lengthM: this.lengthM,
      points: stops.map(({ touch }) => this.plane.pointAt(touch)),
      objects: stops.map(({ touch }) => world.objectOfFacet[world.facets.ofTriangle[touch.triangle]]),
    };
  }

  private solved(): Solution {
    this.solution ??= this.course.solve();
    return this.solution;
  }

  private climbed(): Ladder[] {
    this.ladders ??= this.solved().parts.map((part) => new Ladder(part, this.course.squeeze));
    return this.ladders;
  }

  /** The matrix of ports for each pair of polarisations, in the order of `attenuationOf`. */
  private couplePorts(): Float64Array[] {
    const { departure, arrival, link } = this;
    const { normal } = this.plane;
    const { entryRad, exitRad } = this.solved();
    const basis = (direction: Vec3, tiltRad: number): Vec3[] => {
      const soft = along(scale(normal, Math.cos(tiltRad)), cross(normal, direction), Math.sin(tiltRad));
      return [soft, cross(soft, direction)];
    };
    const entries = basis(link.reversed ? arrival : departure, entryRad);
    const exits = basis(scale(link.reversed ? departure : arrival, -1), exitRad);
    return entries.flatMap((entry) =>
      exits.map((exit) => {
        const [sent, heard] = link.reversed ? [exit, entry] : [entry, exit];
        return coupleRay(link.tx, departure, link.rx, arrival, (field) => scale(heard, dot(field, sent)));
      }),
    );
  }
}
