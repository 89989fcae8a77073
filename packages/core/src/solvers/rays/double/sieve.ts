import type { QueryContext } from "../visibility/context.ts";
import type { Slice } from "../visibility/slice.ts";
import { Column, Group, Place } from "./layout.ts";
import { type Matcher, PlainMatcher } from "./matcher.ts";
import { Sighting } from "./sighting.ts";
import { simdMatcher } from "./simd-matcher.ts";
import type { RimTable } from "./table.ts";

/** One round of the search: in the pairs of groups whose rough size is in a range, the pairs that may reach `floor`. */
export interface Round {
  readonly least: number;
  readonly most: number;
  readonly floor: number;
}

type Visit = (outerRow: number, innerRow: number) => void;

/** The four terms of a kernel may add up to more than its nearest pole. On a real craft, under 1 % of pairs need more. */
const SLACK = 1.4;

/**
 * Picks from the millions of pairs of rims on a real mesh the few that are worth an estimate. Its tests run from the
 * cheapest to the dearest: each rim within the other's wedge and near enough to its Keller cone and shadow boundaries,
 * first for whole groups and then singly, and last a clear ray.
 */
export class Sieve {
  private readonly sighting: Sighting;
  private readonly matcher: Matcher;

  constructor(
    context: QueryContext,
    private readonly outer: RimTable,
    private readonly inner: RimTable,
    private readonly reflections: number,
  ) {
    this.sighting = new Sighting(context, outer.rows, inner.rows, outer.k);
    this.matcher = simdMatcher(outer, inner) ?? new PlainMatcher(outer, inner);
  }

  /** Visits a round's pairs of rows. */
  sift({ least, most, floor }: Round, slice: Slice, visit: Visit): void {
    const { groups: a, k } = this.outer;
    const { groups: b } = this.inner;
    for (let g = Group.Stride * slice.index; g < a.length; g += Group.Stride * slice.count) {
      const levels = this.reflections - a[g + Group.Level];
      for (let h = 0; h < b.length && b[h + Group.Level] <= levels; h += Group.Stride) {
        const centresM = Math.sqrt((b[h] - a[g]) ** 2 + (b[h + 1] - a[g + 1]) ** 2 + (b[h + 2] - a[g + 2]) ** 2);
        const gapM = Math.max(Math.PI / k, centresM - a[g + Group.RadiusM] - b[h + Group.RadiusM]);
        const size = (a[g + Group.Score] * b[h + Group.Score]) / gapM;
        if (size >= least && size < most && SLACK * a[g + Group.Peak] * b[h + Group.Peak] > floor * gapM)
          this.siftGroups(g, h, gapM, floor / SLACK, visit);
      }
    }
  }

  private siftGroups(g: number, h: number, gapM: number, floor: number, visit: Visit): void {
    const { matches } = this.matcher;
    for (let n = 0, end = 3 * this.matcher.match(g, h, gapM, floor); n < end; n += 3) {
      // A leg in a face has two sides, which the quadrature tells apart.
      if (
        matches[n + 2] === Place.InFace ||
        this.sighting.joins(Column.Stride * matches[n], Column.Stride * matches[n + 1], floor)
      )
        visit(matches[n], matches[n + 1]);
    }
  }
}
