// A thread's cache of integrals over pairs. An integral holds in any world where both segments are lit alike and the
// same parts lie between them, as most do from one point of a sweep to the next.

import type { LRUCache } from "lru-cache";
import { PART_STRIDE, type World } from "../../../mesh/world.ts";
import { inFaceM } from "../paths/leg.ts";
import type { Beams } from "../visibility/beams.ts";
import { areEqual, type Fingerprint, hashOf } from "./fingerprint.ts";
import type { LitSegment } from "./lit-segment.ts";
import { liftFor } from "./row.ts";
import type { SegmentTable } from "./table.ts";

interface Integral {
  /** What it depends on besides the two segments: which is the outer one, and the ids of the parts between them. */
  readonly between: readonly number[];
  /** The two diffraction points of the shortest path. */
  readonly nearestM: readonly number[];
  readonly samples: readonly number[];
}

/** One pair's entry in the cache. */
export interface CachedPair {
  readonly tx: Fingerprint;
  readonly rx: Fingerprint;
  readonly slackM: number;
  /** The latest integral, if there has been one. */
  integral: Integral | null;
}

/** Fingerprints and pairs share one store. Fingerprints have its even keys, and pairs its odd ones. */
export class PairCache {
  private readonly materials: string;

  constructor(
    private readonly world: World,
    private readonly memo: LRUCache<number, object>,
    private readonly tables: readonly SegmentTable[],
  ) {
    // Plain conductors are left out, so that the worlds with and without baffles give the same text.
    this.materials = JSON.stringify(
      world.materials.flatMap((material, object) => (material ? [object, material] : [])),
    );
  }

  /** Finds or makes the entry for a row of the transmitter's table and a row of the receiver's. */
  pairOf(txRow: number, rxRow: number): CachedPair {
    const { tables, memo } = this;
    const tx = this.fingerprintOf(tables[0], txRow);
    const rx = this.fingerprintOf(tables[1], rxRow);
    const slackM = inFaceM(tables[0].segmentAt(txRow), tables[1].segmentAt(rxRow));
    const key = ((tx.hash ^ Math.imul(rx.hash, 0x2c1b3c6d)) >>> 2) | 1;
    const known = memo.get(key) as CachedPair | undefined;
    if (known?.tx === tx && known.rx === rx && known.slackM === slackM) return known;
    const cached: CachedPair = { tx, rx, slackM, integral: null };
    memo.set(key, cached);
    return cached;
  }

  private fingerprintOf(table: SegmentTable, row: number): Fingerprint {
    const made = table.fingerprints[row];
    if (made) return made;
    const { materials, memo } = this;
    const { view, pattern } = table.end;
    const numbers = numbersOf(this.world, view.beams, table.segmentAt(row), table.k);
    const hash = hashOf(numbers) & ~1;
    let fingerprint = memo.get(hash) as Fingerprint | undefined;
    if (
      !(
        fingerprint?.pattern === pattern &&
        fingerprint.materials === materials &&
        areEqual(fingerprint.numbers, numbers)
      )
    ) {
      fingerprint = { pattern, materials, numbers, hash };
      memo.set(hash, fingerprint);
    }
    table.fingerprints[row] = fingerprint;
    return fingerprint;
  }
}

function numbersOf({ facets, objectOfFacet }: World, beams: Beams, segment: LitSegment, k: number): number[] {
  const numbers = [k, segment.fromM, segment.toM, segment.widthM, segment.weight, segment.openRad, segment.thetaRad];
  numbers.push(objectOfFacet[segment.facets[0]], objectOfFacet[segment.facets[1]]);
  for (let axis = 0; axis < 3; axis++)
    numbers.push(segment.origin[axis], segment.e[axis], segment.u[axis], beams.images[3 * segment.beam + axis]);
  for (let beam = segment.beam; beam > 0; beam = beams.parents[beam]) {
    const n = 4 * beams.facets[beam];
    numbers.push(objectOfFacet[beams.facets[beam]], facets.planes[n], facets.planes[n + 1], facets.planes[n + 2]);
  }
  return numbers;
}

/** The ids of the parts whose boxes may meet a ray between two segments. */
export function partsBetween({ parts }: World, a: LitSegment, b: LitSegment): number[] {
  // A test ray ends less than twice `liftFor` from its segment.
  const marginM = 2 * liftFor(Math.max(a.widthM, b.widthM));
  const ids: number[] = [];
  for (let p = 0; p < parts.length; p += PART_STRIDE) {
    // At a fraction t of their length, the rays lie in the same blend of the two segments' boxes.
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

/** The largest coordinate of a segment along an axis, or with `sign` −1 the largest negated one. */
const reachOf = ({ origin, e, fromM, toM }: LitSegment, axis: number, sign: number): number =>
  sign * origin[axis] + Math.max(sign * fromM * e[axis], sign * toM * e[axis]);
