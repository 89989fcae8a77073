// Where exactly an antenna is traced from.

import { height, normalOf, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { add, along, distance, dot, scale, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import type { QueryContext } from "./context.ts";
import { facetAt } from "./surface.ts";

export interface Site {
  readonly position: Vec3;
  /** For a point on a sheet that is open on both sides: the sheet, and the side that was taken. */
  readonly guessed?: { readonly object: number; readonly side: Vec3 };
}

const LIFT_M = 4 * TOLERANCE_M;

/** Far above the rounding of a coordinate, and 10⁻⁴ of a radian at 669 GHz. */
const NUDGE_M = 1e-8;
const NUDGE_PER_M = 64 * Number.EPSILON;

/** Evenly spread directions (a Fibonacci lattice), along which to look for a way out. */
const LOOKS: readonly Vec3[] = Array.from({ length: 400 }, (_, i) => {
  const z = (2 * i + 1) / 400 - 1;
  const turn = 1 + i * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z];
});

/** The object round a point that sees no sky, or −1. */
export function enclosureOf({ world, rays }: QueryContext, point: Vec3): number {
  const reachM = distance(point, world.centre) + 2 * world.radiusM;
  const hits = new Map<number, number>();
  for (const look of LOOKS) {
    const triangle = rays.nearest(point, along(point, look, reachM));
    if (triangle < 0) return -1;
    const object = world.objectOfFacet[world.facets.ofTriangle[triangle]];
    hits.set(object, (hits.get(object) ?? 0) + 1);
  }
  return [...hits].reduce((most, entry) => (entry[1] > most[1] ? entry : most))[0];
}

/**
 * Lifts a point off any surface that it lies on, and moves it a few nanometres in a direction set by its coordinates.
 *
 * Users put antennas exactly on shadow boundaries, seams and planes of symmetry. The field is continuous there but
 * its terms are not, and after the nudge each term is plainly on one side.
 */
export function siteOf(context: QueryContext, point: Vec3, boresight?: Vec3): Site {
  const { world, regions } = context;
  if (world.objectOfFacet.length === 0) return { position: point };
  const near = new Set(
    Array.from(regions.found.subarray(0, regions.find([point], [])), (triangle) => world.facets.ofTriangle[triangle]),
  );
  const under = [...near].filter((facet) => {
    const plane = planeAt(world.facets.planes, facet);
    const above = height(plane, point);
    return Math.abs(above) <= TOLERANCE_M && touches(context, facet, along(point, normalOf(plane), -above));
  });
  if (under.length === 0) return { position: nudged(point) };

  // Try both sides of each surface, the likelier first, and take the first place that sees the sky.
  const preferences: Vec3[] = [subtract(world.centre, point), [0, 0, 1], [0, 1, 0], [1, 0, 0]];
  const normals: Vec3[] = [];
  for (const facet of under) {
    const normal = normalOf(planeAt(world.facets.planes, facet));
    if (normals.length === 3 || normals.some((other) => Math.abs(dot(other, normal)) > 0.9)) continue;
    const leanings = [boresight ? unit(boresight) : ([0, 0, 0] as Vec3), ...preferences].map((d) => dot(d, normal));
    normals.push(scale(normal, Math.sign(leanings.find((leaning) => Math.abs(leaning) > 1e-4) ?? 1)));
  }
  const sides = Array.from({ length: 2 ** normals.length }, (_, flips) =>
    normals.map((normal, i) => scale(normal, (flips >> i) & 1 ? -1 : 1)).reduce(add),
  );
  const placed = (side: Vec3) => nudged(along(point, side, LIFT_M));
  const open = sides.filter((side) => enclosureOf(context, placed(side)) < 0);
  const side = open[0] ?? sides[0];
  const inDoubt = open.length === sides.length;
  return { position: placed(side), guessed: inDoubt ? { object: world.objectOfFacet[under[0]], side } : undefined };
}

/** Whether a point of a facet's plane is on the facet or on its border. */
function touches(context: QueryContext, facet: number, point: Vec3): boolean {
  const plane = planeAt(context.world.facets.planes, facet);
  return [0, 1, 2].some((axis) =>
    [-TOLERANCE_M, TOLERANCE_M].some(
      (step) => facetAt(context, plane, along(point, [+(axis === 0), +(axis === 1), +(axis === 2)], step)) === facet,
    ),
  );
}

function nudged(point: Vec3): Vec3 {
  const sizeM = Math.max(NUDGE_M, ...point.map((x) => NUDGE_PER_M * Math.abs(x)));
  // Unrelated directions for mirror-image points, so that two nudges never cancel.
  const seed = 12.9898 * point[0] + 78.233 * point[1] + 37.719 * point[2];
  return along(point, unit([Math.sin(7 * seed + 1), Math.sin(11 * seed + 2), Math.sin(13 * seed + 4)]), sizeM);
}
