import type { Integrand } from "./integrand.ts";
import type { Rim } from "./rim.ts";

/** Segments under this share of the way between them are judged by their middles alone. */
const SHORT = 0.25;

/** About the amplitude of the pair that the integrand is started on, without the patterns and whatever is in the way. */
export function estimate(integrand: Integrand, k: number): number {
  const { span } = integrand;
  const { first, second } = span;
  const atMiddles = estimateAt(integrand, (first.fromM + first.toM) / 2, (second.fromM + second.toM) / 2, k);
  if (Math.max(first.toM - first.fromM, second.toM - second.fromM) < SHORT * span.lengthsM[1]) return atMiddles;

  // The shortest way often ends at a corner that the rims share, so look a little inside it.
  span.seek();
  const inside = ({ fromM, toM }: Rim, zM: number): number => {
    const marginM = Math.min((toM - fromM) / 2, 1 / k);
    return Math.min(toM - marginM, Math.max(fromM + marginM, zM));
  };
  const nearest = estimateAt(integrand, inside(first, span.nearestM[0]), inside(second, span.nearestM[1]), k);
  let most = Math.max(atMiddles, nearest);
  // Part of a pair may be inside both wedges when neither of those places is.
  for (let corner = 0; corner < 4 && Math.max(atMiddles, nearest) === 0; corner++) {
    const firstM = inside(first, corner & 1 ? first.fromM : first.toM);
    most = Math.max(most, estimateAt(integrand, firstM, inside(second, corner & 2 ? second.fromM : second.toM), k));
  }
  return most;
}

/** The integrand at one place, times the length of each rim that is in step with it. */
function estimateAt(integrand: Integrand, firstM: number, secondM: number, k: number): number {
  const { span, transfer } = integrand;
  const lengthM = span.place(firstM, secondM);
  if (!integrand.turn()) return 0;
  let areaM2 = 1;
  for (let i = 0; i < 2; i++) {
    const { fromM, toM } = i === 0 ? span.first : span.second;
    const nearM = span.lengthsM[2 * i];
    const zoneM = Math.sqrt((2 * Math.PI) / (k * span.curvature(i)));
    areaM2 *= Math.min(toM - fromM, zoneM, 2 / (k * Math.abs(span.slope(i, i === 0 ? firstM : secondM))));
    integrand.blursRad[i] = Math.sqrt(lengthM / (k * nearM * (lengthM - nearM)));
  }
  integrand.weigh(firstM, secondM);
  return areaM2 * Math.sqrt(transfer[0] ** 2 + transfer[1] ** 2 + transfer[2] ** 2 + transfer[3] ** 2);
}
