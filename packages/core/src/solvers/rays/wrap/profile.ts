// A string unrolled, with the surface beneath it: all that its attenuation depends on.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type HalfPlane, spanM, squeezed, type Touch } from "./half-plane.ts";
import { type Bend, bendsOf, convexChain, lengthOf, outlineOf } from "./outline.ts";

/** The bends of the surface under a leg, counted from the string's. The first is the angle between leg and face. */
export type Skirt = readonly Bend[];

/** Bends joined by legs that lie on a surface, and how that surface falls away on either side. */
export interface Crest {
  readonly bends: readonly Bend[];
  readonly before: Skirt;
  readonly after: Skirt;
  /** The tilts of the first and last edges, along which the soft polarisation enters and leaves. */
  readonly entryRad: number;
  readonly exitRad: number;
  /** Whether it is the top of a wall at which the way bends up, creeping.md (11). */
  readonly isDip?: boolean;
}

export interface Profile {
  readonly lengthM: number;
  readonly crests: readonly Crest[];
}

/** How much of the leg to an antenna, and of a leg to another crest, a skirt may lie under. */
export const END_REACH = 0.9;
export const GAP_REACH = 0.5;

/** A string passes up to twice the tolerance inside the surface, and so may pass as far above it. */
const CONTACT_M = 4 * TOLERANCE_M;

/** How far below its leg a skirt is, that far along it. The last face is taken to go on. */
export const depthM = (skirt: Skirt, alongM: number): number =>
  skirt.reduce((sumM, { atM, angleRad }) => sumM + angleRad * Math.max(0, alongM - atM), 0);

/** Under a leg, from its first end, for up to `reach` of its length. `side` is 1 forward and −1 back. */
function skirtOf(
  context: QueryContext,
  plane: HalfPlane,
  leg: readonly Touch[],
  side: number,
  reach: number,
  squeeze: number,
): Skirt {
  const [bend, toward] = squeezed(leg, squeeze);
  const legM = spanM(bend, toward);
  const { spots, endsInRim } = outlineOf(context, plane, leg[0], leg[1], side, reach * legM, squeeze);
  const chain = squeezed(convexChain(spots, side), squeeze);
  const behind = { xM: 2 * bend.xM - toward.xM, rM: 2 * bend.rM - toward.rM };
  const skirt = bendsOf([behind, ...chain]).map(({ atM, angleRad }, i) => ({
    atM: i === 0 ? 0 : atM - legM,
    angleRad: Math.max(0, side * angleRad),
  }));
  if (!endsInRim) return skirt;
  // At a free rim the surface folds right back.
  return [...skirt, { atM: lengthOf(chain), angleRad: skirt.reduce((rad, { angleRad }) => rad - angleRad, Math.PI) }];
}

const UPRIGHT: Skirt = [{ atM: 0, angleRad: Math.PI / 2 }];

/** `tops` are the bends that are taken for upright sheets, each with whether the way bends down there. */
export function profileOf(
  context: QueryContext,
  plane: HalfPlane,
  string: readonly Touch[],
  squeeze: number,
  tops: ReadonlyMap<Touch, boolean> = new Map(),
): Profile {
  const section = squeezed(string, squeeze);
  const bends = bendsOf(section);
  const skirt = (i: number, side: number, reach: number) =>
    tops.has(string[i]) ? UPRIGHT : skirtOf(context, plane, [string[i], string[i + side]], side, reach, squeeze);

  // Every way of a half-plane enters and leaves in its string's polarisations.
  const own = string.slice(1, -1).filter((touch) => !tops.has(touch));
  const [entry, exit] = [string.indexOf(own[0]), string.indexOf(own[own.length - 1])];
  const tiltRad = (i: number, leg: number) => {
    const touch = string[Math.min(exit, Math.max(entry, i))];
    return plane.tiltRad(context.world.tree, touch, plane.directionOf(string[leg], string[leg + 1]));
  };
  const crestOf = (first: number, last: number): Crest => ({
    bends: bends.slice(first - 1, last),
    before: skirt(first, -1, first === 1 ? END_REACH : GAP_REACH),
    after: skirt(last, 1, last === bends.length ? END_REACH : GAP_REACH),
    entryRad: tiltRad(first, first - 1),
    exitRad: tiltRad(last, last),
    isDip: tops.get(string[first]) === false,
  });

  const crests: Crest[] = [];
  let first = 1;
  for (let i = 1; i < bends.length; i++) {
    const legM = bends[i].atM - bends[i - 1].atM;
    if (!tops.has(string[i + 1]) && depthM(skirt(i, 1, END_REACH), END_REACH * legM) < CONTACT_M) continue;
    crests.push(crestOf(first, i));
    first = i + 1;
  }
  crests.push(crestOf(first, bends.length));
  return { lengthM: lengthOf(section), crests };
}

/** Merging two bends lengthens the string by half their angles' product times their distance: this much phase. */
const MERGED_RAD = 0.005;

/** Merges neighbouring bends that the wave cannot tell apart. The first and last stay as they are. */
export function coarsened(bends: readonly Bend[], wavenumberPerM: number): Bend[] {
  const merged: Bend[] = [];
  bends.forEach((bend, i) => {
    const last = merged[merged.length - 1];
    const inner = i > 1 && i < bends.length - 1;
    if (inner && (wavenumberPerM * (bend.atM - last.atM) * last.angleRad * bend.angleRad) / 2 < MERGED_RAD) {
      const angleRad = last.angleRad + bend.angleRad;
      const atM = last.atM + ((bend.atM - last.atM) * bend.angleRad) / (angleRad || 1);
      merged[merged.length - 1] = { atM, angleRad };
    } else {
      merged.push(bend);
    }
  });
  return merged;
}
