// A string unrolled, with the surface beneath it: all that its attenuation depends on.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { Tools } from "../search/tools.ts";
import { type HalfPlane, type Spot, spanM, type Touch } from "./half-plane.ts";
import { type Bend, depthM, type Skirt, skirtOf } from "./skirt.ts";

/** Bends joined by legs that lie on a surface, and how that surface falls away on either side. */
export interface Crest {
  readonly bends: readonly Bend[];
  readonly before: Skirt;
  readonly after: Skirt;
  /** The tilts of the first and last edges, along which the soft polarisation enters and leaves. */
  readonly entryRad: number;
  readonly exitRad: number;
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

export function bendsOf(string: readonly Spot[]): Bend[] {
  let atM = 0;
  return string.slice(1, -1).map((here, i) => {
    const [inX, inR] = [here.xM - string[i].xM, here.rM - string[i].rM];
    const [outX, outR] = [string[i + 2].xM - here.xM, string[i + 2].rM - here.rM];
    atM += spanM(string[i], here);
    return { atM, angleRad: Math.atan2(inR * outX - inX * outR, inX * outX + inR * outR) };
  });
}

export const lengthOf = (string: readonly Spot[]): number =>
  string.reduce((sumM, spot, i) => (i > 0 ? sumM + spanM(string[i - 1], spot) : 0), 0);

export function profileOf(tools: Tools, plane: HalfPlane, string: readonly Touch[]): Profile {
  const bends = bendsOf(string);
  const skirt = (i: number, side: number, reach: number) =>
    skirtOf(tools, plane, string[i], string[i + side], side, reach * spanM(string[i], string[i + side]));

  const tiltRad = (i: number, leg: number) =>
    plane.tiltRad(tools.world.tree, string[i], plane.directionOf(string[leg], string[leg + 1]));
  const crestOf = (first: number, last: number): Crest => ({
    bends: bends.slice(first - 1, last),
    before: skirt(first, -1, first === 1 ? END_REACH : GAP_REACH),
    after: skirt(last, 1, last === bends.length ? END_REACH : GAP_REACH),
    entryRad: tiltRad(first, first - 1),
    exitRad: tiltRad(last, last),
  });

  const crests: Crest[] = [];
  let first = 1;
  for (let i = 1; i < bends.length; i++) {
    const legM = bends[i].atM - bends[i - 1].atM;
    if (depthM(skirt(i, 1, END_REACH), END_REACH * legM) < CONTACT_M) continue;
    crests.push(crestOf(first, i));
    first = i + 1;
  }
  crests.push(crestOf(first, bends.length));
  return { lengthM: lengthOf(string), crests };
}

/** Merging two bends lengthens the string by half their angles' product times their distance: this much phase. */
const MERGED_RAD = 0.002;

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
