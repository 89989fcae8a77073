import { along, distance, subtract, unit, type Vec3 } from "../math/vector.ts";
import { isBlockedBy, isWithin } from "../mesh/queries.ts";
import type { KnifeEdgeGeometry } from "../model/result.ts";
import type { SceneObject, TriangleMesh } from "../model/scene.ts";
import { nearestRim, topBelow } from "./clearance.ts";
import { easiestWayRound } from "./outline.ts";
import { topOfSection, trianglesOf } from "./section.ts";
import {
  blocks,
  ruling,
  SAME_POINT_M,
  type SeenBaffle,
  type Sight,
  see,
  sightOf,
  type Top,
  toScene,
  toSightAxes,
} from "./sight.ts";

/** An edge or an antenna this near to an object stands on it. */
const CONTACT_M = 1e-3;

/**
 * The baffle edge of largest v between two points, or null where no baffle lies between them.
 *
 * A wall's top is in the plane of the line and the wall's `up`. Any other baffle's is the easiest way round its
 * outline, leaving out rims that stand on or in another object. A line that passes beside a baffle gets its nearest rim.
 */
export function findKnifeEdge(objects: readonly SceneObject[], from: Vec3, to: Vec3): KnifeEdgeGeometry | null {
  const solids = objects.filter(({ mesh }) => mesh.indices.length > 0);
  const baffles = solids.filter(({ baffle }) => baffle);
  if (baffles.length === 0 || distance(from, to) < SAME_POINT_M) return null;

  // Working from the same end in both directions makes the answer reciprocal to the last digit, ties included.
  const anchor = baffles[0].mesh.positions;
  const swapped = comesFirst(to, from, [anchor[0], anchor[1], anchor[2]]);
  const sight = swapped ? sightOf(to, from, anchor) : sightOf(from, to, anchor);

  const seen = baffles.map((baffle) => see(sight, baffle));
  const top = seen.map((baffle) => topOf(sight, baffle, seen, solids)).reduce(ruling, null);
  if (!top) return null;
  const [d1M, d2M] = swapped ? [top.d2M, top.d1M] : [top.d1M, top.d2M];
  return { object: top.object.name, point: toScene(sight, top.at), d1M, d2M, heightM: top.heightM };
}

/** Orders two points by their distance from `anchor`, which no rigid motion changes, and then by coordinates. */
function comesFirst(a: Vec3, b: Vec3, anchor: Vec3): boolean {
  const nearerM = distance(b, anchor) - distance(a, anchor);
  return Math.abs(nearerM) > SAME_POINT_M ? nearerM > 0 : (b[0] - a[0] || b[1] - a[1] || b[2] - a[2]) > 0;
}

function topOf(sight: Sight, baffle: SeenBaffle, seen: readonly SeenBaffle[], solids: readonly SceneObject[]) {
  const { object } = baffle;
  const stated = object.up && toSightAxes(sight, object.up);
  // A line that runs along `up` spans no plane with it.
  const up = stated && Math.hypot(stated[0], stated[1]) > 1e-6 ? stated : undefined;
  if (!blocks(sight, baffle)) return (up && topBelow(sight, baffle, up)) ?? nearestRim(sight, baffle, up);

  const triangles = seen.flatMap(trianglesOf);
  if (up) return topOfSection(sight, object, triangles, Math.atan2(up[1], up[0]));

  const clearOf = (closes: (other: SceneObject, point: Vec3) => boolean) => (top: Top) => {
    const point = toScene(sight, top.at);
    return !solids.some((other) => other !== top.object && closes(other, point));
  };
  const unseated = clearOf(({ mesh }, point) => isWithin(mesh, point, CONTACT_M));
  // A rim inside a body, or pushed through a deck, is hidden by that one object from both ends.
  const unburied = clearOf(({ mesh }, point) => hides(mesh, point, sight.from) && hides(mesh, point, sight.to));
  // Where the structure closes every way round, the baffle is judged with less and less regard to it.
  return (
    easiestWayRound(sight, object, triangles, (top) => unseated(top) && unburied(top)) ??
    easiestWayRound(sight, object, triangles, unseated) ??
    easiestWayRound(sight, object, triangles, () => true)
  );
}

/** Whether the mesh stands between the point and an antenna, which may itself lie on the mesh. */
function hides(mesh: TriangleMesh, point: Vec3, antenna: Vec3): boolean {
  const reachM = distance(point, antenna) - CONTACT_M;
  return reachM > 0 && isBlockedBy(mesh, point, along(point, unit(subtract(antenna, point)), reachM));
}
