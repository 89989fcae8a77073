// AssemblyScript. Arithmetic on four boxes in float32, and on two triangles in float64.

export function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

/** The fractions at which a ray crosses a row of walls. */
export function crossings(row: usize, start: v128, perStep: v128): v128 {
  return f32x4.mul(f32x4.sub(v128.load(row), start), perStep);
}

/** A bit for each of the four lanes that holds the least value. */
export function lanesOfLeast(values: v128): i32 {
  const ofPair = f32x4.pmin(values, v128.shuffle<f32>(values, values, 1, 0, 3, 2));
  return i32x4.bitmask(f32x4.eq(values, f32x4.pmin(ofPair, v128.shuffle<f32>(ofPair, ofPair, 2, 3, 0, 1))));
}

/** The same coordinate of two triangles. */
export function pair(address: usize, apart: usize): v128 {
  return v128.load64_lane(address + apart, v128.load64_zero(address), 1);
}

export function sheared(coordinate: v128, from: v128, shear: v128, depth: v128): v128 {
  return f64x2.sub(f64x2.sub(coordinate, from), f64x2.mul(shear, depth));
}

/** The cross product of two points in the plane across the ray. */
export function turn(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f64x2.sub(f64x2.mul(ax, by), f64x2.mul(ay, bx));
}

/** Whether one of three values is below zero and another above. */
export function differInSign(u: v128, v: v128, w: v128): v128 {
  const zero = f64x2.splat(0);
  return v128.and(f64x2.lt(f64x2.pmin(f64x2.pmin(u, v), w), zero), f64x2.gt(f64x2.pmax(f64x2.pmax(u, v), w), zero));
}
