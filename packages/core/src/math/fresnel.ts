import type { Complex } from "./complex.ts";

/** The series' terms grow to about e^{u²} before they cancel, which costs under three digits up to here. */
const SERIES_LIMIT = 2.5;

/** The real part, and minus the imaginary part, of ∫ from 0 to ∞ of e^{−jt²} dt. */
const WHOLE = Math.sqrt(Math.PI / 8);

/** e^{+ju²}·∫ from u to ∞ of e^{−jt²} dt, for u ≥ 0, to about 1e-12. It tends to 1/(2ju) and does not oscillate. */
export function fresnelTail(u: number): Complex {
  if (u < SERIES_LIMIT) return bySeries(u);
  // Past 1e8 the asymptote is exact to rounding, and the fraction's u⁴ would in time overflow.
  return u > 1e8 ? [0.25 / u ** 3, -0.5 / u] : byContinuedFraction(u);
}

/** The tail G obeys G′ = 2juG − 1, so G = G(0)·e^{ju²} − Σ (2ju²)ⁿ·u / (2n+1)!!. */
function bySeries(u: number): Complex {
  const step = 2 * u * u;
  let re = 0;
  let im = 0;
  // The terms are real and imaginary by turns.
  for (let term = u, odd = 3; Math.abs(term) > 1e-15; odd += 4) {
    re += term;
    term *= step / odd;
    im += term;
    term *= -step / (odd + 2);
  }
  const cos = Math.cos(u * u);
  const sin = Math.sin(u * u);
  return [WHOLE * (cos + sin) - re, WHOLE * (sin - cos) - im];
}

/** Laplace's continued fraction for erfc, in its even form: G = u / (2ju² + 1 − 1·2 / (2ju² + 5 − 3·4 / …)). */
function byContinuedFraction(u: number): Complex {
  const twiceSquare = 2 * u * u;
  // The error after n levels is about e^{−2u√(2n)}.
  const levels = 3 + Math.floor(120 / (u * u));
  let re = 4 * levels + 1;
  let im = twiceSquare;
  for (let n = levels; n > 0; n--) {
    const factor = (2 * n * (2 * n - 1)) / (re * re + im * im);
    re = 4 * n - 3 - factor * re;
    im = twiceSquare + factor * im;
  }
  const factor = u / (re * re + im * im);
  return [factor * re, -factor * im];
}
