// The ways over two rims, each with an estimate of its amplitude.

import { litMirror, mirrorsShare } from "../fields/shares.ts";
import type { World } from "../geometry/world.ts";
import { height, type Plane } from "../math/plane.ts";
import { centreOf } from "../math/polygon.ts";
import { along, scale, subtract, type Vec3 } from "../math/vector.ts";
import type { Tools } from "../search/tools.ts";
import { areOnCurve, shareFacet } from "../wrap/curves.ts";
import { type Chosen, leading, mirrorChains, mostThinShare } from "./choose.ts";
import type { Integrand } from "./integrand.ts";
import { legsBetween, type Mirror, takeOff } from "./leg.ts";
import { above, IN_FACE_M, mirrored, pointOn, type Rim } from "./rim.ts";

export interface Pair {
  /** The transmitter's rim and the receiver's. */
  readonly sent: Rim;
  readonly heard: Rim;
  /** Those between them, from the transmitter's rim on. */
  readonly mirrors: readonly Mirror[];
  /** An estimate of the amplitude, were nothing in the leg's way. */
  readonly score: number;
}

/** Only the best rims of each antenna, at each number of bounces, are tried with mirrors between them. */
const RIMS_WITH_MIRRORS = 30;

const NO_MIRRORS: readonly Mirror[] = [];

/** A rim as it appears at the far end of a leg. */
export const imageAcross = (rim: Rim, mirrors: readonly Mirror[]): Rim =>
  mirrors.reduceRight((image, { plane }) => mirrored(image, plane), rim);

/** Along a curve the second order and the higher ones nearly cancel, so one method must give them all. */
const isLeftToWraps = ({ wedges }: World, sent: Rim, heard: Rim): boolean =>
  sent.level + heard.level === 0 &&
  shareFacet(wedges, sent.wedge, heard.wedge) &&
  areOnCurve(wedges, sent.wedge, heard.wedge);

/** Every pair with at most `reflections` mirrors in all, the strongest first. */
export function findPairs(
  tools: Tools,
  integrand: Integrand,
  [tx, rx]: readonly Chosen[],
  reflections: number,
  k: number,
): Pair[] {
  const { world } = tools;
  const pairs: Pair[] = [];
  const offer = (sent: Rim, heard: Rim, image: Rim, mirrors: readonly Mirror[]): void => {
    const thin = mostThinShare(world, [sent.wedge, heard.wedge], k);
    if (thin === 0) return;
    let amplitude = 0;
    for (const { lean } of legsBetween(sent, image, mirrors)) {
      integrand.start(sent, image, lean);
      amplitude += estimate(integrand, k);
    }
    const score = thin * sent.gain * heard.gain * amplitude;
    if (score > 0) pairs.push({ sent, heard, mirrors, score });
  };

  const { edgeOf } = world.wedges;
  for (const { rim: sent } of tx.rims) {
    for (const { rim: heard } of rx.rims) {
      if (sent.level + heard.level > reflections || edgeOf[sent.wedge] === edgeOf[heard.wedge]) continue;
      if (!isLeftToWraps(world, sent, heard)) offer(sent, heard, heard, NO_MIRRORS);
    }
  }

  const best = [tx, rx].map(({ rims }) =>
    Array.from({ length: reflections }, (_, level) => rims.filter(({ rim }) => rim.level === level))
      .flatMap((alike) => leading(alike, RIMS_WITH_MIRRORS))
      .map(({ rim }) => rim),
  );
  for (const mirrors of mirrorChains(tools)) {
    if (mirrors.length > reflections) break;
    const spare = reflections - mirrors.length;
    const [sents, heards] = [mirrors[0], mirrors[mirrors.length - 1]].map(({ plane, outline }, end) =>
      best[end].flatMap((rim) => {
        const part = rim.level <= spare ? above(rim, plane) : null;
        if (!part) return [];
        // Each end answers for half of each mirror's size.
        const middle = pointOn(part, (part.fromM + part.toM) / 2);
        const lit = mirrors.map(({ facet }) => litMirror(world, facet, middle));
        const share = part.share * Math.sqrt(mirrorsShare(world, lit, 2, k));
        if (share === 0) return [];
        return [{ rim: { ...part, share }, open: !outline || sees(tools, part, centreOf(outline), plane) }];
      }),
    );
    // A soft border would let a leg reach a mirror that is hidden, such as the inside of a wall.
    const hard = mirrors.map((mirror) => ({ ...mirror, outline: null }));
    for (const { rim: heard, open } of sents.length > 0 ? heards : []) {
      const image = imageAcross(heard, mirrors);
      for (const sent of sents) {
        if (sent.rim.level + heard.level <= spare) offer(sent.rim, heard, image, open && sent.open ? mirrors : hard);
      }
    }
  }
  return pairs.sort((a, b) => b.score - a.score);
}

/** Whether the middle of a rim sees a point from above a plane. The ray leans and stops short, to miss exact ties. */
function sees({ rays }: Tools, rim: Rim, point: Vec3, plane: Plane): boolean {
  const lean = along(scale(rim.u, Math.cos(rim.thetaRad)), rim.v, Math.sin(rim.thetaRad));
  const start = takeOff(rim, (rim.fromM + rim.toM) / 2, { mirrors: NO_MIRRORS, lean });
  const heightM = height(plane, start);
  return heightM > IN_FACE_M && !rays.blocked(start, along(point, subtract(start, point), IN_FACE_M / heightM));
}

/** Stretches under this share of the way between them are judged by their middles alone. */
const SHORT = 0.25;

function estimate(integrand: Integrand, k: number): number {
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
