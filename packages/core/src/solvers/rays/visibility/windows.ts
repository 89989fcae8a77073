import { cornersOf } from "../../../accel/tree.ts";
import { facing, flip, type Plane, pierce, planeAt } from "../../../math/plane.ts";
import { centreOf, clip, type Polygon, pyramid, solidAngle } from "../../../math/polygon.ts";
import { lerp, type Vec3 } from "../../../math/vector.ts";
import type { QueryContext } from "./context.ts";
import { facetAt } from "./surface.ts";

/** So many shadows are cut out of a polygon whatever their size, which makes simple scenes exact. */
const FREE_CUTS = 24;
/** After so many, what is left counts as lit. */
const MOST_CUTS = 2000;
/** A piece that holds more of its facet's triangles than this is kept whole. */
const MOST_TRIANGLES = 1000;
/** Pieces thinner than this are rounding error along a shadow's border. */
const SLIVER_SR = 1e-13;

/** A piece that holds this many of the smallest is probed near its corners too. */
const WIDE_CRUMBS = 4;

/** A polygon's centre, and a point near each corner. */
export function probesOf(polygon: Polygon): Vec3[] {
  const centre = centreOf(polygon);
  return [centre, ...polygon.map((corner) => lerp(centre, corner, 0.9))];
}

/**
 * Convex pieces of a polygon that together hold what `apex` lights of it, by reflection in `near` if there is one.
 *
 * A piece whose probes are lit is kept whole, so the pieces bound the lit part from above. Any other has the shadow
 * of the obstacle cut out of it, unless it is smaller than `crumbSr`, and then it is dropped.
 */
export function litPieces(
  context: QueryContext,
  apex: Vec3,
  near: Plane | null,
  polygon: Polygon,
  plane: Plane,
  crumbSr: number,
): Polygon[] {
  const limits = near ? [facing(plane, apex), near] : [facing(plane, apex)];
  const lit: Polygon[] = [];
  const pending = [polygon];
  let cuts = 0;
  for (const piece of pending) {
    const sizeSr = solidAngle(piece, apex);
    if (sizeSr < SLIVER_SR) continue;
    let obstacle = -1;
    for (const probe of cuts < FREE_CUTS && sizeSr >= WIDE_CRUMBS * crumbSr ? probesOf(piece) : [centreOf(piece)]) {
      if (obstacle < 0 && cuts < MOST_CUTS)
        obstacle = context.rays.nearest(near ? pierce(near, apex, probe) : apex, probe, limits);
    }
    if (obstacle < 0) lit.push(piece);
    else if (cuts < FREE_CUTS || sizeSr >= crumbSr) {
      cuts++;
      const between = limits.reduce(clip, cornersOf(context.world.tree, obstacle) as Polygon);
      if (solidAngle(between, apex) < SLIVER_SR) {
        lit.push(piece);
        continue;
      }
      let shaded = piece;
      for (const side of pyramid(apex, between)) {
        pending.push(clip(shaded, flip(side)));
        shaded = clip(shaded, side);
      }
    }
  }
  return lit;
}

/**
 * What a lit piece of a facet's hull holds of the facet itself, again from above. The hull of a ring or a frame may
 * be lit only in its hole, and a beam through that would search all that lies beyond for nothing.
 */
export function litOnFacet(
  context: QueryContext,
  apex: Vec3,
  near: Plane | null,
  piece: Polygon,
  facet: number,
): Polygon[] {
  const { world, regions } = context;
  const plane = planeAt(world.facets.planes, facet);
  if (facetAt(context, plane, centreOf(piece)) === facet) return [piece];
  const sides = pyramid(apex, piece);
  const triangles = regions.found
    .subarray(0, regions.find(piece, sides))
    .filter((triangle) => world.facets.ofTriangle[triangle] === facet);
  if (triangles.length > MOST_TRIANGLES) return [piece];
  return Array.from(triangles).flatMap((triangle) =>
    litPieces(context, apex, near, sides.reduce(clip, cornersOf(world.tree, triangle) as Polygon), plane, 0),
  );
}
