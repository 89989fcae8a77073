// The creeping paths in one half-plane, where the line of sight is clear but passes near a curve.
import type { QueryContext } from "../visibility/context.ts";
import type { Approach } from "./approach.ts";
import { nearWeight } from "./blend.ts";
import { type HalfPlane, type Spot, spanM, squeezed, type Touch } from "./half-plane.ts";
import { bendsOf, convexChain, lengthOf, outlineOf } from "./outline.ts";
import { litCorners, penumbraAttenuation } from "./penumbra.ts";
import { creepBetween } from "./profile.ts";
import { curveWeight, type Section, type Solution, squeezeAt } from "./section.ts";
import { surfaceAt } from "./touched.ts";

/** Null unless the half-plane cuts the curve that the line of sight comes nearest to. */
export function litSection(context: QueryContext, plane: HalfPlane, { xM, object, detourM }: Approach): Section | null {
  const { world, rays } = context;
  const triangle = rays.nearest(plane.pointAt({ xM, rM: 0 }), plane.pointAt({ xM, rM: plane.lengthM }));
  if (triangle < 0 || world.objectOfFacet[world.facets.ofTriangle[triangle]] !== object) return null;
  const [back, front] = plane.cut(world.tree, triangle).sort((a, b) => a.xM - b.xM);
  if (!front || !(front.xM > back.xM)) return null;
  const squeeze = squeezeAt(world, plane, back);
  const beyond = (from: Spot, to: Spot): Spot => ({ xM: 2 * to.xM - from.xM, rM: 2 * to.rM - from.rM });
  const before = outlineOf(context, plane, back, beyond(front, back), 1, plane.lengthM, squeeze).spots;
  const after = outlineOf(context, plane, front, beyond(back, front), -1, plane.lengthM, squeeze).spots;
  const curve = convexChain([...before.reverse(), ...after], -1);
  const upright = squeezed(curve, squeeze);
  const bends = bendsOf(upright).map(({ atM, angleRad }, i) => ({
    ...surfaceAt(world, plane, curve[i + 1]),
    atM,
    angleRad: -angleRad,
  }));
  const corners = bends.filter((bend, i) => i > 0 && creepBetween(bends[i - 1], bend) > 0);
  if (corners.length === 0) return null;

  const [from, to] = plane.ends;
  const by = (spot: Spot) => spanM(from, spot) + spanM(spot, to);
  const nearest = curve.slice(1, -1).reduce((a, b) => (by(b) < by(a) ? b : a));
  const clear = { xM: nearest.xM, rM: nearest.rM / 2 };
  if (plane.firstObstacle(rays, from, clear) >= 0 || plane.firstObstacle(rays, clear, to) >= 0) return null;
  const clearanceM = Math.max(detourM, by(nearest) - plane.lengthM);
  const transmit = litCorners(from, upright, -1);
  const receive = litCorners(to, upright.toReversed(), 1);
  if (transmit.length === 0 || receive.length === 0) return null;

  const geodesic: Touch[] = [from, nearest, to];
  const penumbra = { lengthM: lengthOf(squeezed(geodesic, squeeze)), bends, transmit, receive };
  const solve = (): Solution => ({
    entryRad: plane.tiltRad(world.tree, nearest, plane.directionOf(from, nearest)),
    exitRad: plane.tiltRad(world.tree, nearest, plane.directionOf(nearest, to)),
    stops: [{ letter: "C", touch: nearest }],
    parts: [
      {
        spots: geodesic,
        weightAt: (k) => nearWeight(k * clearanceM) * curveWeight(world, corners, k),
        attenuationAt: (k) => penumbraAttenuation(penumbra, k),
      },
    ],
  });
  return { geodesic, squeeze, solve };
}
