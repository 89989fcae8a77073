import { IN_FACE_M } from "../paths/leg.ts";
import { Column, GROUP, Group } from "./layout.ts";
import { scatter } from "./row.ts";
import type { SegmentTable } from "./table.ts";

/** The segments of one group that may scatter enough toward another group to matter. */
export class Candidates {
  count = 0;
  readonly rows = new Int32Array(GROUP);
  /**
   * For each, a bound on what it scatters there, over the root of the distance. The product of two such sizes bounds
   * the amplitude of their pair.
   */
  readonly sizes = new Float64Array(GROUP);
  most = 0.5;

  /**
   * Lists the segments of the group at offset `g` whose field toward the group at offset `h` of `others` may exceed
   * `least` at one metre.
   */
  bound({ rows: a, groups, k }: SegmentTable, g: number, others: Float64Array, h: number, least: number): void {
    const radiusM = others[h + Group.RadiusM] + IN_FACE_M;
    const first = groups[g + Group.First] | 0;
    const end = first + (groups[g + Group.Count] | 0);
    let count = 0;
    let most = 0;
    for (
      let row = first, i = Column.Stride * first;
      row < end && a[i + Column.Peak] > least;
      row++, i += Column.Stride
    ) {
      const x = others[h] - a[i];
      const y = others[h + 1] - a[i + 1];
      const z = others[h + 2] - a[i + 2];
      const f = i + Column.FirstNormal;
      const overFirst = a[f] * x + a[f + 1] * y + a[f + 2] * z > -radiusM;
      const overLast = a[f + 3] * x + a[f + 4] * y + a[f + 5] * z > -radiusM;
      if (a[i + Column.OpenRad] < Math.PI ? !(overFirst && overLast) : !(overFirst || overLast)) continue;
      const awayM = Math.sqrt(x * x + y * y + z * z) + 1e-9;
      const reachM = radiusM + a[i + Column.HalfM];
      const perM = 1 / awayM;
      const size = reachM < awayM ? scatter(a, i, x * perM, y * perM, z * perM, reachM * perM, k) : a[i + Column.Peak];
      if (size <= least) continue;
      this.rows[count] = row;
      this.sizes[count] = size / Math.sqrt(Math.max(Math.PI / k, awayM - reachM));
      if (this.sizes[count] > most) most = this.sizes[count];
      count++;
    }
    this.count = count;
    this.most = most;
  }
}
