// A face is triangulated in a flat projection. A twisted face can cross itself there, or have corners that fall on a
// line, and then loses triangles. The hole that they leave would let rays through a closed surface.
import { norm, subtract, type Vec3 } from "@baffletrace/core";
import { vec3 } from "gl-matrix";

/** The sine of the angle below which a triangle's corners are on one line. */
const COLLINEAR = 1e-9;

/** The triangles to add to `corners`, three corner numbers each, so that together they reach every side of the polygon. */
export function missingTriangles(points: readonly Vec3[], corners: readonly number[]): number[] {
  if (corners.length === 3 * (points.length - 2)) return [];
  const neighbours = openEdges(points, corners);
  const missing: number[] = [];
  for (const [start, ofStart] of neighbours) {
    while (ofStart.size > 0) {
      const loop = takeLoop(neighbours, start);
      for (let i = 2; i < loop.length; i++) {
        const triangle = [start, loop[i - 1], loop[i]];
        if (hasArea(triangle.map((corner) => points[corner]))) missing.push(...triangle);
      }
    }
  }
  return missing;
}

/**
 * The outlines of the holes, as each corner's neighbours along them. Where there is no hole, each side of the polygon
 * pairs with one triangle's and each diagonal is in two triangles, so the outlines are the edges used an odd number of times.
 */
function openEdges(points: readonly Vec3[], corners: readonly number[]): Map<number, Set<number>> {
  // A polygon with a cut to an inner outline visits some points twice.
  const byPosition = new Map(points.map((point, corner) => [point.join(), corner]));
  const same = points.map((point, corner) => byPosition.get(point.join()) ?? corner);
  const neighbours = new Map<number, Set<number>>();
  const toggle = (from: number, to: number): void => {
    const set = neighbours.get(from) ?? new Set<number>();
    if (from !== to && !set.delete(to)) set.add(to);
    neighbours.set(from, set);
  };
  const edges = [
    ...points.map((_, i) => [i, (i + 1) % points.length]),
    ...corners.map((corner, i) => [corner, corners[i % 3 === 2 ? i - 2 : i + 1]]),
  ];
  for (const [a, b] of edges) {
    toggle(same[a], same[b]);
    toggle(same[b], same[a]);
  }
  return neighbours;
}

/** Follows and removes edges until it is back at `start`. It always gets there, as each corner has an even number. */
function takeLoop(neighbours: Map<number, Set<number>>, start: number): number[] {
  const loop: number[] = [];
  let corner = start;
  do {
    loop.push(corner);
    const [next = start] = neighbours.get(corner) ?? [];
    neighbours.get(corner)?.delete(next);
    neighbours.get(next)?.delete(corner);
    corner = next;
  } while (corner !== start);
  return loop;
}

function hasArea([a, b, c]: readonly Vec3[]): boolean {
  const [u, v] = [subtract(b, a), subtract(c, a)];
  return vec3.length(vec3.cross([0, 0, 0], u, v)) > COLLINEAR * norm(u) * norm(v);
}
