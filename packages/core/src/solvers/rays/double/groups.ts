// Segments that lie near each other form a group, so that culling can rule them all out with one test.
import { Column, GROUP } from "./layout.ts";

/**
 * Reorders the first `count` rows into groups, and returns the groups in order of their number of reflections. Within a
 * group, rows are in falling order of `Column.Peak`.
 */
export function groupRows(rows: Float64Array, count: number): Float64Array {
  const unsorted = rows.slice(0, Column.Stride * count);
  // A long segment would make its group's sphere large, so only segments of like length are grouped.
  const kindOf = (r: number): number =>
    8 * unsorted[r + Column.Level] +
    Math.min(7, Math.max(0, Math.ceil(Math.log2(unsorted[r + Column.HalfM] / 0.02) / 2)));
  const kinds: number[][] = [];
  for (let r = 0; r < unsorted.length; r += Column.Stride) {
    const kind = kindOf(r);
    kinds[kind] ??= [];
    kinds[kind].push(r);
  }

  const groups: number[] = [];
  let first = 0;
  for (const members of kinds.flatMap((alike) => halved(unsorted, alike))) {
    members.sort((r, s) => unsorted[s + Column.Peak] - unsorted[r + Column.Peak]);
    groups.push(...describe(unsorted, members), first, members.length);
    for (const r of members) rows.set(unsorted.subarray(r, r + Column.Stride), Column.Stride * first++);
  }
  return Float64Array.from(groups);
}

/** Halves some rows across their widest axis until each part is a group. */
function halved(rows: Float64Array, members: number[]): number[][] {
  if (members.length <= GROUP) return [members];
  const ranges = [0, 1, 2].map((axis) => {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (const r of members) {
      low = Math.min(low, rows[r + axis]);
      high = Math.max(high, rows[r + axis]);
    }
    return { axis, middle: (low + high) / 2, widthM: high - low };
  });
  const { axis, middle } = ranges.reduce((a, b) => (b.widthM > a.widthM ? b : a));
  const below = members.filter((r) => rows[r + axis] < middle);
  const parts =
    below.length > 0
      ? [below, members.filter((r) => rows[r + axis] >= middle)]
      : [members.slice(0, members.length >> 1), members.slice(members.length >> 1)];
  return parts.flatMap((part) => halved(rows, part));
}

/** A group's numbers, from its centre up to `Group.Level`. */
function describe(rows: Float64Array, members: readonly number[]): number[] {
  const [x, y, z] = [0, 1, 2].map((axis) => members.reduce((sum, r) => sum + rows[r + axis], 0) / members.length);
  let radiusM = 0;
  let score = 0;
  let peak = 0;
  for (const r of members) {
    const offM = Math.sqrt((rows[r] - x) ** 2 + (rows[r + 1] - y) ** 2 + (rows[r + 2] - z) ** 2);
    radiusM = Math.max(radiusM, offM + rows[r + Column.HalfM]);
    score = Math.max(score, rows[r + Column.Score]);
    peak = Math.max(peak, rows[r + Column.Peak]);
  }
  return [x, y, z, radiusM, score, peak, rows[members[0] + Column.Level]];
}
