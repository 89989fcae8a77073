// What a thread has worked out of a straight pair holds in any world where both rims are lit alike, as most are from
// one point of a sweep to the next.

import type { LRUCache } from "lru-cache";
import { PART_STRIDE, type World } from "../../../mesh/world.ts";
import { inFaceM } from "../paths/leg.ts";
import type { Beams } from "../visibility/beams.ts";
import { areEqual, hashOf, type Mark } from "./mark.ts";
import type { Rim } from "./rim.ts";
import { liftFor } from "./row.ts";
import type { RimTable } from "./table.ts";

interface Integral {
  /** All that it depends on besides the rims. */
  readonly between: readonly number[];
  /** The places of the shortest way. */
  readonly nearestM: readonly number[];
  readonly samples: readonly number[];
}

/** What is known of one pair. */
export interface Kept {
  readonly sent: Mark;
  readonly heard: Mark;
  readonly slackM: number;
  /** The last one taken. */
  integral: Integral | null;
}

/** Marks have the even keys of the memo, and pairs the odd ones. */
export class Recall {
  private readonly materials: string;

  constructor(
    private readonly world: World,
    private readonly memo: LRUCache<number, object>,
    private readonly tables: readonly RimTable[],
  ) {
    // Plain conductors are left out, so that the worlds with and without baffles give the same text.
    this.materials = JSON.stringify(
      world.materials.flatMap((material, object) => (material ? [object, material] : [])),
    );
  }

  /** For a row of the transmitter's table and one of the receiver's. */
  pairOf(sentRow: number, heardRow: number): Kept {
    const { tables, memo } = this;
    const sent = this.markOf(tables[0], sentRow);
    const heard = this.markOf(tables[1], heardRow);
    const slackM = inFaceM(tables[0].rimAt(sentRow), tables[1].rimAt(heardRow));
    const key = ((sent.hash ^ Math.imul(heard.hash, 0x2c1b3c6d)) >>> 2) | 1;
    const known = memo.get(key) as Kept | undefined;
    if (known?.sent === sent && known.heard === heard && known.slackM === slackM) return known;
    const kept: Kept = { sent, heard, slackM, integral: null };
    memo.set(key, kept);
    return kept;
  }

  private markOf(table: RimTable, row: number): Mark {
    const made = table.marks[row];
    if (made) return made;
    const { materials, memo } = this;
    const { view, pattern } = table.end;
    const numbers = numbersOf(this.world, view.beams, table.rimAt(row), table.k);
    const hash = hashOf(numbers) & ~1;
    let mark = memo.get(hash) as Mark | undefined;
    if (!(mark?.pattern === pattern && mark.materials === materials && areEqual(mark.numbers, numbers))) {
      mark = { pattern, materials, numbers, hash };
      memo.set(hash, mark);
    }
    table.marks[row] = mark;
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
export function partsBetween({ parts }: World, a: Rim, b: Rim): number[] {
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
      const fromM = reachOf(a, axis, sign) - limitM;
      const toM = reachOf(b, axis, sign) - limitM;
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
