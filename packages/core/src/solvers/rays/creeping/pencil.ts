// The pencil of half-planes round the line between two antennas, or two of their images.
import { height } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { across, along, cross, distance, lerp, norm, scale, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { hullOf } from "../../../mesh/facets.ts";
import type { World } from "../../../mesh/world.ts";
import type { QueryContext } from "../visibility/context.ts";
import { traceRay } from "../visibility/trace-ray.ts";
import { approachOf } from "./approach.ts";
import { nearWeight } from "./blend.ts";
import { CreepingRay, type RayEnds } from "./creeping-ray.ts";
import { geodesicIn } from "./geodesic.ts";
import { HalfPlane, type Spot } from "./half-plane.ts";
import type { Image } from "./images.ts";
import { litSection } from "./lit.ts";
import type { Section } from "./section.ts";
import { shadowedSection } from "./shadowed.ts";

export interface Pencil {
  readonly directM: number;
  /** False where the line of sight passes every curve too far off. */
  countsAt(wavenumberPerM: number): boolean;
  /** Null where the half-plane at that angle has no creeping wave. */
  rayAt(angleRad: number): CreepingRay | null;
}

/** A reflection is checked along this share of the leg, which keeps clear of the surface that the leg grazes. */
const CHECKED_SHARE = 0.999;

/** A seed runs this share of the way up from the reflecting plane to the antenna, to meet whatever stands on it. */
const SEED_SHARE = 0.02;

/** Null where the line is clear and passes no curve. */
export function pencilOf(context: QueryContext, ends: RayEnds): Pencil | null {
  const { world, rays } = context;
  const { images } = ends;
  const [from, to] = images.map(({ position }) => position);
  const directM = distance(from, to);
  if (!(directM > TOLERANCE_M)) return null;
  const axis = unit(subtract(to, from));
  const reflectors = images.map(({ reflector }) => reflector);
  const planeToward = (outward: Vec3) => new HalfPlane(from, axis, outward, directM, reflectors);

  const line = planeToward([0, 0, 0]);
  const obstacle = line.firstObstacle(rays, line.ends[0], line.ends[1]);
  const isBehind = reflectors.some((plane) => plane && height(plane, from) < 0 && height(plane, to) < 0);
  const isLit = obstacle < 0 && !isBehind;
  const approach = isLit ? approachOf(world, ...images) : null;
  if (isLit && !approach) return null;

  const sectionIn = (plane: HalfPlane): Section | null => {
    if (approach) return litSection(context, plane, approach);
    const geodesic = geodesicIn(context, plane, obstacle < 0 ? seedIn(plane, images) : undefined);
    return geodesic && geodesic.length > 2 ? shadowedSection(context, plane, geodesic) : null;
  };
  const reflects = (plane: HalfPlane, { geodesic }: Section): boolean =>
    images.every(({ antenna, position, facets }, end) => {
      const bend = plane.pointAt(geodesic[end === 0 ? 1 : geodesic.length - 2]);
      return facets.length === 0 || traceRay(context, antenna, lerp(position, bend, CHECKED_SHARE), facets);
    });

  const facet =
    approach?.facet ?? (obstacle < 0 ? images.flatMap(({ facets }) => facets)[0] : world.facets.ofTriangle[obstacle]);
  const zero = zeroOf(world, facet, from, axis);
  const quarter = cross(axis, zero);
  const known = new Map<number, CreepingRay | null>();
  return {
    directM,
    countsAt: (k) => !approach || nearWeight(k * approach.detourM) > 0,
    rayAt(angleRad) {
      if (!known.has(angleRad)) {
        const plane = planeToward(along(scale(zero, Math.cos(angleRad)), quarter, Math.sin(angleRad)));
        const section = sectionIn(plane);
        known.set(angleRad, section && reflects(plane, section) ? new CreepingRay(ends, plane, section) : null);
      }
      return known.get(angleRad) ?? null;
    },
  };
}

/** A segment of the half-plane that runs just above the reflecting planes, from over one end to over the other. */
function seedIn(plane: HalfPlane, images: readonly Image[]): Spot[] | undefined {
  const spots = plane.ends.map(({ xM }) => {
    const [foot, next] = [0, 1].map((rM) => plane.pointAt({ xM, rM }));
    const risesM = images.map(({ reflector, position }) => {
      if (!reflector) return 0;
      const wantedM = -SEED_SHARE * height(reflector, position);
      const slope = height(reflector, next) - height(reflector, foot);
      return height(reflector, foot) >= wantedM
        ? 0
        : slope > 0
          ? (wantedM - height(reflector, foot)) / slope
          : Infinity;
    });
    return { xM, rM: Math.max(...risesM) };
  });
  return spots.every(({ rM }) => Number.isFinite(rM)) ? spots : undefined;
}

/** Where angles round the line start: toward the structure's centre, or else the furthest corner of `facet`. */
function zeroOf(world: World, facet: number, from: Vec3, axis: Vec3): Vec3 {
  const offsetOf = (point: Vec3) => across(subtract(point, from), axis);
  const toCentre = offsetOf(world.centre);
  if (norm(toCentre) > TOLERANCE_M) return unit(toCentre);
  const corners = hullOf(world.facets, facet).map(offsetOf);
  return unit(corners.reduce((a, b) => (norm(b) > norm(a) ? b : a)));
}
