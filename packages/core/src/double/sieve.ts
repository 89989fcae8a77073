import type { Slice } from "../search/stretches.ts";
import type { Tools } from "../search/tools.ts";
import { Candidates } from "./candidates.ts";
import { Group } from "./groups.ts";
import { IN_FACE_M } from "./rim.ts";
import { Column, scatter } from "./row.ts";
import { Sighting } from "./sighting.ts";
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
  private readonly sent = new Candidates();
  private readonly heard = new Candidates();

  constructor(
    tools: Tools,
    private readonly outer: RimTable,
    private readonly inner: RimTable,
    private readonly reflections: number,
  ) {
    this.sighting = new Sighting(tools, outer.rows, inner.rows, outer.k);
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
    const { outer, inner, sent, heard } = this;
    const rootM = Math.sqrt(gapM);
    sent.bound(outer, g, inner.groups, h, (floor * gapM) / inner.groups[h + Group.Peak]);
    if (sent.count === 0) return;
    heard.bound(inner, h, outer.groups, g, (floor * rootM) / sent.most);
    for (let n = 0; n < sent.count; n++) {
      const least = floor / sent.sizes[n];
      for (let m = 0; m < heard.count && least < heard.most; m++) {
        if (heard.sizes[m] > least && this.passes(Column.Stride * sent.rows[n], Column.Stride * heard.rows[m], floor))
          visit(sent.rows[n], heard.rows[m]);
      }
    }
  }

  private passes(i: number, j: number, floor: number): boolean {
    const { rows: a, k } = this.outer;
    const { rows: b } = this.inner;
    const x = b[j] - a[i];
    const y = b[j + 1] - a[i + 1];
    const z = b[j + 2] - a[i + 2];
    const there = placeIn(a, i, x, y, z, b, j);
    if (there === Place.Outside) return false;
    const here = placeIn(b, j, -x, -y, -z, a, i);
    if (here === Place.Outside) return false;

    const legM = Math.sqrt(x * x + y * y + z * z) + 1e-9;
    const halvesM = a[i + Column.HalfM] + b[j + Column.HalfM];
    const perM = 1 / legM;
    const turnRad = halvesM * perM;
    const sent = scatter(a, i, x * perM, y * perM, z * perM, turnRad, k);
    const heard = scatter(b, j, -x * perM, -y * perM, -z * perM, turnRad, k);
    if (sent * heard < floor * Math.max(Math.PI / k, legM - halvesM)) return false;
    // A leg in a face has two sides, which the quadrature tells apart.
    return there === Place.InFace || here === Place.InFace || this.sighting.joins(i, j, floor);
  }
}

enum Place {
  Outside,
  InFace,
  Inside,
}

/** Where the rim in row `j` of `b`, whose middle is (x, y, z) away, lies in the wedge in row `i` of `a`. */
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
