import { type Complex, magnitude, over, polar, times } from "../../../math/complex.ts";
import { fresnelTail } from "../../../math/fresnel.ts";
import type { Part } from "./course.ts";
import { spanM, squeezed } from "./half-plane.ts";
import { lengthOf } from "./outline.ts";

/** U is solved at wavenumbers that are powers of 2^(1/this) per metre, whatever the frequencies of the run. */
const RUNGS_PER_OCTAVE = 3;

/** The rung at or below a wavenumber. */
export const rungOf = (wavenumberPerM: number): number => Math.floor(RUNGS_PER_OCTAVE * Math.log2(wavenumberPerM));
export const wavenumberOf = (rung: number): number => 2 ** (rung / RUNGS_PER_OCTAVE);

/** A complex number as the logarithm of its size, and its phase. */
type Logarithm = readonly [sizeNp: number, phaseRad: number];

/** A part's U/(2π·G·L), creeping.md (1) and (2), solved at rungs and interpolated between them. */
export class Ladder {
  readonly lengthM: number;
  /** Λ of creeping.md (2). */
  private readonly swingM: number;
  private readonly rungs = new Map<number, Logarithm[]>();

  constructor(
    readonly part: Part,
    squeeze: number,
  ) {
    this.lengthM = lengthOf(part.spots);
    const section = squeezed(part.spots, squeeze);
    this.swingM = section
      .slice(1)
      .reduce((sumM, to, i) => sumM + (to.rM - section[i].rM) ** 2 / spanM(section[i], to), 0);
  }

  /** For each pair of polarisations. */
  coefficientAt(wavenumberPerM: number): Complex[] {
    const rung = rungOf(wavenumberPerM);
    const share = RUNGS_PER_OCTAVE * Math.log2(wavenumberPerM) - rung;
    const high = this.at(rung + 1);
    return this.at(rung).map((low, pair) => between(low, high[pair], share));
  }

  /** The sizes of the coefficients at a rung, from which they fall, times the largest share up to the next. */
  boundAt(rung: number): number {
    const share = Math.max(...[rung, rung + 1].map((at) => Math.abs(this.part.shareAt(wavenumberOf(at)))));
    return share && share * this.at(rung).reduce((sum, [sizeNp]) => sum + Math.exp(sizeNp), 0);
  }

  private at(rung: number): Logarithm[] {
    let logarithms = this.rungs.get(rung);
    if (!logarithms) {
      const k = wavenumberOf(rung);
      const tail = fresnelTail(Math.sqrt((k * this.swingM) / 2));
      const factor = over(polar(1 / (2 * Math.sqrt(Math.PI) * this.lengthM), -Math.PI / 4), tail);
      logarithms = this.part.attenuationAt(k).map((attenuation) => logarithmOf(times(attenuation, factor)));
      this.rungs.set(rung, logarithms);
    }
    return logarithms;
  }
}

const logarithmOf = (value: Complex): Logarithm => [Math.log(magnitude(value)), Math.atan2(value[1], value[0])];

function between(low: Logarithm, high: Logarithm, share: number): Complex {
  const sizeNp = share === 0 ? low[0] : (1 - share) * low[0] + share * high[0];
  if (sizeNp === Number.NEGATIVE_INFINITY) return [0, 0];
  const turnRad = high[1] - low[1];
  return polar(Math.exp(sizeNp), low[1] + share * (turnRad - 2 * Math.PI * Math.round(turnRad / (2 * Math.PI))));
}
