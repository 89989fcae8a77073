// AssemblyScript. `PlainMatcher` of src/solvers/rays/double/matcher.ts with the same digits, two segments at a time and
// with few branches.
import { Column, Group, Heap, Place } from "../src/solvers/rays/double/layout";
import { along, both, dot, isWithin, scatter } from "./scatter";

const ROW_BYTES = 8 * Column.Stride;

let k: f64 = 0;
let inFaceM: f64 = 0;
let outerRows: usize = 0;
let innerRows: usize = 0;
/** The largest size in the last list of candidates. */
let most: f64 = 0;

export function start(wavenumberPerM: f64, toleranceM: f64, outer: usize, inner: usize): void {
  k = wavenumberPerM;
  inFaceM = toleranceM;
  outerRows = outer;
  innerRows = inner;
}

function groupAt(group: usize, offset: i32): f64 {
  return load<f64>(group + 8 * offset);
}

/** `Candidates.bound`. Each candidate is 16 bytes: its size, and its row's address. Returns the end of the list. */
function bound(rows: usize, group: usize, other: usize, least: f64, list: usize): usize {
  const radiusM = f64x2.splat(groupAt(other, Group.RadiusM) + inFaceM);
  const first = rows + ROW_BYTES * <usize>(<i32>groupAt(group, Group.First));
  const last = first + ROW_BYTES * <usize>(<i32>groupAt(group, Group.Count) - 1);
  let largest = f64x2.splat(0);
  let end = list;
  for (let p = first; p <= last && load<f64>(p, 8 * Column.Peak) > least; p += 2 * ROW_BYTES) {
    const q = min(last, p + ROW_BYTES);
    const x = f64x2.sub(f64x2.splat(groupAt(other, 0)), both(p, q, 0));
    const y = f64x2.sub(f64x2.splat(groupAt(other, 1)), both(p, q, 1));
    const z = f64x2.sub(f64x2.splat(groupAt(other, 2)), both(p, q, 2));
    const overFirst = f64x2.gt(along(p, q, Column.FirstNormal, x, y, z), f64x2.neg(radiusM));
    const overLast = f64x2.gt(along(p, q, Column.LastNormal, x, y, z), f64x2.neg(radiusM));
    const awayM = f64x2.add(f64x2.sqrt(dot(x, y, z, x, y, z)), f64x2.splat(1e-9));
    const reachM = f64x2.add(radiusM, both(p, q, Column.HalfM));
    const perM = f64x2.div(f64x2.splat(1), awayM);
    const peak = both(p, q, Column.Peak);
    const turnRad = f64x2.mul(reachM, perM);
    const far = scatter(p, q, f64x2.mul(x, perM), f64x2.mul(y, perM), f64x2.mul(z, perM), turnRad, f64x2.splat(k));
    const size = v128.bitselect(far, peak, f64x2.lt(reachM, awayM));
    const kept = v128.and(isWithin(p, q, overFirst, overLast), f64x2.gt(f64x2.pmin(size, peak), f64x2.splat(least)));
    const sizes = f64x2.div(size, f64x2.sqrt(f64x2.pmax(f64x2.splat(Math.PI / k), f64x2.sub(awayM, reachM))));
    largest = f64x2.pmax(largest, v128.and(sizes, kept));
    const lanes = i64x2.bitmask(kept);
    v128.store64_lane(end, sizes, 0);
    store<usize>(end, p, 8);
    end += 16 * (lanes & 1);
    v128.store64_lane(end, sizes, 1);
    store<usize>(end, q, 8);
    end += 16 * ((lanes >> 1) & <i32>(q > p));
  }
  most = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  return end;
}

/**
 * `placeIn` for two pairs at once: the segment at r in the wedge at p, and that at s in the wedge at q. Bits 0 and 1
 * are set where the segment is not outside, and bits 2 and 3 where it is in a face.
 */
function placeIn(p: usize, q: usize, x: v128, y: v128, z: v128, r: usize, s: usize): i32 {
  const halfM = both(r, s, Column.HalfM);
  const ex = f64x2.mul(halfM, both(r, s, Column.Along));
  const ey = f64x2.mul(halfM, both(r, s, Column.Along + 1));
  const ez = f64x2.mul(halfM, both(r, s, Column.Along + 2));
  const slackM = f64x2.add(f64x2.add(f64x2.splat(inFaceM), both(p, q, Column.WidthM)), both(r, s, Column.WidthM));
  const firstM = along(p, q, Column.FirstNormal, x, y, z);
  const lastM = along(p, q, Column.LastNormal, x, y, z);
  const firstSpreadM = f64x2.abs(along(p, q, Column.FirstNormal, ex, ey, ez));
  const lastSpreadM = f64x2.abs(along(p, q, Column.LastNormal, ex, ey, ez));
  const inFace = f64x2.le(
    f64x2.pmin(f64x2.add(f64x2.abs(firstM), firstSpreadM), f64x2.add(f64x2.abs(lastM), lastSpreadM)),
    slackM,
  );
  const overFirst = f64x2.gt(f64x2.add(firstM, firstSpreadM), f64x2.splat(-inFaceM));
  const overLast = f64x2.gt(f64x2.add(lastM, lastSpreadM), f64x2.splat(-inFaceM));
  return i64x2.bitmask(v128.or(inFace, isWithin(p, q, overFirst, overLast))) | (i64x2.bitmask(inFace) << 2);
}

/**
 * Writes a pair without branching, and returns where the next goes: after it if `kept` is odd, and otherwise over it.
 */
function note(out: usize, outer: usize, inner: usize, kept: i32, inFace: i32): usize {
  store<i32>(out, <i32>((outer - outerRows) / ROW_BYTES));
  store<i32>(out, <i32>((inner - innerRows) / ROW_BYTES), 4);
  store<i32>(out, Place.Inside - (inFace & 1), 8);
  return out + 12 * (kept & 1);
}

/** Tries the pairs of addresses up to `end`, and counts the matches. */
function tryPairs(end: usize, floor: f64): i32 {
  let out: usize = Heap.Matches;
  for (let pair: usize = Heap.Pairs; pair < end; pair += 16) {
    const next = min(end - 8, pair + 8);
    const p = load<usize>(pair);
    const q = load<usize>(next);
    const r = load<usize>(pair, 4);
    const s = load<usize>(next, 4);
    let x = f64x2.sub(both(r, s, 0), both(p, q, 0));
    let y = f64x2.sub(both(r, s, 1), both(p, q, 1));
    let z = f64x2.sub(both(r, s, 2), both(p, q, 2));
    const there = placeIn(p, q, x, y, z, r, s);
    const here = placeIn(r, s, f64x2.neg(x), f64x2.neg(y), f64x2.neg(z), p, q);
    if ((there & here & 3) === 0) continue;

    const legM = f64x2.add(f64x2.sqrt(dot(x, y, z, x, y, z)), f64x2.splat(1e-9));
    const halvesM = f64x2.add(both(p, q, Column.HalfM), both(r, s, Column.HalfM));
    const perM = f64x2.div(f64x2.splat(1), legM);
    const turnRad = f64x2.mul(halvesM, perM);
    x = f64x2.mul(x, perM);
    y = f64x2.mul(y, perM);
    z = f64x2.mul(z, perM);
    const outerSize = scatter(p, q, x, y, z, turnRad, f64x2.splat(k));
    const innerSize = scatter(r, s, f64x2.neg(x), f64x2.neg(y), f64x2.neg(z), turnRad, f64x2.splat(k));
    const gapM = f64x2.pmax(f64x2.splat(Math.PI / k), f64x2.sub(legM, halvesM));
    const kept =
      there & here & i64x2.bitmask(f64x2.ge(f64x2.mul(outerSize, innerSize), f64x2.mul(f64x2.splat(floor), gapM)));
    const inFace = (there | here) >> 2;
    out = note(out, p, r, kept, inFace);
    out = note(out, q, s, (kept >> 1) & <i32>(next > pair), inFace >> 1);
  }
  return <i32>((out - Heap.Matches) / 12);
}

/** `Matcher.match`, for the groups at two addresses. */
export function match(g: usize, h: usize, gapM: f64, floor: f64): i32 {
  const outerEnd = bound(outerRows, g, h, (floor * gapM) / groupAt(h, Group.Peak), Heap.Outer);
  if (outerEnd === <usize>Heap.Outer) return 0;
  const innerEnd = bound(innerRows, h, g, (floor * Math.sqrt(gapM)) / most, Heap.Inner);
  let end: usize = Heap.Pairs;
  for (let outer: usize = Heap.Outer; outer < outerEnd; outer += 16) {
    const least = floor / load<f64>(outer);
    if (least >= most) continue;
    for (let inner: usize = Heap.Inner; inner < innerEnd; inner += 16) {
      store<usize>(end, load<usize>(outer, 8));
      store<usize>(end, load<usize>(inner, 8), 4);
      end += 8 * <i32>(load<f64>(inner) > least);
    }
  }
  return tryPairs(end, floor);
}
