// Whether baffletrace finds each of Sionna's paths, and if not, why.
import { RayCaster } from "../../packages/core/src/accel/rays.ts";
import { type Path, type Scene, type Vec3, wavelengthM } from "../../packages/core/src/index.ts";
import { mirrorPoint, pierce, planeAt } from "../../packages/core/src/math/plane.ts";
import { along, distance, dot, subtract, unit } from "../../packages/core/src/math/vector.ts";
import { assemble } from "../../packages/core/src/mesh/assemble.ts";
import { facetWidthM } from "../../packages/core/src/mesh/facets.ts";
import { partOf } from "../../packages/core/src/mesh/part.ts";
import * as wedge from "../../packages/core/src/mesh/wedges.ts";
import type { World } from "../../packages/core/src/mesh/world.ts";
import type { SionnaPath } from "./sionna.ts";

/** Wide enough for a thin rim, whose two edges baffletrace joins in one. */
const SAME_POINT_M = 5e-3;
/** Well above the rounding of Sionna's single-precision points. */
const CLEAR_M = 1e-4;

export const isSamePath = (ours: Pick<Path, "kind" | "lengthM" | "points">, theirs: SionnaPath): boolean =>
  ours.kind === theirs.kind &&
  Math.abs(ours.lengthM - theirs.lengthM) < SAME_POINT_M &&
  theirs.points.every((point, i) => distance(point, ours.points[i + 1]) < SAME_POINT_M);

/** `real` is false for a path that the geometry rules out, which is not held against baffletrace. */
export interface Reason {
  readonly text: string;
  readonly real: boolean;
}

/** Gives the reason why a path between two points of the scene may be missing. */
export function explainer({ objects, frequenciesHz }: Scene): (from: Vec3, path: SionnaPath, to: Vec3) => Reason {
  const parts = objects.flatMap(({ mesh }) => partOf(mesh) ?? []);
  const world = assemble(parts.map((part, object) => ({ part, object })));
  const rays = new RayCaster(world.tree);
  const toward = (a: Vec3, b: Vec3, stepM: number): Vec3 => along(a, unit(subtract(b, a)), stepM);

  const mirrorReason = (before: Vec3, point: Vec3, after: Vec3): Reason | null => {
    const triangle = rays.nearest(toward(point, before, CLEAR_M), toward(point, before, -CLEAR_M));
    if (triangle < 0) return null;
    const facet = world.facets.ofTriangle[triangle];
    const plane = planeAt(world.facets.planes, facet);
    if (distance(point, pierce(plane, mirrorPoint(plane, before), after)) > SAME_POINT_M) {
      return { text: "against the law of reflection", real: false };
    }
    const zoneM = Math.sqrt(wavelengthM(frequenciesHz[0]) * distance(before, point));
    return facetWidthM(world.facets, facet) < zoneM ? { text: "by a mirror under a Fresnel zone", real: true } : null;
  };

  return (from, { kind, points }, to) => {
    const route = [from, ...points, to];
    const legs = route.slice(1).map((end, i) => [toward(route[i], end, CLEAR_M), toward(end, route[i], CLEAR_M)]);
    if (legs.some(([start, end]) => rays.blocked(start, end))) return { text: "through metal", real: false };
    const reasons = points.flatMap((point, i) => {
      const turn = [route[i], point, route[i + 2]] as const;
      return (kind[i] === "R" ? mirrorReason(...turn) : edgeReason(world, ...turn)) ?? [];
    });
    return reasons.find(({ real }) => !real) ?? reasons[0] ?? { text: "unexplained", real: true };
  };
}

function edgeReason({ wedges }: World, before: Vec3, point: Vec3, after: Vec3): Reason | null {
  let reason: Reason = { text: "from where we have no edge", real: true };
  for (let edge = 0; edge < wedges.firstOfEdge.length - 1; edge++) {
    const alongM = dot(subtract(point, wedge.pointOnEdge(wedges, edge, 0)), wedge.edgeDirection(wedges, edge));
    const nearest = wedge.pointOnEdge(wedges, edge, Math.min(Math.max(alongM, 0), wedge.edgeLengthM(wedges, edge)));
    if (distance(nearest, point) > CLEAR_M) continue;
    const lit = wedge.wedgeToward(wedges, edge, before);
    if (lit !== wedge.wedgeToward(wedges, edge, after)) reason = { text: "through a closed joint", real: false };
    else if (wedge.diffracts(wedges, lit)) return null;
    else reason = { text: "from a corner of π/n, which does not diffract", real: false };
  }
  return reason;
}
