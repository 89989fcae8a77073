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

/** The rung at or below a wavenumber. */
export const rungOf = (wavenumberPerM: number): number => Math.floor(RUNGS_PER_OCTAVE * Math.log2(wavenumberPerM));
export const wavenumberOf = (rung: number): number => 2 ** (rung / RUNGS_PER_OCTAVE);

/** A complex number as the logarithm of its size, and its phase. */
type Logarithm = readonly [sizeNp: number, phaseRad: number];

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
  private readonly rungs = new Map<number, Logarithm[]>();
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
    for (let pair = 0; pair < low.length; pair++) {
      const ports = this.ports[pair];
      const [re, im] = between(low[pair], high[pair], place - rung);
      for (let i = 0; i < matrix.length; i += 2) {
        matrix[i] += share * (re * ports[i] - im * ports[i + 1]);
        matrix[i + 1] += share * (re * ports[i + 1] + im * ports[i]);
      }
    }
    return matrix;
  }

  /** The amplitude at a rung with both antennas at their peaks. It falls toward the next rung. */
  boundAt(rung: number): number {
    const { course, link } = this;
    if (course.shareAt(wavenumberOf(rung)) + course.shareAt(wavenumberOf(rung + 1)) === 0) return 0;
    return link.tx.peak * link.rx.peak * this.coefficientAt(rung).reduce((sum, [sizeNp]) => sum + Math.exp(sizeNp), 0);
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
  private coefficientAt(rung: number): Logarithm[] {
    let coefficient = this.rungs.get(rung);
    if (!coefficient) {
      const k = wavenumberOf(rung);
      const tail = fresnelTail(Math.sqrt((k * this.swingM) / 2));
      const factor = over(polar(1 / (2 * Math.sqrt(Math.PI) * this.lengthM), -Math.PI / 4), tail);
      coefficient = this.solved()
        .attenuationAt(k)
        .map((attenuation) => logarithmOf(times(attenuation, factor)));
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

const logarithmOf = (value: Complex): Logarithm => [Math.log(magnitude(value)), Math.atan2(value[1], value[0])];

function between(low: Logarithm, high: Logarithm, share: number): Complex {
  const sizeNp = share === 0 ? low[0] : (1 - share) * low[0] + share * high[0];
  if (sizeNp === Number.NEGATIVE_INFINITY) return [0, 0];
  const turnRad = high[1] - low[1];
  return polar(Math.exp(sizeNp), low[1] + share * (turnRad - 2 * Math.PI * Math.round(turnRad / (2 * Math.PI))));
}
