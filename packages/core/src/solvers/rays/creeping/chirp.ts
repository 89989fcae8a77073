// A straight amplitude against a parabolic phase, integrated in closed form, so that no step depends on frequency.
import { type Complex, polar, times } from "../../../math/complex.ts";
import { fresnelTail } from "../../../math/fresnel.ts";

/** With less curvature than this the closed form cancels, and the phase is as good as straight. */
const STRAIGHT_RAD = 1e-3;

/** The integrals from 0 to 1 of (1 − x)·e^{−jψ} and x·e^{−jψ}, for ψ = slope·x + curve·x². */
export function chirpWeights(slopeRad: number, curveRad: number): [Complex, Complex] {
  if (curveRad <= -STRAIGHT_RAD) {
    const [start, end] = chirpWeights(-slopeRad, -curveRad);
    return [
      [start[0], -start[1]],
      [end[0], -end[1]],
    ];
  }
  const [whole, moment] = curveRad < STRAIGHT_RAD ? straight(slopeRad + curveRad) : curved(slopeRad, curveRad);
  return [[whole[0] - moment[0], whole[1] - moment[1]], moment];
}

/** The integrals of e^{−jψ} and x·e^{−jψ}. */
function straight(slopeRad: number): [Complex, Complex] {
  if (Math.abs(slopeRad) < 1e-4) return [polar(1, -slopeRad / 2), polar(1 / 2, (-2 * slopeRad) / 3)];
  const end = polar(1, -slopeRad);
  const whole = polar(Math.sin(slopeRad / 2) / (slopeRad / 2), -slopeRad / 2);
  return [whole, [(whole[1] - end[1]) / slopeRad, (end[0] - whole[0]) / slopeRad]];
}

function curved(slopeRad: number, curveRad: number): [Complex, Complex] {
  const root = Math.sqrt(curveRad);
  const from = slopeRad / (2 * root);
  const to = from + root;
  const end = polar(1, -slopeRad - curveRad);
  const signed = (u: number): Complex => times(fresnelTail(Math.abs(u)), [u < 0 ? -1 : 1, 0]);
  const head = signed(from);
  const tail = times(signed(to), end);
  const stationary = from < 0 && to >= 0 ? polar(Math.sqrt(Math.PI), from * from - Math.PI / 4) : [0, 0];
  const whole: Complex = [(head[0] - tail[0] + stationary[0]) / root, (head[1] - tail[1] + stationary[1]) / root];
  // ψ′·e^{−jψ} integrates to j·e^{−jψ}.
  const per = 1 / (2 * curveRad);
  return [whole, [per * (-end[1] - slopeRad * whole[0]), per * (end[0] - 1 - slopeRad * whole[1])]];
}
