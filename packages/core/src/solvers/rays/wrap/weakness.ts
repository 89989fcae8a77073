// What the wraps leave out round a path, for the statement of trust.

import { height, normalOf, planeAt } from "../../../math/plane.ts";
import { along, dot, subtract } from "../../../math/vector.ts";
import { materialOf } from "../../../mesh/world.ts";
import { isCoating } from "../../../model/material.ts";
import { Trait } from "../../sums.ts";
import { mirrorChains } from "../double/mirror-chains.ts";
import { FACING, IN_FACE_M } from "../double/rim.ts";
import { isDoublyCurved } from "../paths/curves.ts";
import { litFacet, specularWeight } from "../paths/weights.ts";
import type { QueryContext } from "../visibility/context.ts";
import { traceRay } from "../visibility/specular.ts";
import type { HalfPlane, Spot } from "./half-plane.ts";
import type { Way } from "./way.ts";

/** Shares of an end leg. A curve hides its own horizon from an antenna's image, so the middle is tried too. */
const PLACES = [0.5, 0.99];

/** A detour of less phase than this is on the shadow boundary, where every half-plane is in step. */
const HORIZON_RAD = 0.01;

/** A gap is a cavity if it is at least this share of its width deep. */
const DEEP = 1 / 3;

/** The mask of a way's `Trait`s at each wavenumber. */
export function traitsOf(
  context: QueryContext,
  { plane, lengthM, course: { string } }: Way,
): (wavenumberPerM: number) => number {
  const { world } = context;
  const facets = string.slice(1, -1).map(({ triangle }) => world.facets.ofTriangle[triangle]);
  const coated = facets.some((facet) => isCoating(materialOf(world, facet)));
  const domed = facets.some((facet) => isDoublyCurved(world.wedges, facet));

  // The wide facets by which an antenna also reaches its end of the string.
  const widest = new Set(mirrorChains(context).map(([{ facet }]) => facet));
  const mirrors = [string, string.toReversed()].flatMap(([end, first]) => {
    const [antenna, bend] = [plane.pointAt(end), plane.pointAt(first)];
    const targets = PLACES.map((share) => along(antenna, subtract(bend, antenna), share));
    return [...widest]
      .filter((facet) => Math.abs(height(planeAt(world.facets.planes, facet), bend)) > IN_FACE_M)
      .filter((facet) => targets.some((target) => traceRay(context, antenna, target, [facet])))
      .map((facet) => litFacet(world, facet, antenna));
  });

  const trapped = string.slice(2, -1).some((to, i) => crossesCavity(context, plane, string[i + 1], to));

  return (k) =>
    (+trapped << Trait.Trapped) |
    (+(domed && k * (lengthM - plane.lengthM) < HORIZON_RAD) << Trait.Horizon) |
    (+coated << Trait.CoatedWrap) |
    (+mirrors.some((mirror) => specularWeight(world, mirror, k) > 0) << Trait.MirroredWrap);
}

/** Whether the faces on either side of the gap under a leg pass a wave back and forth. */
function crossesCavity({ world, rays }: QueryContext, plane: HalfPlane, from: Spot, to: Spot): boolean {
  const [xM, rM] = [to.xM - from.xM, to.rM - from.rM];
  const under = (share: number, deep = DEEP) =>
    plane.pointAt({ xM: from.xM + share * xM + deep * rM, rM: from.rM + share * rM - deep * xM });
  // Off the middle, where a third wall is likeliest.
  const start = under(0.45);
  if (rays.blocked(under(0.45, -DEEP), start)) return false;
  const walls = [-DEEP, 1 + DEEP].map((share) => rays.nearest(start, under(share)));
  if (walls.some((triangle) => triangle < 0)) return false;
  const [near, far] = walls.map((triangle) =>
    normalOf(planeAt(world.facets.planes, world.facets.ofTriangle[triangle])),
  );
  return Math.abs(dot(near, far)) > FACING;
}
