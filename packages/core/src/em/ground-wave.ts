import { type Complex, over, polar, times } from "../math/complex.ts";

/** At this |u|² the power series has lost 7 of its 16 digits, and the asymptotic one is good to 10⁻⁵. */
const ASYMPTOTIC_FROM = 16;
const ASYMPTOTIC_TERMS = 6;

/**
 * Sommerfeld and Norton's attenuation function, F = 1 − √π·u·e^{u²}·erfc u with u = √(jkL/2)·`slope`: materials.md (5).
 * K. A. Norton, "The Propagation of Radio Waves over the Surface of the Earth and in the Upper Atmosphere", Proc. IRE,
 * 1936 and 1937.
 *
 * `slope` is the cosine of incidence plus the surface's Δ, and `pathRad` is kL for a path of length L.
 * Where Re u < 0, F holds a wave trapped on the surface, which no ray carries. There u is turned to the imaginary axis.
 */
export function groundWave(slope: Complex, pathRad: number): Complex {
  const re = (Math.sqrt(pathRad) / 2) * (slope[0] - slope[1]);
  const im = (Math.sqrt(pathRad) / 2) * (slope[0] + slope[1]);
  const size = re * re + im * im;
  const u: Complex = re < 0 ? [0, Math.sqrt(size)] : [re, im];
  const square = times(u, u);
  return size < ASYMPTOTIC_FROM ? powerSeries(u, square) : asymptoticSeries(square);
}

/** 1 − √π·u·e^{u²} + Σ (2u²)ⁿ/(2n − 1)!!. */
function powerSeries(u: Complex, square: Complex): Complex {
  const odd = times(u, polar(Math.sqrt(Math.PI) * Math.exp(square[0]), square[1]));
  let re = 1 - odd[0];
  let im = -odd[1];
  let term: Complex = [1, 0];
  for (let n = 1; Math.abs(term[0]) + Math.abs(term[1]) > 1e-13; n++) {
    term = times(term, [square[0] / (n - 0.5), square[1] / (n - 0.5)]);
    re += term[0];
    im += term[1];
  }
  return [re, im];
}

/** −Σ (2n − 1)!!/(−2u²)ⁿ, by Horner's rule. */
function asymptoticSeries(square: Complex): Complex {
  const step = over([0.5, 0], square);
  let re = 0;
  let im = 0;
  for (let n = ASYMPTOTIC_TERMS; n > 0; n--) {
    const next = (2 * n - 1) * (step[0] * (1 - re) + step[1] * im);
    im = (2 * n - 1) * (step[1] * (1 - re) - step[0] * im);
    re = next;
  }
  return [re, im];
}
