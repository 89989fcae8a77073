// Questions about one mesh, for callers that have no `World`. Each prepares only as much of the mesh as it needs.
import { Triangle, Vector3 } from "three";
import { RayCaster } from "../accel/rays.ts";
import { RegionFinder } from "../accel/region.ts";
import { cornersOf } from "../accel/tree.ts";
import { memoized } from "../math/memo.ts";
import { across, add, dot, norm, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import type { TriangleMesh } from "../model/scene.ts";
import { treeOf } from "./part.ts";
import { THINNEST_M } from "./repair.ts";
import { linkSides, nextCorner } from "./sides.ts";
import { weld } from "./weld.ts";

/** Faces within 0.1° of one plane count as one flat face. */
const FLAT_COS = Math.cos((0.1 * Math.PI) / 180);

const searchesOf = memoized((mesh: TriangleMesh) => {
  const tree = treeOf(mesh);
  return tree && { tree, rays: new RayCaster(tree), regions: new RegionFinder(tree) };
});

/** Whether any point of the mesh is within `reachM` of `point`. */
export function isWithin(mesh: TriangleMesh, point: Vec3, reachM: number): boolean {
  const searches = searchesOf(mesh);
  if (!searches) return false;
  const { tree, regions } = searches;
  const reach: Vec3 = [reachM, reachM, reachM];
  const count = regions.find([subtract(point, reach), add(point, reach)], []);
  return regions.found.subarray(0, count).some((triangle) => {
    const [a, b, c] = cornersOf(tree, triangle).map((corner) => new Vector3(...subtract(corner, point)));
    return new Triangle(a, b, c).closestPointToPoint(new Vector3(), new Vector3()).length() <= reachM;
  });
}

/** Whether the mesh lies strictly between two points. */
export const isBlockedBy = (mesh: TriangleMesh, from: Vec3, to: Vec3): boolean =>
  searchesOf(mesh)?.rays.blocked(from, to) ?? false;

/**
 * The two ends of each triangle side at which the mesh ends or bends by more than 0.1°, in the mesh's own order. That
 * order settles ties between edges. Unlike `Part.edges` these need no facets, and no search for crossing triangles.
 */
export const sharpSidesOf = memoized((mesh: TriangleMesh): readonly (readonly [Vec3, Vec3])[] => {
  const { positions, numbers } = weld(mesh.positions);
  const indices = mesh.indices.map((vertex) => numbers[vertex]);
  const ring = linkSides(indices, positions.length / 3);
  const corner = (side: number) => vectorAt(positions, 3 * indices[side]);
  const done = new Uint8Array(ring.length);
  const sharp: [Vec3, Vec3][] = [];
  for (let side = 0; side < ring.length; side++) {
    if (done[side]) continue;
    const [start, end] = [side, nextCorner(side)].sort((a, b) => indices[a] - indices[b]).map(corner);
    const direction = unit(subtract(end, start));
    const intoFaces: Vec3[] = [];
    for (let twin = side; !done[twin]; twin = ring[twin]) {
      done[twin] = 1;
      const into = across(subtract(corner(nextCorner(nextCorner(twin))), start), direction);
      if (norm(into) > THINNEST_M) intoFaces.push(unit(into));
    }
    if (intoFaces.length > 0 && !isFlat(intoFaces)) sharp.push([start, end]);
  }
  return sharp;
});

/** Whether the faces at an edge lie in one plane and on both sides of it, given the direction from it into each. */
function isFlat(intoFaces: readonly Vec3[]): boolean {
  const cosines = intoFaces.map((into) => dot(into, intoFaces[0]));
  return cosines.every((cos) => Math.abs(cos) > FLAT_COS) && cosines.some((cos) => cos < 0);
}
