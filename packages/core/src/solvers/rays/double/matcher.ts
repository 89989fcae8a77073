import { IN_FACE_M } from "../paths/leg.ts";
import { Candidates } from "./candidates.ts";
import { Column, GROUP, Group, Place } from "./layout.ts";
import { scatter } from "./row.ts";
import type { SegmentTable } from "./table.ts";

/**
 * Finds the pairs of segments in two groups that lie in each other's wedges, and that may give an amplitude of `floor`.
 */
export interface Matcher {
  /** For each match of the last call: its outer row, its inner row, and the `Place` of its leg. */
  readonly matches: Int32Array;
  /**
   * Finds the matches between the groups at offsets `g` and `h` of the outer and the inner table, and returns their
   * count. The groups are at least `gapM` apart.
   */
  match(g: number, h: number, gapM: number, floor: number): number;
}

/** The plain twin of assembly/match.ts. */
export class PlainMatcher implements Matcher {
  readonly matches = new Int32Array(3 * GROUP * GROUP);
  private readonly outerCandidates = new Candidates();
  private readonly innerCandidates = new Candidates();

  constructor(
    private readonly outer: SegmentTable,
    private readonly inner: SegmentTable,
  ) {}

  match(g: number, h: number, gapM: number, floor: number): number {
    const { outer, inner, outerCandidates, innerCandidates, matches } = this;
    const rootM = Math.sqrt(gapM);
    outerCandidates.bound(outer, g, inner.groups, h, (floor * gapM) / inner.groups[h + Group.Peak]);
    if (outerCandidates.count === 0) return 0;
    innerCandidates.bound(inner, h, outer.groups, g, (floor * rootM) / outerCandidates.most);
    let end = 0;
    for (let n = 0; n < outerCandidates.count; n++) {
      const least = floor / outerCandidates.sizes[n];
      for (let m = 0; m < innerCandidates.count && least < innerCandidates.most; m++) {
        if (innerCandidates.sizes[m] <= least) continue;
        const place = this.placeOf(
          Column.Stride * outerCandidates.rows[n],
          Column.Stride * innerCandidates.rows[m],
          floor,
        );
        if (place === Place.Outside) continue;
        matches[end++] = outerCandidates.rows[n];
        matches[end++] = innerCandidates.rows[m];
        matches[end++] = place;
      }
    }
    return end / 3;
  }

  /** Where the leg between two rows lies. A pair too weak to reach `floor` also counts as `Outside`. */
  private placeOf(i: number, j: number, floor: number): Place {
    const { rows: a, k } = this.outer;
    const { rows: b } = this.inner;
    const x = b[j] - a[i];
    const y = b[j + 1] - a[i + 1];
    const z = b[j + 2] - a[i + 2];
    const there = placeIn(a, i, x, y, z, b, j);
    if (there === Place.Outside) return Place.Outside;
    const here = placeIn(b, j, -x, -y, -z, a, i);
    if (here === Place.Outside) return Place.Outside;

    const legM = Math.sqrt(x * x + y * y + z * z) + 1e-9;
    const halvesM = a[i + Column.HalfM] + b[j + Column.HalfM];
    const perM = 1 / legM;
    const turnRad = halvesM * perM;
    const outerSize = scatter(a, i, x * perM, y * perM, z * perM, turnRad, k);
    const innerSize = scatter(b, j, -x * perM, -y * perM, -z * perM, turnRad, k);
    if (outerSize * innerSize < floor * Math.max(Math.PI / k, legM - halvesM)) return Place.Outside;
    return there === Place.InFace ? there : here;
  }
}

/** Where the segment in row `j` of `b`, whose middle is (x, y, z) away, lies in the wedge in row `i` of `a`. */
function placeIn(a: Float64Array, i: number, x: number, y: number, z: number, b: Float64Array, j: number): Place {
  const ex = b[j + Column.HalfM] * b[j + Column.Along];
  const ey = b[j + Column.HalfM] * b[j + Column.Along + 1];
  const ez = b[j + Column.HalfM] * b[j + Column.Along + 2];
  const slackM = IN_FACE_M + a[i + Column.WidthM] + b[j + Column.WidthM];
  let above = 0;
  for (let n = i + Column.FirstNormal; n <= i + Column.LastNormal; n += 3) {
    const middleM = a[n] * x + a[n + 1] * y + a[n + 2] * z;
    const spreadM = Math.abs(a[n] * ex + a[n + 1] * ey + a[n + 2] * ez);
    if (Math.abs(middleM) + spreadM <= slackM) return Place.InFace;
    if (middleM + spreadM > -IN_FACE_M) above++;
  }
  return above > (a[i + Column.OpenRad] < Math.PI ? 1 : 0) ? Place.Inside : Place.Outside;
}
