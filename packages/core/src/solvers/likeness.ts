// How alike two ray paths are, from their geometry alone. See "Conventions" in theory.md.
import { memoized } from "../math/memo.ts";
import { distance, lerp, type Vec3 } from "../math/vector.ts";
import type { PathSummary } from "./sums.ts";

/** A path from antenna to antenna, as straight legs. */
export interface Polyline {
  readonly kind: string;
  readonly corners: readonly Vec3[];
  /** How much of its length lies before each corner, from 0 to 1. */
  readonly fractions: readonly number[];
  readonly lengthM: number;
}

export function polylineOf(from: Vec3, { kind, points }: PathSummary, to: Vec3): Polyline {
  const corners = [from, ...points, to];
  let lengthM = 0;
  const runsM = corners.map((corner, i) => {
    lengthM += distance(corner, corners[i - 1] ?? from);
    return lengthM;
  });
  return { kind, corners, fractions: runsM.map((runM) => runM / lengthM), lengthM };
}

/**
 * How far one path strays from another, as the extra length of a detour over `zoneM`, which is half a wavelength. It is
 * under 1 only where each runs within the other's first Fresnel zone.
 */
export function zonesApart(a: Polyline, b: Polyline, zoneM: number): number {
  const longerM = Math.abs(a.lengthM - b.lengthM);
  return longerM < zoneM ? Math.max(longerM, cornerDetourM(a, b), cornerDetourM(b, a)) / zoneM : 1;
}

/**
 * A point h to the side of a path, d1 and d2 from its ends, is a detour of h²·(d1 + d2)/(2·d1·d2). A reflection is also
 * measured from the other path's nearest interaction, so that a path and its mirror image stay apart however close.
 */
function cornerDetourM(a: Polyline, b: Polyline): number {
  let mostM = 0;
  for (let i = 1, leg = 1; i < a.corners.length - 1; i++) {
    const t = a.fractions[i];
    if (!(t > 0 && t < 1)) continue;
    while (b.fractions[leg] < t) leg++;
    const onLeg = (t - b.fractions[leg - 1]) / (b.fractions[leg] - b.fractions[leg - 1]);
    let asideM = distance(a.corners[i], lerp(b.corners[leg - 1], b.corners[leg], onLeg));
    if (a.kind[i - 1] === "R") asideM = Math.max(asideM, nearestInteractionM(b, a.corners[i]));
    mostM = Math.max(mostM, asideM ** 2 / ((a.lengthM + b.lengthM) * t * (1 - t)));
  }
  return mostM;
}

function nearestInteractionM({ corners }: Polyline, point: Vec3): number {
  let leastM = Number.POSITIVE_INFINITY;
  for (let i = 1; i < corners.length - 1; i++) leastM = Math.min(leastM, distance(corners[i], point));
  return leastM;
}

/** Two edges are no longer one rim once it has turned this far between them. The top and side of a wall are at 90°. */
const RIM_TURN_RAD = (60 * Math.PI) / 180;
/** Two facets are no longer one mirror at this angle. */
const MIRROR_TURN_RAD = (10 * Math.PI) / 180;
const [RIM_COS, MIRROR_COS] = [RIM_TURN_RAD, MIRROR_TURN_RAD].map(Math.cos);

/** A path's interactions, packed for the loop over all pairs of paths. */
export interface Interactions {
  /** A hash of the order of its reflections and its runs of diffractions. Paths that differ in it share no rims. */
  readonly pattern: number;
  readonly count: number;
  /** For each interaction its point, its axis, and 1 for a reflection or 0 for a diffraction. */
  readonly values: Float64Array;
}
const STRIDE = 7;

export const interactionsOf = memoized(({ kind, points, axes = [] }: PathSummary): Interactions => {
  const runs = kind.match(/R|[^R]+/g) ?? [];
  return {
    pattern: runs.reduce((hash, run) => (2 * hash + +(run === "R")) % 1000003, 1),
    count: axes.length,
    values: Float64Array.from(axes.flatMap((axis, i) => [...points[i], ...axis, +(kind[i] === "R")])),
  };
});

/**
 * How far two paths are from meeting the same rims and mirrors in the same order, wherever along them: 0 if they do, and
 * 1 or more if a pair of those is turned too far or is `reachM` out of line. Diffractions in a row may all be on one
 * rim, as over a thick wall, so this is a discrete Fréchet distance between the two lists of interactions.
 */
export function rimMismatch(a: Interactions, b: Interactions, reachM: number): number {
  if (a.pattern !== b.pattern || a.count === 0 || b.count === 0) return 1;
  const first = mismatchAt(a, 0, b, 0, reachM);
  if (first >= 1 || a.count + b.count === 2) return first;
  if (mismatchAt(a, a.count - 1, b, b.count - 1, reachM) >= 1) return 1;

  // For each j, the least mismatch of a's interactions up to i with b's up to j.
  const least: number[] = [];
  for (let j = 0; j < b.count; j++) least.push(Number.POSITIVE_INFINITY);
  for (let i = 0; i < a.count; i++) {
    let diagonal = i === 0 ? 0 : 1;
    for (let j = 0; j < b.count; j++) {
      const before = Math.min(diagonal, least[j], j > 0 ? least[j - 1] : 1);
      diagonal = least[j];
      least[j] = before < 1 ? Math.max(before, mismatchAt(a, i, b, j, reachM)) : 1;
    }
  }
  return least[b.count - 1];
}

/** With u and v the two axes, turned to point the same way, and c the chord from one point to the other. */
function mismatchAt(
  { values: a }: Interactions,
  i: number,
  { values: b }: Interactions,
  j: number,
  reachM: number,
): number {
  const p = STRIDE * i;
  const q = STRIDE * j;
  const isMirror = a[p + 6] === 1;
  const uv = a[p + 3] * b[q + 3] + a[p + 4] * b[q + 4] + a[p + 5] * b[q + 5];
  const cos = Math.min(1, Math.abs(uv));
  if (a[p + 6] !== b[q + 6] || cos <= (isMirror ? MIRROR_COS : RIM_COS)) return 1;
  const x = b[q] - a[p];
  const y = b[q + 1] - a[p + 1];
  const z = b[q + 2] - a[p + 2];
  const cu = x * a[p + 3] + y * a[p + 4] + z * a[p + 5];
  const cv = Math.sign(uv) * (x * b[q + 3] + y * b[q + 4] + z * b[q + 5]);
  const offsetM = isMirror ? mirrorOffsetM(cu, cv) : rimOffsetM(x * x + y * y + z * z, cu, cv, cos);
  return offsetM < reachM
    ? Math.max(offsetM / reachM, Math.acos(cos) / (isMirror ? MIRROR_TURN_RAD : RIM_TURN_RAD))
    : 1;
}

/** The chord of a rim that bends one way is αu + βv, with α and β of one sign. This is how far c is from such a chord. */
function rimOffsetM(cc: number, cu: number, cv: number, cos: number): number {
  const sine2 = 1 - cos * cos;
  const alpha = (cu - cos * cv) / sine2;
  const beta = (cv - cos * cu) / sine2;
  const along2 = sine2 > 1e-8 && alpha * beta > 0 ? alpha * cu + beta * cv : Math.max(cu * cu, cv * cv);
  return Math.sqrt(Math.max(0, cc - along2));
}

/** The chord of a mirror that bends one way leaves it on one side and comes back from that side. */
const mirrorOffsetM = (cu: number, cv: number): number => (cu * cv < 0 ? 0 : Math.min(Math.abs(cu), Math.abs(cv)));
