// Which facet reflects at a point of a plane. Where facets lie on each other, the lowest-numbered one reflects.
import type { Shortlist } from "../../../accel/shortlist/shortlist.ts";
import { liesInPlane } from "../../../accel/tree.ts";
import type { Intervals } from "../../../math/intervals.ts";
import { flip, height, normalOf, type Plane, pierce, planeThrough } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, type Vec3 } from "../../../math/vector.ts";
import type { QueryContext } from "./context.ts";

/** The cosine of the angle within which two facets are parallel. */
const PARALLEL = Math.cos(1e-4);

function isParallel({ world }: QueryContext, facet: number, plane: Plane): boolean {
  const { planes } = world.facets;
  const f = 4 * facet;
  return Math.abs(planes[f] * plane[0] + planes[f + 1] * plane[1] + planes[f + 2] * plane[2]) > PARALLEL;
}

function liesOn(context: QueryContext, facet: number, plane: Plane, point: Vec3): boolean {
  const { planes } = context.world.facets;
  const f = 4 * facet;
  const aboveM = planes[f] * point[0] + planes[f + 1] * point[1] + planes[f + 2] * point[2] - planes[f + 3];
  return Math.abs(aboveM) <= 2 * TOLERANCE_M && isParallel(context, facet, plane);
}

/** Whether a facet near a reflecting one is that same facet, or would reflect in its place where it lay on it. */
export const mayCover = (context: QueryContext, facet: number, reflecting: number, plane: Plane): boolean =>
  facet === reflecting || (facet < reflecting && isParallel(context, facet, plane));

/** The facet that reflects at a point of a plane, or −1 where there is none. */
export function facetAt(context: QueryContext, plane: Plane, point: Vec3): number {
  const { world, regions } = context;
  let owner = -1;
  for (let i = regions.findAt(point) - 1; i >= 0; i--) {
    const facet = world.facets.ofTriangle[regions.found[i]];
    if ((owner >= 0 && facet >= owner) || !liesOn(context, facet, plane, point)) continue;
    if (holds(world.tree.triangles, 9 * regions.found[i], plane, point)) owner = facet;
  }
  return owner;
}

/** Whether a point of a plane is inside the triangle that starts at `p[first]`, or on its outline. */
function holds(p: Float64Array, first: number, plane: Plane, point: Vec3): boolean {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let i = first + 6, j = first; j < first + 9; i = j, j += 3) {
    const ax = p[i] - point[0];
    const ay = p[i + 1] - point[1];
    const az = p[i + 2] - point[2];
    const bx = p[j] - point[0];
    const by = p[j + 1] - point[1];
    const bz = p[j + 2] - point[2];
    const turn = (ay * bz - az * by) * plane[0] + (az * bx - ax * bz) * plane[1] + (ax * by - ay * bx) * plane[2];
    if (turn < least) least = turn;
    if (turn > most) most = turn;
  }
  return least >= 0 || most <= 0;
}

/**
 * Removes from `visible` each t whose ray from `apex` to a + t·(b − a) does not pass through a reflecting facet.
 * A shortlist from the same apex stands in for the tree.
 */
export function keepThroughFacet(
  context: QueryContext,
  facet: number,
  plane: Plane,
  [apex, a, b]: readonly [Vec3, Vec3, Vec3],
  visible: Intervals,
  tiles?: Shortlist,
): void {
  const { world, regions, missed } = context;
  const onFacet = pierce(plane, apex, a);
  missed.reset(0, 1, 1e-9);
  const pass = (triangle: number): void => {
    const other = world.facets.ofTriangle[triangle];
    if (other > facet || (other < facet && !liesOn(context, other, plane, onFacet))) return;
    removeThrough(world.tree.triangles, 9 * triangle, apex, a, b, other === facet ? missed : visible);
  };
  if (tiles) tiles.forEachNear(a, b, pass);
  else {
    const fan = planeThrough(apex, a, b);
    const count = regions.find([onFacet, pierce(plane, apex, b)], fan ? [fan, flip(fan)] : []);
    for (let n = 0; n < count; n++) pass(regions.found[n]);
  }
  visible.removeAll(missed);
}

/** Whether there is surface all along a segment that lies in a plane, but for gaps under `gapM`. */
export function isOnSurface(context: QueryContext, plane: Plane, from: Vec3, to: Vec3, gapM: number): boolean {
  const { world, regions, missed } = context;
  const normal = normalOf(plane);
  const a = along(from, normal, -height(plane, from));
  const b = along(to, normal, -height(plane, to));
  const lengthM = distance(a, b);
  const apex = along(a, normal, lengthM);
  const fan = planeThrough(apex, a, b);
  if (!fan) return true;
  missed.reset(0, 1, gapM / lengthM);
  for (let n = regions.find([a, b], [fan, flip(fan)]) - 1; n >= 0 && missed.count > 0; n--) {
    if (liesInPlane(world.tree, regions.found[n], plane, 0, 2 * TOLERANCE_M))
      removeThrough(world.tree.triangles, 9 * regions.found[n], apex, a, b, missed);
  }
  return missed.count === 0;
}

/** Removes each t whose ray from `apex` to a + t·(b − a) passes through the triangle that starts at `p[first]`. */
function removeThrough(p: Float64Array, first: number, apex: Vec3, a: Vec3, b: Vec3, rays: Intervals): void {
  let winding = 0;
  let from = 0;
  let to = 1;
  for (let i = first; i < first + 9; i += 3) {
    // The normal of the plane through the apex and this side.
    const j = i < first + 6 ? i + 3 : first;
    const x = (p[i + 1] - apex[1]) * (p[j + 2] - apex[2]) - (p[i + 2] - apex[2]) * (p[j + 1] - apex[1]);
    const y = (p[i + 2] - apex[2]) * (p[j] - apex[0]) - (p[i] - apex[0]) * (p[j + 2] - apex[2]);
    const z = (p[i] - apex[0]) * (p[j + 1] - apex[1]) - (p[i + 1] - apex[1]) * (p[j] - apex[0]);
    if (i === first)
      winding = Math.sign(x * (p[i + 6] - apex[0]) + y * (p[i + 7] - apex[1]) + z * (p[i + 8] - apex[2]));
    const atA = winding * (x * (a[0] - apex[0]) + y * (a[1] - apex[1]) + z * (a[2] - apex[2]));
    const atB = winding * (x * (b[0] - apex[0]) + y * (b[1] - apex[1]) + z * (b[2] - apex[2]));
    if (winding === 0 || (atA < 0 && atB < 0)) return;
    if (atA < 0) from = Math.max(from, atA / (atA - atB));
    else if (atB < 0) to = Math.min(to, atA / (atA - atB));
  }
  if (from < to) rays.remove(from, to);
}
