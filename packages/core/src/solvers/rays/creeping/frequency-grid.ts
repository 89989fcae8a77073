import { type Complex, magnitude, over, polar, times } from "../../../math/complex.ts";
import { fresnelTail } from "../../../math/fresnel.ts";
import { spanM, squeezed } from "./half-plane.ts";
import { lengthOf } from "./outline.ts";
import type { Part } from "./section.ts";

/** U is solved at wavenumbers that are powers of 2^(1/this) per metre, whatever the frequencies of the run. */
const STEPS_PER_OCTAVE = 3;

/** The index of the grid's wavenumber at or below this one. Such an index is called a step. */
export const gridStepOf = (wavenumberPerM: number): number => Math.floor(STEPS_PER_OCTAVE * Math.log2(wavenumberPerM));
export const wavenumberOf = (step: number): number => 2 ** (step / STEPS_PER_OCTAVE);

/** A complex number as the logarithm of its size, and its phase. */
type Logarithm = readonly [sizeNp: number, phaseRad: number];

/** A part's U/(2π·G·L), creeping.md (1) and (2), solved at the grid's wavenumbers and interpolated between. */
export class GriddedPart {
  readonly lengthM: number;
  /** Λ of creeping.md (2). */
  private readonly swingM: number;
  private readonly steps = new Map<number, Logarithm[]>();

  constructor(
    readonly part: Part,
    squeeze: number,
  ) {
    this.lengthM = lengthOf(part.spots);
    const upright = squeezed(part.spots, squeeze);
    this.swingM = upright
      .slice(1)
      .reduce((sumM, to, i) => sumM + (to.rM - upright[i].rM) ** 2 / spanM(upright[i], to), 0);
  }

  /** For each pair of polarisations. */
  coefficientAt(wavenumberPerM: number): Complex[] {
    const step = gridStepOf(wavenumberPerM);
    const share = STEPS_PER_OCTAVE * Math.log2(wavenumberPerM) - step;
    const high = this.at(step + 1);
    return this.at(step).map((low, pair) => between(low, high[pair], share));
  }

  /** A bound from this step to the next: the coefficients here, where they are largest, times the larger weight. */
  boundAt(step: number): number {
    const share = Math.max(...[step, step + 1].map((at) => Math.abs(this.part.weightAt(wavenumberOf(at)))));
    return share && share * this.at(step).reduce((sum, [sizeNp]) => sum + Math.exp(sizeNp), 0);
  }

  private at(step: number): Logarithm[] {
    let logarithms = this.steps.get(step);
    if (!logarithms) {
      const k = wavenumberOf(step);
      const tail = fresnelTail(Math.sqrt((k * this.swingM) / 2));
      const factor = over(polar(1 / (2 * Math.sqrt(Math.PI) * this.lengthM), -Math.PI / 4), tail);
      logarithms = this.part.attenuationAt(k).map((attenuation) => logarithmOf(times(attenuation, factor)));
      this.steps.set(step, logarithms);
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
