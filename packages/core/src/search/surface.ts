// Which facet a point of a mirror belongs to. Where facets lie on each other, the lowest-numbered one reflects.
import { cornersOf } from "../bvh/tree.ts";
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import { Intervals } from "../math/intervals.ts";
import { flip, height, normalOf, type Plane, pierce, planeAt, planeThrough } from "../math/plane.ts";
import { cross, dot, subtract, type Vec3 } from "../math/vector.ts";
import type { Tools } from "./tools.ts";

/** The cosine of the angle within which two facets are parallel. */
const PARALLEL = Math.cos(1e-4);

function liesOn({ world }: Tools, facet: number, plane: Plane, point: Vec3): boolean {
  const own = planeAt(world.facets.planes, facet);
  return Math.abs(dot(normalOf(own), normalOf(plane))) > PARALLEL && Math.abs(height(own, point)) <= 2 * TOLERANCE_M;
}

/** The facet that reflects at a point of a plane, or −1 where there is none. */
export function facetAt(tools: Tools, plane: Plane, point: Vec3): number {
  const { world, regions } = tools;
  const normal = normalOf(plane);
  let owner = -1;
  for (let i = regions.find([point], []) - 1; i >= 0; i--) {
    const facet = world.facets.ofTriangle[regions.found[i]];
    if ((owner >= 0 && facet >= owner) || !liesOn(tools, facet, plane, point)) continue;
    const [a, b, c] = cornersOf(world.tree, regions.found[i]).map((corner) => subtract(corner, point));
    const turns = [dot(cross(a, b), normal), dot(cross(b, c), normal), dot(cross(c, a), normal)];
    if (Math.min(...turns) >= 0 || Math.max(...turns) <= 0) owner = facet;
  }
  return owner;
}

/** Removes from `visible` each t whose ray from `apex` to a + t·(b − a) does not pass through a mirror's facet. */
export function keepThroughFacet(
  tools: Tools,
  facet: number,
  plane: Plane,
  [apex, a, b]: readonly [Vec3, Vec3, Vec3],
  visible: Intervals,
): void {
  const { world, regions } = tools;
  const fan = planeThrough(apex, a, b);
  const onMirror = [pierce(plane, apex, a), pierce(plane, apex, b)];
  const missed = new Intervals();
  missed.reset(0, 1, 1e-9);
  const toA = subtract(a, apex);
  const toB = subtract(b, apex);
  for (let i = regions.find(onMirror, fan ? [fan, flip(fan)] : []) - 1; i >= 0; i--) {
    const other = world.facets.ofTriangle[regions.found[i]];
    if (other > facet || (other < facet && !liesOn(tools, other, plane, onMirror[0]))) continue;
    const corners = cornersOf(world.tree, regions.found[i]);
    const rays = corners.map((corner) => subtract(corner, apex));
    const winding = Math.sign(dot(cross(rays[0], rays[1]), rays[2]));
    let from = 0;
    let to = winding === 0 ? 0 : 1;
    for (let side = 0; side < 3; side++) {
      const inward = cross(rays[side], rays[(side + 1) % 3]);
      const atA = winding * dot(inward, toA);
      const atB = winding * dot(inward, toB);
      if (atA < 0 && atB < 0) to = 0;
      else if (atA < 0) from = Math.max(from, atA / (atA - atB));
      else if (atB < 0) to = Math.min(to, atA / (atA - atB));
    }
    if (from < to) (other === facet ? missed : visible).remove(from, to);
  }
  visible.removeAll(missed);
}
