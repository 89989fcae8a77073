import { cross, dot, norm, subtract, type Vec3 } from "./vector.ts";

/** A unit normal and an offset: the height of a point p above the plane is normal·p − offset. */
export type Plane = readonly [number, number, number, number];

export const planeAt = (planes: ArrayLike<number>, index: number): Plane => [
  planes[4 * index],
  planes[4 * index + 1],
  planes[4 * index + 2],
  planes[4 * index + 3],
];

/** Four numbers for each plane. */
export function packPlanes(planes: readonly Plane[]): Float64Array {
  const packed = new Float64Array(4 * planes.length);
  for (let i = 0; i < packed.length; i++) packed[i] = planes[i >> 2][i & 3];
  return packed;
}

export const normalOf = (plane: Plane): Vec3 => [plane[0], plane[1], plane[2]];
export const height = (plane: Plane, p: Vec3): number => plane[0] * p[0] + plane[1] * p[1] + plane[2] * p[2] - plane[3];
export const flip = (plane: Plane): Plane => [-plane[0], -plane[1], -plane[2], -plane[3]];

/** The same plane, with `point` above it. */
export const facing = (plane: Plane, point: Vec3): Plane => (height(plane, point) < 0 ? flip(plane) : plane);

export function mirrorPoint(plane: Plane, p: Vec3): Vec3 {
  const twice = 2 * height(plane, p);
  return [p[0] - twice * plane[0], p[1] - twice * plane[1], p[2] - twice * plane[2]];
}

export const mirrorDirection = (plane: Plane, d: Vec3): Vec3 => mirrorPoint([plane[0], plane[1], plane[2], 0], d);

/** The image of `plane` in `reflector`. The image of a point above `plane` is above the result. */
export function mirrorImage(reflector: Plane, plane: Plane): Plane {
  const [x, y, z] = mirrorDirection(reflector, normalOf(plane));
  return [x, y, z, plane[3] - 2 * dot(normalOf(plane), normalOf(reflector)) * reflector[3]];
}

/** Where the line through `a` and `b` meets the plane. */
export function pierce(plane: Plane, a: Vec3, b: Vec3): Vec3 {
  const heightA = height(plane, a);
  const t = heightA / (heightA - height(plane, b));
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])];
}

/** The plane through three points, or null where they are in line. */
export function planeThrough(a: Vec3, b: Vec3, c: Vec3): Plane | null {
  const normal = cross(subtract(b, a), subtract(c, b));
  const size = norm(normal);
  return size > 0 ? [normal[0] / size, normal[1] / size, normal[2] / size, dot(normal, b) / size] : null;
}
