import type { Pattern } from "../antennas/pattern.ts";
import { coupleRay } from "../fields/ray.ts";
import type { Route } from "../fields/tally.ts";
import { over } from "../materials/arithmetic.ts";
import { type Complex, magnitude, polar, times } from "../math/complex.ts";
import { fresnelTail } from "../math/fresnel.ts";
import { along, cross, dot, scale, type Vec3 } from "../math/vector.ts";
import type { Tools } from "../search/tools.ts";
import { type Course, LEAST_BENDS, type Solution } from "./course.ts";
import { type HalfPlane, spanM, squeezed } from "./half-plane.ts";
import { lengthOf } from "./outline.ts";

/** The two antennas of a link. Strings start at the transmitter unless `reversed`. */
export interface Link {
  readonly tools: Tools;
  readonly tx: Pattern;
  readonly rx: Pattern;
  readonly reversed: boolean;
}

/** U is solved at wavenumbers that are powers of 2^(1/this) per metre, whatever the frequencies of the run. */
const RUNGS_PER_OCTAVE = 3;

/** The course of one half-plane, as a point of the integral creeping.md (1). */
export class Way {
  readonly lengthM: number;
  /** Along the first and last legs, away from each antenna. */
  readonly departure: Vec3;
  readonly arrival: Vec3;
  /** How many bends the string has, up to three. The amplitude jumps where this changes. */
  readonly order: number;
  /** Λ of creeping.md (2). */
  private readonly swingM: number;
  private readonly rungs = new Map<number, Complex[]>();
  private solution?: Solution;
  private ports?: Float64Array[];
  private latest?: { readonly wavenumberPerM: number; readonly matrix: Float64Array };

  constructor(
    private readonly link: Link,
    readonly plane: HalfPlane,
    readonly course: Course,
  ) {
    const { string, squeeze } = course;
    const last = string.length - 1;
    const ends = [plane.directionOf(string[0], string[1]), plane.directionOf(string[last], string[last - 1])];
    [this.departure, this.arrival] = link.reversed ? ends.reverse() : ends;
    this.lengthM = lengthOf(string);
    this.order = Math.min(LEAST_BENDS, last - 1);
    const section = squeezed(string, squeeze);
    this.swingM = section
      .slice(1)
      .reduce((sumM, to, i) => sumM + (to.rM - section[i].rM) ** 2 / spanM(section[i], to), 0);
  }

  /** The matrix of ports that multiplies e^{−jkL}·dφ. */
  amplitudeAt(wavenumberPerM: number): Float64Array {
    if (this.latest?.wavenumberPerM === wavenumberPerM) return this.latest.matrix;
    const matrix = new Float64Array(2 * this.link.tx.ports * this.link.rx.ports);
    this.latest = { wavenumberPerM, matrix };
    const share = this.course.shareAt(wavenumberPerM);
    if (share === 0) return matrix;

    const place = RUNGS_PER_OCTAVE * Math.log2(wavenumberPerM);
    const rung = Math.floor(place);
    const [low, high] = [this.coefficientAt(rung), this.coefficientAt(rung + 1)];
    this.ports ??= this.couplePorts();
    for (const [pair, ports] of this.ports.entries()) {
      const [re, im] = between(low[pair], high[pair], place - rung);
      for (let i = 0; i < matrix.length; i += 2) {
        matrix[i] += share * (re * ports[i] - im * ports[i + 1]);
        matrix[i + 1] += share * (re * ports[i + 1] + im * ports[i]);
      }
    }
    return matrix;
  }

  get route(): Route {
    const { world } = this.link.tools;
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

  /** U/(2π·G·L), creeping.md (1) and (2). */
  private coefficientAt(rung: number): Complex[] {
    let coefficient = this.rungs.get(rung);
    if (!coefficient) {
      const k = 2 ** (rung / RUNGS_PER_OCTAVE);
      const tail = fresnelTail(Math.sqrt((k * this.swingM) / 2));
      const factor = over(polar(1 / (2 * Math.sqrt(Math.PI) * this.lengthM), -Math.PI / 4), tail);
      coefficient = this.solved()
        .attenuationAt(k)
        .map((attenuation) => times(attenuation, factor));
      this.rungs.set(rung, coefficient);
    }
    return coefficient;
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

/** Interpolates the logarithm. */
function between(low: Complex, high: Complex, share: number): Complex {
  const [lowSize, highSize] = [magnitude(low), magnitude(high)];
  const lowRad = Math.atan2(low[1], low[0]);
  const turnRad = Math.atan2(high[1] * low[0] - high[0] * low[1], high[0] * low[0] + high[1] * low[1]);
  return polar(lowSize ** (1 - share) * highSize ** share, lowRad + share * turnRad);
}
