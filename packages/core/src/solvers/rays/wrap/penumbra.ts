// Beside the shadow boundary of a faceted curve the string has under three bends, or there is none. But the facets
// round the horizon are all in each other's transition zones, and the paths along several of them still count.
import { type Complex, polar } from "../../../math/complex.ts";
import { Column, topOf } from "./column.ts";
import { fading, nearShare } from "./fading.ts";
import { outsideM, type Spot, spanM } from "./half-plane.ts";
import type { Bend } from "./outline.ts";

/** A corner of the curve as one antenna lights it. */
interface Lit {
  readonly rangeM: number;
  /** The angle of the ray to the face on the antenna's side of the corner. */
  readonly grazingRad: number;
  /** From the antenna to the corner, less the way along the curve from the antenna's own end of it. */
  readonly leadM: number;
}

interface Corner extends Bend {
  /** Whether double diffraction leaves out the path over the corner before and this one. */
  readonly takesPair: boolean;
}

export interface Penumbra {
  /** The length to which the phase refers. */
  readonly lengthM: number;
  readonly bends: readonly Corner[];
  /** From each antenna's end of the curve, as far as its horizon. */
  readonly sent: readonly Lit[];
  readonly heard: readonly Lit[];
}

/** The paraxial equation fails for a ray this steep to a face, so its corner fades out between the two. */
const SHALLOW_RAD = 0.7;
const STEEP_RAD = 1.2;

/** The corners of `curve` that `antenna` sees. Its outside is on the left if `side` is 1, and on the right if −1. */
export function litCorners(antenna: Spot, curve: readonly Spot[], side: number): Lit[] {
  const lit: Lit[] = [];
  let alongM = 0;
  for (let i = 1; i < curve.length - 1; i++) {
    const [before, corner] = [curve[i - 1], curve[i]];
    const faceM = spanM(before, corner);
    const aboveM = side * outsideM(before, corner, antenna);
    if (aboveM <= 0) break;
    if (i > 1) alongM += faceM;
    const backM =
      (corner.xM - antenna.xM) * (corner.xM - before.xM) + (corner.rM - antenna.rM) * (corner.rM - before.rM);
    const rangeM = spanM(antenna, corner);
    lit.push({ rangeM, grazingRad: Math.atan2(aboveM, backM / faceM), leadM: rangeM - alongM });
  }
  return lit;
}

/** The sum of two columns, which takes the place of the first. */
function merged(first: Column | null, second: Column | null): Column | null {
  if (first && second) first.add(second);
  return first ?? second;
}

/** U of the paths that meet the curve at one corner and leave it at a later one, creeping.md (9). */
export function penumbraAttenuation({ lengthM, bends, sent, heard }: Penumbra, wavenumberPerM: number): Complex[] {
  const [sentHorizon, heardHorizon] = [sent[sent.length - 1], heard[heard.length - 1]];
  const topM = topOf(Math.min(sentHorizon.rangeM, heardHorizon.rangeM), wavenumberPerM);
  const last = bends.length - 1;

  /** What a corner adds where one face's direct wave and image give way to the next's. */
  const scattered = (lit: Lit | undefined, horizon: Lit, angleRad: number): Column | null => {
    if (!lit) return null;
    const { rangeM, grazingRad, leadM } = lit;
    const delayRad = wavenumberPerM * (leadM - horizon.leadM);
    const share = nearShare(delayRad) * fading(grazingRad, SHALLOW_RAD, STEEP_RAD);
    if (share === 0) return null;
    const column = new Column(wavenumberPerM, topM);
    column.addCorner(polar(share / Math.sqrt(rangeM), -delayRad), rangeM, grazingRad, angleRad);
    return column;
  };

  const soft = [0, 0];
  const hard = [0, 0];
  const horizonsM = sentHorizon.leadM + heardHorizon.leadM + bends[last].atM - bends[0].atM;
  const factor = polar(Math.sqrt((wavenumberPerM * lengthM) / (2 * Math.PI)), wavenumberPerM * (lengthM - horizonsM));
  /** What left the last corner, and what has passed one since. */
  let fresh: Column | null = null;
  let older: Column | null = null;
  for (const [i, { atM, angleRad, takesPair }] of bends.entries()) {
    for (const column of [fresh, older]) column?.advance(atM - bends[i - 1].atM, 1);
    if (takesPair) [older, fresh] = [merged(older, fresh), null];
    const leaving = older && scattered(heard[last - i], heardHorizon, angleRad);
    if (older && leaving) {
      leaving.weigh(older);
      const part = leaving.integral(factor);
      for (const n of [0, 1]) {
        soft[n] += part.soft[n];
        hard[n] += part.hard[n];
      }
    }
    older = merged(older, fresh);
    older?.bend(angleRad);
    fresh = scattered(sent[i], sentHorizon, angleRad);
  }
  return [
    [soft[0], soft[1]],
    [0, 0],
    [0, 0],
    [hard[0], hard[1]],
  ];
}
