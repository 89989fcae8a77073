// The field at the end of a profile, relative to free space over its length: U of creeping.md.
import { type Complex, polar } from "../math/complex.ts";
import { Column } from "./column.ts";
import { type Crest, coarsened, END_REACH, GAP_REACH, type Profile } from "./profile.ts";
import { wideAngleFactor } from "./sharp-bends.ts";
import { depthM, type Skirt } from "./skirt.ts";

/** The column's height, in standard deviations of the widest Gaussian that joins the two ends. */
const TOP_DEVIATIONS = 5;

/** A bend of a skirt counts in full while the way by it is this much longer in phase, and not at all from that. */
const NEAR_RAD = 1;
const FAR_RAD = 6;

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
  const topM = TOP_DEVIATIONS * Math.sqrt((widestAtM * (lengthM - widestAtM)) / (lengthM * wavenumberPerM));
  const over = (skirt: Skirt, sourceM: number, reachM: number) =>
    fieldOver(coarsened(skirt, wavenumberPerM), sourceM, reachM, wavenumberPerM, topM);

  // Without a gap the polarisations do not mix, and one column carries both.
  const feeds = crests.length > 1 ? [SOFT_ALONE, HARD_ALONE] : [BOTH];
  const sent = over(crests[0].before, firstLegM, END_REACH * firstLegM);
  const heard = over(last.after, lastLegM, END_REACH * lastLegM);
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
      const floor = Math.exp((-2 * wavenumberPerM * deepM * deepM) / gapM);
      const [leaving, meeting] = [left.after, crest.before].map((skirt) => over(skirt, FAR_AWAY_M, GAP_REACH * gapM));
      for (const column of columns) {
        column.weigh(leaving, 1 - floor);
        column.advance(gapM, floor);
        column.twist((1 - floor) * (crest.entryRad - left.exitRad));
        column.weigh(meeting, 1 - floor);
      }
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
    return column.integral(Math.sqrt((wavenumberPerM * lengthM) / (2 * Math.PI * firstLegM * lastLegM)));
  });
  return second ? [first.soft, first.hard, second.soft, second.hard] : [first.soft, [0, 0], [0, 0], first.hard];
}

/** From 1 at 0 to 0 at 1, level at both. */
function fading(x: number): number {
  const clamped = Math.min(1, Math.max(0, x));
  return 1 - clamped * clamped * (3 - 2 * clamped);
}

/**
 * The field above a bend from a source `sourceM` along its leg, creeping.md (5): the direct wave, its image in the
 * last face, and what each bend of the skirt sends on where one face's image gives way to the next's.
 */
function fieldOver(skirt: Skirt, sourceM: number, reachM: number, wavenumberPerM: number, topM: number): Column {
  const corners = [];
  let slopeRad = 0;
  let downM = 0;
  let climbM = 0;
  for (const [i, { atM, angleRad }] of skirt.entries()) {
    const faceM = i > 0 ? atM - skirt[i - 1].atM : 0;
    const faceClimbM = (slopeRad * slopeRad * faceM) / 2;
    downM += slopeRad * faceM;
    climbM += faceClimbM;
    const rangeM = sourceM - atM;
    const descentRad = (wavenumberPerM * downM * downM) / (2 * rangeM);
    const share =
      fading((descentRad + wavenumberPerM * climbM - NEAR_RAD) / (FAR_RAD - NEAR_RAD)) * fading((2 * atM) / reachM - 1);
    if (share === 0) break;
    const foot = polar(share / Math.sqrt(1 - atM / sourceM), -descentRad);
    corners.push({ foot, rangeM, grazingRad: slopeRad + downM / rangeM, angleRad, faceM, faceClimbM });
    slopeRad += angleRad;
  }

  const column = new Column(wavenumberPerM, topM);
  let delayRad = 0;
  for (const { foot, rangeM, grazingRad, angleRad, faceM, faceClimbM } of corners.slice(1).reverse()) {
    column.bend(angleRad, delayRad);
    column.addWave(foot, rangeM, grazingRad + 2 * angleRad, -1);
    column.addWave([-foot[0], -foot[1]], rangeM, grazingRad, -1);
    column.advance(faceM, 1);
    delayRad = wavenumberPerM * faceClimbM;
  }
  column.bend(skirt[0].angleRad, delayRad);
  column.addWave([1, 0], sourceM, 2 * skirt[0].angleRad, -1);
  column.addWave([1, 0], sourceM, 0, 1);
  return column;
}
