// Exact fields round a cylinder and a sphere, for a unit plane wave along +z, as eigenfunction series with e^{−iωt}.
import { over, polar, times } from "../src/math/complex.ts";

const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
const by = (a, factor) => [a[0] * factor, a[1] * factor];
const termsFor = (ka) => Math.ceil(ka + 8 * Math.cbrt(ka) + 10);

/** Hankel functions of the first kind of orders `lowest`, `lowest` + 1, …, from Hankel's expansion. x ≥ 8. */
function hankels(lowest, x, count) {
  const values = [lowest, lowest + 1].map((order) => {
    let term = polar(Math.sqrt(2 / (Math.PI * x)), x - (order * Math.PI) / 2 - Math.PI / 4);
    let sum = term;
    for (let m = 1; m < 16; m++) {
      term = times(term, [0, (4 * order ** 2 - (2 * m - 1) ** 2) / (8 * m * x)]);
      sum = plus(sum, term);
    }
    return sum;
  });
  for (let n = 1; n <= count; n++) values.push(plus(by(values[n], (2 * (lowest + n)) / x), by(values[n - 1], -1)));
  return values;
}

/** Minus the regular part over the whole: what makes a term vanish at the surface. */
const cancelling = (value) => over([-value[0], 0], value);

/**
 * |E| beside a cylinder along y, at an angle from +z, for E along the axis (soft) and across it (hard). `impedance` is
 * that of its surface over that of free space, and is real.
 */
export function cylinderField(ka, kr, angleRad, impedance = 0) {
  const count = termsFor(ka);
  const [inner, outer] = [ka, kr].map((x) => hankels(0, x, count));
  const slope = (values, n, x) => plus(by(values[n], n / x), by(values[n + 1], -1));
  let soft = polar(1, kr * Math.cos(angleRad));
  let radial = times(soft, [0, Math.cos(angleRad)]);
  let round = times(soft, [0, -Math.sin(angleRad)]);
  for (let n = 0; n < count; n++) {
    const weight = polar(n === 0 ? 1 : 2, (n * Math.PI) / 2);
    const [value, rise] = [inner[n], slope(inner, n, ka)];
    // H′ + iZ·H vanishes for the hard wave, and H − iZ·H′ for the soft. J is the real part of H.
    const hard = times(weight, over([-rise[0], -impedance * value[0]], plus(rise, times([0, impedance], value))));
    const softTerm = over([-value[0], impedance * rise[0]], plus(value, times([0, -impedance], rise)));
    soft = plus(soft, by(times(times(weight, softTerm), outer[n]), Math.cos(n * angleRad)));
    radial = plus(radial, by(times(hard, slope(outer, n, kr)), Math.cos(n * angleRad)));
    round = plus(round, by(times(hard, outer[n]), (-n * Math.sin(n * angleRad)) / kr));
  }
  return { soft: Math.hypot(...soft), hard: Math.hypot(...radial, ...round) };
}

/** |E| beside a sphere, for E along x (Mie's series). */
export function sphereField(ka, kr, thetaRad, phiRad) {
  const count = termsFor(ka);
  const [inner, outer] = [ka, kr].map((x) => hankels(0.5, x, count).map((h) => by(h, Math.sqrt((Math.PI * x) / 2))));
  const slope = (values, n, x) => plus(values[n - 1], by(values[n], -n / x));
  const [cos, sin] = [Math.cos(thetaRad), Math.sin(thetaRad)];
  const incident = polar(1, kr * cos);
  let [radial, polewise, round] = [by(incident, sin), by(incident, cos), incident];
  let [lowerPi, pi] = [0, 1];
  for (let n = 1; n < count; n++) {
    const tau = n * cos * pi - (n + 1) * lowerPi;
    const weight = polar((2 * n + 1) / (n * (n + 1) * kr), (n * Math.PI) / 2);
    const electric = times(times(weight, [0, -1]), cancelling(slope(inner, n, ka)));
    const magnetic = times(times(weight, cancelling(inner[n])), outer[n]);
    const across = times(electric, slope(outer, n, kr));
    radial = plus(radial, by(times(electric, outer[n]), (n * (n + 1) * sin * pi) / kr));
    polewise = plus(polewise, plus(by(across, tau), by(magnetic, pi)));
    round = plus(round, plus(by(across, pi), by(magnetic, tau)));
    [lowerPi, pi] = [pi, ((2 * n + 1) * cos * pi - (n + 1) * lowerPi) / n];
  }
  return Math.hypot(Math.cos(phiRad) * Math.hypot(...radial, ...polewise), Math.sin(phiRad) * Math.hypot(...round));
}
