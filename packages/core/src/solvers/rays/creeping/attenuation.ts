// The field at the end of a profile, relative to free space over its length: U of creeping.md.
import { type Complex, polar } from "../../../math/complex.ts";
import { blendOut, nearWeight } from "./blend.ts";
import { FieldSlice, topOf } from "./field-slice.ts";
import {
  type Crest,
  coarsened,
  creepBetween,
  depthM,
  END_REACH,
  type Flank,
  GAP_REACH,
  type Profile,
} from "./profile.ts";
import type { Surface } from "./touched.ts";
import { wideAngleFactor } from "./wide-angle.ts";

const FAR_AWAY_M = Number.POSITIVE_INFINITY;

const SOFT_ALONE = { soft: 1, hard: 0 };
const HARD_ALONE = { soft: 0, hard: 1 };
const BOTH = { soft: 1, hard: 1 };

const legWeight = (a: Surface, b: Surface, creeping: number): number => 1 - (1 - creeping) * creepBetween(a, b);

const startOf = ({ bends }: Crest): number => bends[0].atM;
const endOf = ({ bends }: Crest): number => bends[bends.length - 1].atM;

/** The part of U in the paths that creep somewhere, creeping.md (8). The other evaluators hold the rest. */
export function creepingAttenuationOf(profile: Profile, wavenumberPerM: number): Complex[] {
  const whole = attenuationOf(profile, wavenumberPerM);
  const alwaysCreeps = profile.crests.some(({ bends }) =>
    bends.some((b, i) => i > 0 && creepBetween(bends[i - 1], b) === 1),
  );
  const plain = profile.crests
    .flatMap(({ before, after }) => [before, after])
    .reduce((share, [first, next]) => (first?.isBuried && next ? share * legWeight(first, next, 0) : share), 1);
  if (alwaysCreeps || plain === 0) return whole;
  const rest = attenuationOf(profile, wavenumberPerM, 0);
  return whole.map(([re, im], pair) => [re - plain * rest[pair][0], im - plain * rest[pair][1]]);
}

/** Soft to soft, soft to hard, hard to soft and hard to hard. `creeping` is how far the paths that creep count. */
export function attenuationOf({ lengthM, crests }: Profile, wavenumberPerM: number, creeping = 1): Complex[] {
  const last = crests[crests.length - 1];
  const firstLegM = startOf(crests[0]);
  const lastLegM = lengthM - endOf(last);
  const widestAtM = Math.min(endOf(last), Math.max(firstLegM, lengthM / 2));
  const topM = topOf((widestAtM * (lengthM - widestAtM)) / lengthM, wavenumberPerM);
  const over = (crest: Crest, flank: Flank, sourceM: number, reachM: number) =>
    fieldOver(crest.isDip ? null : coarsened(flank, wavenumberPerM), sourceM, reachM, wavenumberPerM, topM, creeping);

  // Without a gap the polarisations do not mix, and one slice carries both.
  const feeds = crests.length > 1 ? [SOFT_ALONE, HARD_ALONE] : [BOTH];
  const transmit = over(crests[0], crests[0].before, firstLegM, END_REACH * firstLegM);
  const receive = over(last, last.after, lastLegM, END_REACH * lastLegM);
  const slices = feeds.map((feed) => {
    const slice = new FieldSlice(wavenumberPerM, topM);
    slice.addWave([1, 0], FAR_AWAY_M, 0);
    slice.amplify(feed);
    slice.weigh(transmit);
    return slice;
  });

  crests.forEach((crest, c) => {
    if (c > 0) {
      // Across a gap, `floor` is σ of creeping.md (6).
      const left = crests[c - 1];
      const gapM = startOf(crest) - endOf(left);
      const deepM = Math.max(depthM(left.after, gapM / 2), depthM(crest.before, gapM / 2));
      const floor = left.isDip || crest.isDip ? 0 : Math.exp((-2 * wavenumberPerM * deepM * deepM) / gapM);
      const leaving = over(left, left.after, FAR_AWAY_M, GAP_REACH * gapM);
      const meeting = over(crest, crest.before, FAR_AWAY_M, GAP_REACH * gapM);
      for (const slice of slices) {
        slice.weigh(leaving, 1 - floor);
        if (!left.isDip === !crest.isDip) slice.advance(gapM, floor);
        else slice.cross(gapM);
        slice.twist((1 - floor) * (crest.entryRad - left.exitRad));
        slice.weigh(meeting, 1 - floor);
      }
    }
    if (crest.isDip) {
      const dip = dipAt(Math.abs(crest.bends[0].angleRad), wavenumberPerM, topM);
      for (const slice of slices) slice.weigh(dip);
      return;
    }
    const bends = coarsened(crest.bends, wavenumberPerM);
    const factor = wideAngleFactor(crest, wavenumberPerM);
    for (const slice of slices) {
      slice.amplify(factor);
      bends.forEach((bend, i) => {
        if (i > 0) slice.creep(bend.atM - bends[i - 1].atM, bend.material, legWeight(bends[i - 1], bend, creeping));
        slice.bend(bend.angleRad);
      });
    }
  });

  const [first, second] = slices.map((slice) => {
    slice.weigh(receive);
    return slice.integral([Math.sqrt((wavenumberPerM * lengthM) / (2 * Math.PI * firstLegM * lastLegM)), 0]);
  });
  return second ? [first.soft, first.hard, second.soft, second.hard] : [first.soft, [0, 0], [0, 0], first.hard];
}

/** The factor of an upright sheet at whose top the ray bends up, creeping.md (11). */
function dipAt(angleRad: number, wavenumberPerM: number, topM: number): FieldSlice {
  const slice = new FieldSlice(wavenumberPerM, topM);
  slice.addWave([-1, 0], FAR_AWAY_M, angleRad);
  slice.addImage([2, 0], FAR_AWAY_M, Math.PI - angleRad, Math.PI / 2, null);
  slice.addWave([1, 0], FAR_AWAY_M, 2 * Math.PI - angleRad);
  return slice;
}

/**
 * The field above a bend from a source `sourceM` along its leg, creeping.md (5): the direct wave, its image in the
 * last face, and what each bend of the flank sends on where one face's image gives way to the next's.
 */
function fieldOver(
  flank: Flank | null,
  sourceM: number,
  reachM: number,
  wavenumberPerM: number,
  topM: number,
  creeping: number,
): FieldSlice {
  const slice = new FieldSlice(wavenumberPerM, topM);
  if (!flank) {
    slice.addWave([1, 0], sourceM, 0);
    return slice;
  }
  const corners = [];
  let slopeRad = flank[0].angleRad;
  let downM = 0;
  let climbM = 0;
  for (let i = 1; i < flank.length; i++) {
    const { atM, angleRad, material } = flank[i];
    const faceM = atM - flank[i - 1].atM;
    downM += slopeRad * faceM;
    climbM += (slopeRad * slopeRad * faceM) / 2;
    const rangeM = sourceM - atM;
    const detourRad = wavenumberPerM * (climbM + (downM * downM) / (2 * rangeM));
    const share = atM < reachM ? nearWeight(detourRad) * blendOut(atM, reachM / 2, reachM) : 0;
    if (share === 0) break;
    slopeRad += angleRad;
    const foot = polar(share / Math.sqrt(1 - atM / sourceM), -detourRad);
    corners.push({
      foot,
      rangeM,
      grazingRad: slopeRad + downM / rangeM,
      angleRad,
      faceM,
      material,
      weight: legWeight(flank[i - 1], flank[i], creeping),
    });
  }

  for (const { foot, rangeM, grazingRad, angleRad, faceM, material, weight } of corners.reverse()) {
    slice.bend(angleRad);
    slice.addCorner(foot, rangeM, grazingRad, angleRad, material);
    slice.creep(faceM, material, weight);
  }
  slice.bend(flank[0].angleRad);
  slice.addImage([1, 0], sourceM, 2 * flank[0].angleRad, flank[0].angleRad, flank[0].material);
  slice.addWave([1, 0], sourceM, 0);
  return slice;
}
