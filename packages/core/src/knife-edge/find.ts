import { along, distance, subtract, unit, type Vec3 } from "../math/vector.ts";
import { isBlockedBy, isWithin } from "../mesh/queries.ts";
import type { KnifeEdgeGeometry } from "../model/result.ts";
import type { SceneObject, TriangleMesh } from "../model/scene.ts";
import { nearestEdge, topBelow } from "./clearance.ts";
import { leastObstructingEdge } from "./outline.ts";
import { topOfSection, trianglesOf } from "./section.ts";
import {
  blocks,
  dominant,
  type EdgePoint,
  type LineOfSight,
  lineOfSight,
  type ProjectedBaffle,
  project,
  SAME_POINT_M,
  toScene,
  toSightAxes,
} from "./sight.ts";

/** An edge or an antenna this near to an object stands on it. */
const CONTACT_M = 1e-3;

/**
 * The baffle edge of largest v between two points, or null where no baffle lies between them.
 *
 * A wall's top is in the plane of the line and the wall's `up`. For any other baffle it is the point of least v
 * on its outline, leaving out edges that stand on or in another object. A line that passes beside a baffle gets its
 * nearest edge.
 */
export function findKnifeEdge(objects: readonly SceneObject[], from: Vec3, to: Vec3): KnifeEdgeGeometry | null {
  const solids = objects.filter(({ mesh }) => mesh.indices.length > 0);
  const baffles = solids.filter(({ baffle }) => baffle);
  if (baffles.length === 0 || distance(from, to) < SAME_POINT_M) return null;

  // Working from the same end in both directions makes the answer reciprocal to the last digit, ties included.
  const anchor = baffles[0].mesh.positions;
  const swapped = comesFirst(to, from, [anchor[0], anchor[1], anchor[2]]);
  const sight = swapped ? lineOfSight(to, from, anchor) : lineOfSight(from, to, anchor);

  const projected = baffles.map((baffle) => project(sight, baffle));
  const top = projected.map((baffle) => knifeEdgeOf(sight, baffle, projected, solids)).reduce(dominant, null);
  if (!top) return null;
  const [d1M, d2M] = swapped ? [top.d2M, top.d1M] : [top.d1M, top.d2M];
  return { object: top.object.name, point: toScene(sight, top.at), d1M, d2M, heightM: top.heightM };
}

/** Orders two points by their distance from `anchor`, which no rigid motion changes, and then by coordinates. */
function comesFirst(a: Vec3, b: Vec3, anchor: Vec3): boolean {
  const nearerM = distance(b, anchor) - distance(a, anchor);
  return Math.abs(nearerM) > SAME_POINT_M ? nearerM > 0 : (b[0] - a[0] || b[1] - a[1] || b[2] - a[2]) > 0;
}

function knifeEdgeOf(
  sight: LineOfSight,
  baffle: ProjectedBaffle,
  projected: readonly ProjectedBaffle[],
  solids: readonly SceneObject[],
) {
  const { object } = baffle;
  const stated = object.up && toSightAxes(sight, object.up);
  // A line that runs along `up` spans no plane with it.
  const up = stated && Math.hypot(stated[0], stated[1]) > 1e-6 ? stated : undefined;
  if (!blocks(sight, baffle)) return (up && topBelow(sight, baffle, up)) ?? nearestEdge(sight, baffle, up);

  const triangles = projected.flatMap(trianglesOf);
  if (up) return topOfSection(sight, object, triangles, Math.atan2(up[1], up[0]));

  const clearOf = (closes: (other: SceneObject, point: Vec3) => boolean) => (top: EdgePoint) => {
    const point = toScene(sight, top.at);
    return !solids.some((other) => other !== top.object && closes(other, point));
  };
  const standsClear = clearOf(({ mesh }, point) => isWithin(mesh, point, CONTACT_M));
  // An edge inside a body, or pushed through a deck, is hidden by that one object from both ends.
  const isNotEnclosed = clearOf(({ mesh }, point) => hides(mesh, point, sight.from) && hides(mesh, point, sight.to));
  // If the structure rules out every edge, allow enclosed edges, and then also those that touch it.
  return (
    leastObstructingEdge(sight, object, triangles, (top) => standsClear(top) && isNotEnclosed(top)) ??
    leastObstructingEdge(sight, object, triangles, standsClear) ??
    leastObstructingEdge(sight, object, triangles, () => true)
  );
}

/** Whether the mesh stands between the point and an antenna, which may itself lie on the mesh. */
function hides(mesh: TriangleMesh, point: Vec3, antenna: Vec3): boolean {
  const reachM = distance(point, antenna) - CONTACT_M;
  return reachM > 0 && isBlockedBy(mesh, point, along(point, unit(subtract(antenna, point)), reachM));
}
