// AssemblyScript. Finds a shortlist's triangles that may cut a fan, eight at a time. It only culls, in single
// precision and with room for its rounding; cuts.ts decides what the rest hide.
import {
  ENDS,
  MEMBER_IDS,
  PLANE_ROW_BYTES,
  PLANES,
  Query,
  ROW_BYTES,
  STACK,
  TRIANGLE_BYTES,
  TRIANGLES,
} from "../src/accel/shortlist/layout";
import { shadeBy } from "./cuts";
import { bearings, isClear, lengthOf, limits, pointOf } from "./ranges";

export { indexBranches, indexLeaf } from "./filing";

/** A height is rounded six times, each by at most ε = 2⁻²⁴ of √3 times the point's distance. This is 16ε. */
const SLACK: f32 = 16.0 / 16_777_216.0;

function heights(normals: usize, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(
    f32x4.add(f32x4.mul(v128.load(normals), x), f32x4.mul(v128.load(normals, PLANE_ROW_BYTES), y)),
    f32x4.mul(v128.load(normals, 2 * PLANE_ROW_BYTES), z),
  );
}

/** Whether each member's range in a row lies wholly to one side of another. */
function isApart(row: usize, start: v128, end: v128): v128 {
  return v128.or(i16x8.gt_s(v128.load(row), end), i16x8.lt_s(v128.load(row, ENDS), start));
}

/**
 * Applies `query` to each triangle that may cut the fan to the segment from a to b, in the order of the list, and
 * returns where the results end. The ends are measured from the apex, and the nodes before `branches` are leaves.
 */
export function seek(
  query: Query,
  root: usize,
  branches: usize,
  results: usize,
  ax: f32,
  ay: f32,
  az: f32,
  bx: f32,
  by: f32,
  bz: f32,
): usize {
  const a = pointOf(ax, ay, az);
  const b = pointOf(bx, by, bz);
  const farthestM = max(lengthOf(a), lengthOf(b));
  const clear = isClear(f32x4.pmin(a, b), f32x4.pmax(a, b));
  const starts = limits(f32x4.pmin(bearings(a), bearings(b)), clear, 0, -1);
  const ends = limits(f32x4.pmax(bearings(a), bearings(b)), clear, farthestM, 1);
  const startX = i16x8.splat(<i16>i32x4.extract_lane(starts, 0));
  const startY = i16x8.splat(<i16>i32x4.extract_lane(starts, 1));
  const startZ = i16x8.splat(<i16>i32x4.extract_lane(starts, 2));
  const endX = i16x8.splat(<i16>i32x4.extract_lane(ends, 0));
  const endY = i16x8.splat(<i16>i32x4.extract_lane(ends, 1));
  const endZ = i16x8.splat(<i16>i32x4.extract_lane(ends, 2));
  const farthest = i16x8.splat(<i16>(query === Query.List ? 0x7fff : i32x4.extract_lane(ends, 3)));
  const planeCount = query === Query.List ? 3 : 4;
  const fromX = f32x4.splat(ax);
  const fromY = f32x4.splat(ay);
  const fromZ = f32x4.splat(az);
  const toX = f32x4.splat(bx);
  const toY = f32x4.splat(by);
  const toZ = f32x4.splat(bz);
  const below = f32x4.splat(-SLACK * farthestM);

  let end = query === Query.List ? results : results + 16;
  store<usize>(STACK, root);
  for (let top: usize = STACK; top >= <usize>STACK; top -= 4) {
    const node = load<usize>(top);
    const apart = v128.or(
      v128.or(isApart(node, startX, endX), isApart(node + ROW_BYTES, startY, endY)),
      v128.or(isApart(node + 2 * ROW_BYTES, startZ, endZ), i16x8.gt_s(v128.load(node, 3 * ROW_BYTES), farthest)),
    );
    let met = i16x8.bitmask(apart) ^ 0xff;
    if (node >= branches) {
      for (; met !== 0; top += 4) {
        const last = 31 - clz(met);
        store<usize>(top, load<usize>(node + 4 * last, MEMBER_IDS));
        met ^= 1 << last;
      }
      continue;
    }
    if (met === 0) continue;

    // Leave out each triangle that has both ends under one plane of its shadow.
    for (let half = 0; half < 8; half += 4) {
      let row = node + PLANES + 4 * half;
      let missed = i32x4.splat(0);
      for (let plane = 0; plane < planeCount; plane++, row += 3 * PLANE_ROW_BYTES) {
        const level = plane < 3 ? below : f32x4.add(below, v128.load(row, 3 * PLANE_ROW_BYTES));
        const highest = f32x4.pmax(heights(row, fromX, fromY, fromZ), heights(row, toX, toY, toZ));
        missed = v128.or(missed, f32x4.lt(highest, level));
      }
      met &= ~(i32x4.bitmask(missed) << half);
    }
    for (; met !== 0; met &= met - 1) {
      if (query === Query.List) {
        store<i32>(end, load<i32>(node + 4 * ctz(met), MEMBER_IDS));
        end += 4;
        continue;
      }
      end = shadeBy(node + TRIANGLES + TRIANGLE_BYTES * ctz(met), query === Query.ShadeToSegment, results, end);
      if (end === results) return end;
    }
  }
  return end;
}
