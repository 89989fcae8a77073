// The point of a mesh that is nearest to a cone's axis, by angle.
import { LRUCache } from "lru-cache";
import { memoized } from "../math/memo.ts";
import { add, distance, norm, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import type { KeepOutCone, TriangleMesh } from "../model/scene.ts";
import { angleRad, type Nearest, NOWHERE, nearer, nearestOnTriangle, type Triangle } from "./nearest.ts";
import { angleToTrackRad, nearestToTrack, trackOf } from "./scan.ts";

/** A sweep that moves an antenna makes a new cone at each point, so only the latest few are kept. */
const MOST_KEPT = 64;
const nearestByConeOf = memoized((_mesh: TriangleMesh) => new LRUCache<string, Nearest>({ max: MOST_KEPT }));

/** The point is in the scene's frame. The angle is infinite where all of the mesh is out of range. */
export function nearestOnMesh(mesh: TriangleMesh, cone: KeepOutCone): Nearest {
  const kept = nearestByConeOf(mesh);
  const key = JSON.stringify([cone.apex, cone.axis, cone.rangeM, cone.scan]);
  const nearest = kept.get(key) ?? search(mesh, cone);
  kept.set(key, nearest);
  return nearest;
}

function search({ positions, indices }: TriangleMesh, { apex, axis, rangeM, scan }: KeepOutCone): Nearest {
  const track = scan && trackOf(axis, scan);
  const cornerAt = (i: number): Vec3 => subtract(vectorAt(positions, 3 * indices[i]), apex);
  let nearest = NOWHERE;
  for (let i = 0; i < indices.length && nearest.angleRad > 0; i += 3) {
    const triangle: Triangle = [cornerAt(i), cornerAt(i + 1), cornerAt(i + 2)];
    // The triangle lies in a ball round its first corner, which rules most out without the exact test.
    const [corner] = triangle;
    const radiusM = Math.max(distance(corner, triangle[1]), distance(corner, triangle[2]));
    const awayM = norm(corner);
    if (awayM - radiusM > (rangeM ?? Infinity)) continue;
    const cornerRad = track ? angleToTrackRad(corner, track) : angleRad(corner, axis);
    if (radiusM < awayM && cornerRad - Math.asin(radiusM / awayM) >= nearest.angleRad) continue;
    nearest = nearer(nearest, track ? nearestToTrack(triangle, track) : nearestOnTriangle(triangle, axis, rangeM));
  }
  return { angleRad: nearest.angleRad, point: add(nearest.point, apex) };
}
