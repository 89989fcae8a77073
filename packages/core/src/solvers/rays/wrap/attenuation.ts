// The field at the end of a profile, relative to free space over its length: U of creeping.md.
import { type Complex, polar } from "../../../math/complex.ts";
import { Column, topOf } from "./column.ts";
import { fading, nearShare } from "./fading.ts";
import { type Crest, coarsened, depthM, END_REACH, GAP_REACH, type Profile, type Skirt } from "./profile.ts";
import { wideAngleFactor } from "./sharp-bends.ts";

const FAR_AWAY_M = Number.POSITIVE_INFINITY;

const SOFT_ALONE = { soft: 1, hard: 0 };
const HARD_ALONE = { soft: 0, hard: 1 };
const BOTH = { soft: 1, hard: 1 };

const startOf = ({ bends }: Crest): number => bends[0].atM;
const endOf = ({ bends }: Crest): number => bends[bends.length - 1].atM;

/** Soft to soft, soft to hard, hard to soft and hard to hard. */
export function attenuationOf({ lengthM, crests }: Profile, wavenumberPerM: number): Complex[] {
  const last = crests[crests.length - 1];
  const firstLegM = startOf(crests[0]);
  const lastLegM = lengthM - endOf(last);
  const widestAtM = Math.min(endOf(last), Math.max(firstLegM, lengthM / 2));
  const topM = topOf((widestAtM * (lengthM - widestAtM)) / lengthM, wavenumberPerM);
  const over = (crest: Crest, skirt: Skirt, sourceM: number, reachM: number) =>
    fieldOver(crest.isDip ? null : coarsened(skirt, wavenumberPerM), sourceM, reachM, wavenumberPerM, topM);

  // Without a gap the polarisations do not mix, and one column carries both.
  const feeds = crests.length > 1 ? [SOFT_ALONE, HARD_ALONE] : [BOTH];
  const sent = over(crests[0], crests[0].before, firstLegM, END_REACH * firstLegM);
  const heard = over(last, last.after, lastLegM, END_REACH * lastLegM);
  const columns = feeds.map((feed) => {
    const column = new Column(wavenumberPerM, topM);
    column.addWave([1, 0], FAR_AWAY_M, 0, 1);
    column.amplify(feed);
    column.weigh(sent);
    return column;
  });

  crests.forEach((crest, c) => {
    if (c > 0) {
      // creeping.md (6).
      const left = crests[c - 1];
      const gapM = startOf(crest) - endOf(left);
      const deepM = Math.max(depthM(left.after, gapM / 2), depthM(crest.before, gapM / 2));
      const floor = left.isDip || crest.isDip ? 0 : Math.exp((-2 * wavenumberPerM * deepM * deepM) / gapM);
      const leaving = over(left, left.after, FAR_AWAY_M, GAP_REACH * gapM);
      const meeting = over(crest, crest.before, FAR_AWAY_M, GAP_REACH * gapM);
      for (const column of columns) {
        column.weigh(leaving, 1 - floor);
        if (!left.isDip === !crest.isDip) column.advance(gapM, floor);
        else column.cross(gapM);
        column.twist((1 - floor) * (crest.entryRad - left.exitRad));
        column.weigh(meeting, 1 - floor);
      }
    }
    if (crest.isDip) {
      const dip = dipAt(Math.abs(crest.bends[0].angleRad), wavenumberPerM, topM);
      for (const column of columns) column.weigh(dip);
      return;
    }
    const bends = coarsened(crest.bends, wavenumberPerM);
    const factor = wideAngleFactor(crest, wavenumberPerM);
    for (const column of columns) {
      column.amplify(factor);
      bends.forEach(({ atM, angleRad }, i) => {
        if (i > 0) column.advance(atM - bends[i - 1].atM, 1);
        column.bend(angleRad);
      });
    }
  });

  const [first, second] = columns.map((column) => {
    column.weigh(heard);
    return column.integral([Math.sqrt((wavenumberPerM * lengthM) / (2 * Math.PI * firstLegM * lastLegM)), 0]);
  });
  return second ? [first.soft, first.hard, second.soft, second.hard] : [first.soft, [0, 0], [0, 0], first.hard];
}

/** The factor of an upright sheet at whose top the way bends up, creeping.md (11). */
function dipAt(angleRad: number, wavenumberPerM: number, topM: number): Column {
  const column = new Column(wavenumberPerM, topM);
  column.addWave([-1, 0], FAR_AWAY_M, angleRad, 1);
  column.addWave([2, 0], FAR_AWAY_M, Math.PI - angleRad, -1);
  column.addWave([1, 0], FAR_AWAY_M, 2 * Math.PI - angleRad, 1);
  return column;
}

/**
 * The field above a bend from a source `sourceM` along its leg, creeping.md (5): the direct wave, its image in the
 * last face, and what each bend of the skirt sends on where one face's image gives way to the next's.
 */
function fieldOver(skirt: Skirt | null, sourceM: number, reachM: number, wavenumberPerM: number, topM: number): Column {
  const column = new Column(wavenumberPerM, topM);
  if (!skirt) {
    column.addWave([1, 0], sourceM, 0, 1);
    return column;
  }
  const corners = [];
  let slopeRad = skirt[0].angleRad;
  let downM = 0;
  let climbM = 0;
  for (let i = 1; i < skirt.length; i++) {
    const { atM, angleRad } = skirt[i];
    const faceM = atM - skirt[i - 1].atM;
    downM += slopeRad * faceM;
    climbM += (slopeRad * slopeRad * faceM) / 2;
    const rangeM = sourceM - atM;
    const detourRad = wavenumberPerM * (climbM + (downM * downM) / (2 * rangeM));
    const share = atM < reachM ? nearShare(detourRad) * fading(atM, reachM / 2, reachM) : 0;
    if (share === 0) break;
    slopeRad += angleRad;
    const foot = polar(share / Math.sqrt(1 - atM / sourceM), -detourRad);
    corners.push({ foot, rangeM, grazingRad: slopeRad + downM / rangeM, angleRad, faceM });
  }

  for (const { foot, rangeM, grazingRad, angleRad, faceM } of corners.reverse()) {
    column.bend(angleRad);
    column.addCorner(foot, rangeM, grazingRad, angleRad);
    column.advance(faceM, 1);
  }
  column.bend(skirt[0].angleRad);
  column.addWave([1, 0], sourceM, 2 * skirt[0].angleRad, -1);
  column.addWave([1, 0], sourceM, 0, 1);
  return column;
}
