// AssemblyScript. Where something lies from an apex, as four ranges of int16 in the lanes of two vectors: its bearings
// round the x, y and z axes, and its distance. Two things that one ray meets overlap in all three bearings.

/** A bearing runs from −2 to 2, and a distance from 0 to 2. A step is a hundred times their rounding. */
const STEPS: f32 = 16_000;

export function pointOf(x: f64, y: f64, z: f64): v128 {
  return f32x4(<f32>x, <f32>y, <f32>z, 0);
}

/** A bearing is the angle from one of the other two axes, which is `ahead`, toward the other, which is `aside`. */
function aside(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 1, 2, 0, 0);
}

function ahead(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 2, 0, 1, 1);
}

/** A point's three bearings as pseudo-angles, which rise with the true angles and need no arctangent. */
export function bearings(point: v128): v128 {
  const cosine = f32x4.div(ahead(point), f32x4.add(f32x4.abs(aside(point)), f32x4.abs(ahead(point))));
  return v128.xor(f32x4.sub(f32x4.splat(1), cosine), v128.and(aside(point), i32x4.splat(0x8000_0000)));
}

/** Whether a box keeps clear of each axis, and of the half plane behind it, where the bearings wrap. */
export function isClear(low: v128, high: v128): v128 {
  const zero = f32x4.splat(0);
  return v128.or(f32x4.gt(ahead(low), zero), v128.or(f32x4.gt(aside(low), zero), f32x4.lt(aside(high), zero)));
}

/** The starts (−1) or ends (1) of the ranges as int32, a step wider than their values. */
export function limits(bearing: v128, clear: v128, awayM: f32, side: i32): v128 {
  const held = v128.bitselect(bearing, f32x4.splat(2 * <f32>side), clear);
  const values = f32x4.replace_lane(held, 3, (2 * awayM) / (awayM + 1));
  return i32x4.add(i32x4.trunc_sat_f32x4_s(f32x4.mul(values, f32x4.splat(STEPS))), i32x4.splat(side));
}

export function lengthOf(point: v128): f32 {
  const squares = f32x4.mul(point, point);
  return sqrt(f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2));
}
