// A pair's integral holds in any world where its rims are lit alike and the same parts may stand between them.
import type { End } from "../fields/join.ts";
import { PART_STRIDE, type World } from "../geometry/world.ts";
import { areEqual, hashOf, type Memo } from "../math/memo.ts";
import type { Beams } from "../search/beams.ts";
import { liftFor } from "./leg.ts";
import { inFaceM, type Rim } from "./rim.ts";

/** What is kept of one integral. */
export interface Integral {
  /** The places of the shortest way, and its length. */
  readonly nearestM: readonly number[];
  readonly lengthM: number;
  readonly samples: readonly number[];
}

/** All that a rim brings to an integral, free of its world's numbering. */
interface Mark {
  readonly numbers: readonly number[];
  readonly hash: number;
}

interface Setting {
  readonly patterns: readonly object[];
  readonly text: string;
}

interface Kept {
  readonly setting: Setting;
  readonly sent: Mark;
  readonly heard: Mark;
  readonly between: readonly number[];
  readonly integral: Integral;
}

/** Finds the integrals of straight pairs that this thread has taken before, as in the last point of a sweep. */
export class Recall {
  private readonly memo: Memo<Kept>;
  private readonly setting: Setting;
  private readonly marks = new Map<Rim, Mark>();

  constructor(
    private readonly world: World,
    memo: Memo<unknown>,
    private readonly ends: readonly [End, End],
    private readonly k: number,
  ) {
    this.memo = memo as Memo<Kept>;
    this.setting = { patterns: ends.map(({ pattern }) => pattern), text: JSON.stringify(world.materials) };
  }

  integralOf(sentRim: Rim, heardRim: Rim, swapped: boolean, integrate: () => Integral): Integral {
    const { setting } = this;
    const [sent, heard] = [this.markOf(sentRim, 0), this.markOf(heardRim, 1)];
    const between = [+swapped, inFaceM(sentRim, heardRim), ...partsBetween(this.world, sentRim, heardRim)];
    const key = hashOf([sent.hash, heard.hash, hashOf(between)]);
    const kept = this.memo.get(key);
    if (
      kept?.setting.text === setting.text &&
      kept.setting.patterns.every((pattern, end) => pattern === setting.patterns[end]) &&
      areEqual(kept.between, between) &&
      areEqual(kept.sent.numbers, sent.numbers) &&
      areEqual(kept.heard.numbers, heard.numbers)
    )
      return kept.integral;
    const integral = integrate();
    this.memo.set(key, { setting, sent, heard, between, integral });
    return integral;
  }

  private markOf(rim: Rim, end: number): Mark {
    let mark = this.marks.get(rim);
    if (!mark) {
      const numbers = numbersOf(this.world, this.ends[end].view.beams, rim, this.k);
      mark = { numbers, hash: hashOf(numbers) };
      this.marks.set(rim, mark);
    }
    return mark;
  }
}

function numbersOf({ facets, objectOfFacet }: World, beams: Beams, rim: Rim, k: number): number[] {
  const numbers = [k, rim.fromM, rim.toM, rim.widthM, rim.share, rim.openRad, rim.thetaRad];
  numbers.push(objectOfFacet[rim.facets[0]], objectOfFacet[rim.facets[1]]);
  for (let axis = 0; axis < 3; axis++)
    numbers.push(rim.origin[axis], rim.e[axis], rim.u[axis], beams.images[3 * rim.beam + axis]);
  for (let beam = rim.beam; beam > 0; beam = beams.parents[beam]) {
    const n = 4 * beams.facets[beam];
    numbers.push(objectOfFacet[beams.facets[beam]], facets.planes[n], facets.planes[n + 1], facets.planes[n + 2]);
  }
  return numbers;
}

/** The ids of the parts whose boxes may meet a ray between two rims. */
function partsBetween({ parts }: World, a: Rim, b: Rim): number[] {
  // Rays end under twice the lift from their rims.
  const marginM = 2 * liftFor(Math.max(a.widthM, b.widthM));
  const ids: number[] = [];
  for (let p = 0; p < parts.length; p += PART_STRIDE) {
    // At a share t of the way, the rays lie in the same blend of the two rims' boxes.
    let enter = 0;
    let leave = 1;
    for (let side = 0; side < 6 && enter <= leave; side++) {
      const axis = side % 3;
      const sign = side < 3 ? 1 : -1;
      const limitM = sign * parts[p + 1 + side] - marginM;
      const [fromM, toM] = [reachOf(a, axis, sign) - limitM, reachOf(b, axis, sign) - limitM];
      if (fromM < 0 && toM < 0) leave = -1;
      else if (fromM < 0) enter = Math.max(enter, fromM / (fromM - toM));
      else if (toM < 0) leave = Math.min(leave, fromM / (fromM - toM));
    }
    if (enter <= leave) ids.push(parts[p]);
  }
  return ids;
}

/** How far a rim reaches along an axis, forward (1) or back (−1). */
const reachOf = ({ origin, e, fromM, toM }: Rim, axis: number, sign: number): number =>
  sign * origin[axis] + Math.max(sign * fromM * e[axis], sign * toM * e[axis]);
