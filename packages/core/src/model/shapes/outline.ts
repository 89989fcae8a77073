// What plates and walls share: both are given as a chain of corners.
import { distance, type Vec3 } from "../../math/vector.ts";
import type { TriangleMesh } from "../scene.ts";

/** A corner, with its place in the list that was given, counted from 1, for messages. */
export interface Corner {
  readonly point: Vec3;
  readonly number: number;
}

export interface Outline {
  /** No corner repeats the one before it, and the last does not repeat the first. */
  readonly corners: readonly Corner[];
  /** Whether the chain that was given ends where it starts. */
  readonly closed: boolean;
  /** The distance from the first corner to the farthest. */
  readonly sizeM: number;
  /** Points this close are one. It absorbs a script's rounding, as in sin 2π, and is far below any real feature. */
  readonly toleranceM: number;
}

export function outlineOf(points: readonly Vec3[]): Outline {
  const sizeM = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
  const toleranceM = 1e-9 * sizeM;
  const corners = points
    .map((point, i) => ({ point, number: i + 1 }))
    .filter(({ point }, i) => i === 0 || distance(point, points[i - 1]) > toleranceM);
  const closed = corners.length > 1 && distance(corners[0].point, corners[corners.length - 1].point) <= toleranceM;
  return { corners: closed ? corners.slice(0, -1) : corners, closed, sizeM, toleranceM };
}

/** The two triangles of a four-sided face, wound as its corners are. */
export const quad = (a: number, b: number, c: number, d: number): number[] => [a, b, c, a, c, d];

export const meshOf = (points: readonly Vec3[], indices: readonly number[]): TriangleMesh => ({
  positions: Float64Array.from(points.flat()),
  indices: Uint32Array.from(indices),
});
