// A geodesic unrolled, with the surface beneath it: all that its attenuation depends on.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type HalfPlane, spanM, squeezed, type Touch } from "./half-plane.ts";
import { type Bend, bendsOf, convexChain, lengthOf, outlineOf } from "./outline.ts";
import { BARE_EDGE, type Surface, surfaceAt } from "./touched.ts";

export type SurfaceBend = Bend & Surface;

/** How far the leg along the face between two bends is a creeping wave, as `creepWeight` has it. */
export const creepBetween = (a: Surface, b: Surface): number => a.gentleness * b.gentleness;

/** The bends of the surface under a leg, from the leg's end outward. The first is the angle of leg to face. */
export type Flank = readonly (SurfaceBend & {
  /** Whether the leg runs under the face, by less than the tolerance of a geodesic. The next bend then hides this one. */
  readonly isBuried?: boolean;
})[];

/** Bends joined by legs that lie on a surface, and how that surface falls away on either side. */
export interface Crest {
  readonly bends: readonly SurfaceBend[];
  readonly before: Flank;
  readonly after: Flank;
  /** The tilts of the first and last edges, along which the soft polarisation enters and leaves. */
  readonly entryRad: number;
  readonly exitRad: number;
  /** Whether it is the top of a wall at which the ray bends up, creeping.md (11). */
  readonly isDip?: boolean;
}

export interface Profile {
  readonly lengthM: number;
  readonly crests: readonly Crest[];
}

/** How much of the leg to an antenna, and of a leg to another crest, a flank may lie under. */
export const END_REACH = 0.9;
export const GAP_REACH = 0.5;

/** A geodesic passes up to twice the tolerance inside the surface, and so may pass as far above it. */
const CONTACT_M = 4 * TOLERANCE_M;

/** How far below its leg a flank is, that far along it. The last face is taken to go on. */
export const depthM = (flank: Flank, alongM: number): number =>
  flank.reduce((sumM, { atM, angleRad }) => sumM + angleRad * Math.max(0, alongM - atM), 0);

/** Under a leg, from its first end, for up to `reach` of its length. `side` is 1 forward and −1 back. */
function flankOf(
  context: QueryContext,
  plane: HalfPlane,
  leg: readonly Touch[],
  side: number,
  reach: number,
  squeeze: number,
): Flank {
  const [bend, toward] = squeezed(leg, squeeze);
  const legM = spanM(bend, toward);
  const { spots, endsInRim } = outlineOf(context, plane, leg[0], leg[1], side, reach * legM, squeeze);
  const touches = convexChain(spots, side);
  const chain = squeezed(touches, squeeze);
  const behind = { xM: 2 * bend.xM - toward.xM, rM: 2 * bend.rM - toward.rM };
  const flank = bendsOf([behind, ...chain]).map(({ atM, angleRad }, i) => ({
    ...surfaceAt(context.world, plane, touches[i]),
    atM: i === 0 ? 0 : atM - legM,
    angleRad: Math.max(0, side * angleRad),
    isBuried: i === 0 && side * angleRad * legM < -TOLERANCE_M,
  }));
  if (!endsInRim) return flank;
  // At a free rim the surface folds right back.
  const angleRad = flank.reduce((leftRad, bend) => leftRad - bend.angleRad, Math.PI);
  return [
    ...flank,
    { ...surfaceAt(context.world, plane, touches[touches.length - 1]), gentleness: 0, atM: lengthOf(chain), angleRad },
  ];
}

const UPRIGHT: Flank = [{ ...BARE_EDGE, atM: 0, angleRad: Math.PI / 2 }];

/** `tops` are the bends that are taken for upright sheets, each with whether the ray bends down there. */
export function profileOf(
  context: QueryContext,
  plane: HalfPlane,
  geodesic: readonly Touch[],
  squeeze: number,
  tops: ReadonlyMap<Touch, boolean> = new Map(),
): Profile {
  const upright = squeezed(geodesic, squeeze);
  const bends = bendsOf(upright).map((bend, i) => ({ ...bend, ...surfaceAt(context.world, plane, geodesic[i + 1]) }));
  const flank = (i: number, side: number, reach: number) =>
    tops.has(geodesic[i]) ? UPRIGHT : flankOf(context, plane, [geodesic[i], geodesic[i + side]], side, reach, squeeze);

  // A path over low walls keeps the polarisation axes of its geodesic, so the walls' own tilts are passed over.
  const own = geodesic.slice(1, -1).filter((touch) => !tops.has(touch));
  const [entry, exit] = [geodesic.indexOf(own[0]), geodesic.indexOf(own[own.length - 1])];
  const tiltRad = (i: number, leg: number) => {
    const touch = geodesic[Math.min(exit, Math.max(entry, i))];
    return plane.tiltRad(context.world.tree, touch, plane.directionOf(geodesic[leg], geodesic[leg + 1]));
  };
  const crestOf = (first: number, last: number): Crest => ({
    bends: bends.slice(first - 1, last),
    before: flank(first, -1, first === 1 ? END_REACH : GAP_REACH),
    after: flank(last, 1, last === bends.length ? END_REACH : GAP_REACH),
    entryRad: tiltRad(first, first - 1),
    exitRad: tiltRad(last, last),
    isDip: tops.get(geodesic[first]) === false,
  });

  const crests: Crest[] = [];
  let first = 1;
  for (let i = 1; i < bends.length; i++) {
    const legM = bends[i].atM - bends[i - 1].atM;
    if (!tops.has(geodesic[i + 1]) && depthM(flank(i, 1, END_REACH), END_REACH * legM) < CONTACT_M) continue;
    crests.push(crestOf(first, i));
    first = i + 1;
  }
  crests.push(crestOf(first, bends.length));
  return { lengthM: lengthOf(upright), crests };
}

/** The pairs of neighbouring bends between which a profile's wave creeps, on its crests or their flanks. */
export const creepingLegsOf = ({ crests }: Profile): (readonly [SurfaceBend, SurfaceBend])[] =>
  crests
    .flatMap(({ before, bends, after }) => [before, bends, after])
    .flatMap((bends) => bends.slice(1).map((bend, i) => [bends[i], bend] as const))
    .filter((leg) => creepBetween(...leg) > 0);

/** Merging two bends lengthens the geodesic by half their angles' product times their distance: this much phase. */
const MERGED_RAD = 0.005;

/** Merges neighbouring bends that the wave cannot tell apart. The first and last stay as they are. */
export function coarsened(bends: readonly SurfaceBend[], wavenumberPerM: number): SurfaceBend[] {
  const merged: SurfaceBend[] = [];
  bends.forEach((bend, i) => {
    const last = merged[merged.length - 1];
    const inner =
      i > 1 && i < bends.length - 1 && bends.slice(i - 2, i + 1).every(({ gentleness }) => gentleness === 1);
    if (inner && (wavenumberPerM * (bend.atM - last.atM) * last.angleRad * bend.angleRad) / 2 < MERGED_RAD) {
      const angleRad = last.angleRad + bend.angleRad;
      const atM = last.atM + ((bend.atM - last.atM) * bend.angleRad) / (angleRad || 1);
      merged[merged.length - 1] = { ...bend, atM, angleRad };
    } else {
      merged.push(bend);
    }
  });
  return merged;
}
