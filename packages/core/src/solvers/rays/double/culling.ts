import type { QueryContext } from "../visibility/context.ts";
import type { Slice } from "../visibility/slice.ts";
import { Column, Group, Place } from "./layout.ts";
import { LineOfSight } from "./line-of-sight.ts";
import { type Matcher, PlainMatcher } from "./matcher.ts";
import { simdMatcher } from "./simd-matcher.ts";
import type { SegmentTable } from "./table.ts";

/**
 * One round of culling. It takes the pairs of groups whose rough amplitude is from `least` up to `most`, and keeps the
 * pairs of segments in them whose amplitude may reach `floor`.
 */
export interface Round {
  readonly least: number;
  readonly most: number;
  readonly floor: number;
}

type Visit = (outerRow: number, innerRow: number) => void;

/**
 * The bounds use only a kernel's nearest pole, but its four terms may add up to more, so they are raised by this
 * factor. On a real craft, under 1 % of pairs would need more.
 */
const SLACK = 1.4;

/**
 * Picks, from the millions of pairs of segments on a real mesh, the few that are worth an estimate. The cheapest tests
 * come first. Each segment must lie inside the other's wedge, and near enough to its Keller cone and shadow boundaries;
 * that is tested for whole groups and then for single pairs. Last, the leg must be clear.
 */
export class PairCuller {
  private readonly lineOfSight: LineOfSight;
  private readonly matcher: Matcher;

  constructor(
    context: QueryContext,
    private readonly outer: SegmentTable,
    private readonly inner: SegmentTable,
    private readonly reflections: number,
  ) {
    this.lineOfSight = new LineOfSight(context, outer.rows, inner.rows, outer.k);
    this.matcher = simdMatcher(outer, inner) ?? new PlainMatcher(outer, inner);
  }

  /** Calls `visit` with the rows of each pair that survives a round. */
  cull({ least, most, floor }: Round, slice: Slice, visit: Visit): void {
    const { groups: a, k } = this.outer;
    const { groups: b } = this.inner;
    for (let g = Group.Stride * slice.index; g < a.length; g += Group.Stride * slice.count) {
      const levels = this.reflections - a[g + Group.Level];
      for (let h = 0; h < b.length && b[h + Group.Level] <= levels; h += Group.Stride) {
        const centresM = Math.sqrt((b[h] - a[g]) ** 2 + (b[h + 1] - a[g + 1]) ** 2 + (b[h + 2] - a[g + 2]) ** 2);
        const gapM = Math.max(Math.PI / k, centresM - a[g + Group.RadiusM] - b[h + Group.RadiusM]);
        const size = (a[g + Group.Score] * b[h + Group.Score]) / gapM;
        if (size >= least && size < most && SLACK * a[g + Group.Peak] * b[h + Group.Peak] > floor * gapM)
          this.cullGroups(g, h, gapM, floor / SLACK, visit);
      }
    }
  }

  private cullGroups(g: number, h: number, gapM: number, floor: number, visit: Visit): void {
    const { matches } = this.matcher;
    for (let n = 0, end = 3 * this.matcher.match(g, h, gapM, floor); n < end; n += 3) {
      // A leg that runs in a face may be clear on either side of it, so its test is left to the quadrature.
      if (
        matches[n + 2] === Place.InFace ||
        this.lineOfSight.joins(Column.Stride * matches[n], Column.Stride * matches[n + 1], floor)
      )
        visit(matches[n], matches[n + 1]);
    }
  }
}
