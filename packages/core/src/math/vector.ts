/** A point or a direction. The kernels keep the same numbers in flat typed arrays instead. */
export type Vec3 = readonly [number, number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / norm(a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** a + t·direction. */
export const along = (a: Vec3, direction: Vec3, t: number): Vec3 => [
  a[0] + t * direction[0],
  a[1] + t * direction[1],
  a[2] + t * direction[2],
];

/** The point at `fraction` of the way from `a` to `b`. */
export const lerp = (a: Vec3, b: Vec3, fraction: number): Vec3 => along(a, subtract(b, a), fraction);

/** The part of `a` across the unit vector `axis`. */
export const across = (a: Vec3, axis: Vec3): Vec3 => along(a, axis, -dot(a, axis));

/** +x and +y. Literals of whole numbers would be arrays of another kind in V8, which slows every function here. */
const AXES = Float64Array.of(1, 0, 0, 0, 1, 0);

/** A unit vector across the unit vector `axis`: as near to +x as can be, or to +y where the axis is close to x. */
export const perpendicular = (axis: Vec3): Vec3 => unit(across(vectorAt(AXES, Math.abs(axis[0]) < 0.9 ? 0 : 3), axis));

/** The three numbers of a flat array that start at `offset`. */
export const vectorAt = (array: ArrayLike<number>, offset: number): Vec3 => [
  array[offset],
  array[offset + 1],
  array[offset + 2],
];
