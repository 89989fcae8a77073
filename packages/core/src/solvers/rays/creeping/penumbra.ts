// A line of sight that just clears a faceted curve has no geodesic. But the facets round the horizon are all in each
// other's transition zones, and the paths along several of them still count.
import { type Complex, polar } from "../../../math/complex.ts";
import { blendOut, nearWeight } from "./blend.ts";
import { FieldSlice, topOf } from "./field-slice.ts";
import { outsideM, type Spot, spanM } from "./half-plane.ts";
import { creepBetween, type SurfaceBend } from "./profile.ts";

/** A corner of the curve, as one antenna lights it. */
interface Lit {
  readonly rangeM: number;
  /** The angle of the ray to the face on the antenna's side of the corner. */
  readonly grazingRad: number;
  /** From the antenna to the corner, less the distance along the curve from the antenna's own end of it. */
  readonly leadM: number;
}

export interface Penumbra {
  /** The length to which the phase refers. */
  readonly lengthM: number;
  readonly bends: readonly SurfaceBend[];
  /** From each antenna's end of the curve, as far as its horizon. */
  readonly transmit: readonly Lit[];
  readonly receive: readonly Lit[];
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

/** U of the paths that meet the curve at one corner, creep, and leave it at a later one: creeping.md (9). */
export function penumbraAttenuation(
  { lengthM, bends, transmit, receive }: Penumbra,
  wavenumberPerM: number,
): Complex[] {
  const [transmitHorizon, receiveHorizon] = [transmit[transmit.length - 1], receive[receive.length - 1]];
  const topM = topOf(Math.min(transmitHorizon.rangeM, receiveHorizon.rangeM), wavenumberPerM);
  const last = bends.length - 1;

  /** What a corner adds where one face's direct wave and image give way to those of the next face. */
  const scattered = (lit: Lit | undefined, horizon: Lit, { angleRad, material }: SurfaceBend): FieldSlice | null => {
    if (!lit) return null;
    const { rangeM, grazingRad, leadM } = lit;
    const delayRad = wavenumberPerM * (leadM - horizon.leadM);
    const share = nearWeight(delayRad) * blendOut(grazingRad, SHALLOW_RAD, STEEP_RAD);
    if (share === 0) return null;
    const slice = new FieldSlice(wavenumberPerM, topM);
    slice.addCorner(polar(share / Math.sqrt(rangeM), -delayRad), rangeM, grazingRad, angleRad, material);
    return slice;
  };

  const soft = [0, 0];
  const hard = [0, 0];
  const horizonsM = transmitHorizon.leadM + receiveHorizon.leadM + bends[last].atM - bends[0].atM;
  const factor = polar(Math.sqrt((wavenumberPerM * lengthM) / (2 * Math.PI)), wavenumberPerM * (lengthM - horizonsM));
  /** The paths that have not crept yet, and those that have. */
  const [plain, crept] = [0, 1].map(() => new FieldSlice(wavenumberPerM, topM));
  let hasStarted = false;
  for (const [i, bend] of bends.entries()) {
    if (hasStarted) {
      const creep = creepBetween(bends[i - 1], bend);
      crept.add(plain, creep);
      crept.creep(bend.atM - bends[i - 1].atM, bend.material);
      if (creep < 1) plain.creep(bend.atM - bends[i - 1].atM, bend.material, 1 - creep);
      else plain.amplify({ soft: 0, hard: 0 });
      const leaving = scattered(receive[last - i], receiveHorizon, bend);
      leaving?.weigh(crept);
      const part = leaving?.integral(factor);
      for (const n of [0, 1]) {
        soft[n] += part?.soft[n] ?? 0;
        hard[n] += part?.hard[n] ?? 0;
      }
      for (const slice of [plain, crept]) slice.bend(bend.angleRad);
    }
    const arriving = scattered(transmit[i], transmitHorizon, bend);
    if (arriving) plain.add(arriving);
    hasStarted ||= arriving !== null;
  }
  return [
    [soft[0], soft[1]],
    [0, 0],
    [0, 0],
    [hard[0], hard[1]],
  ];
}
