import { facing, flip, type Plane, planeAt } from "../../../math/plane.ts";
import { type Polygon, pyramid } from "../../../math/polygon.ts";
import { sharedFloats, shareFloats, shareInts } from "../../../math/shared.ts";
import { type Vec3, vectorAt } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";

/** What an antenna sees directly (the root), or by one sequence of reflections. */
export interface Beam {
  /** The beam that lights this one's last reflecting facet, and that facet. Both are −1 for the root. */
  readonly parent: number;
  readonly facet: number;
  /** The number of reflections. */
  readonly level: number;
  /** Where the antenna appears to be. */
  readonly image: Vec3;
  /** A convex polygon on that facet that holds all of its lit part. Empty for the root. */
  readonly window: Polygon;
  /** From 1 to 0 as it narrows toward the size at which it is pruned, so that its paths do not vanish in one step. */
  readonly weight: number;
}

/** A beam with the solid angle of its rays. */
export interface SizedBeam {
  readonly beam: Beam;
  readonly sizeSr: number;
}

/** `reflectionsOf` for beams that are not packed yet. */
export function facetsTo(beams: readonly Beam[], beam: number): number[] {
  const facets = new Array<number>(beams[beam].level);
  for (let b = beam; b > 0; b = beams[b].parent) facets[beams[b].level - 1] = beams[b].facet;
  return facets;
}

/** A tree of beams in shared memory, parents first. Beam 0 is the root. */
export interface Beams {
  readonly parents: Int32Array;
  readonly facets: Int32Array;
  readonly levels: Int32Array;
  readonly weights: Float64Array;
  readonly images: Float64Array;
  readonly windowStart: Int32Array;
  readonly windows: Float64Array;
}

export function packBeams(beams: readonly Beam[]): Beams {
  const windowStart = [0];
  for (const { window } of beams) windowStart.push(windowStart[windowStart.length - 1] + window.length);
  return {
    parents: shareInts(beams.map((beam) => beam.parent)),
    facets: shareInts(beams.map((beam) => beam.facet)),
    levels: shareInts(beams.map((beam) => beam.level)),
    weights: shareFloats(beams.map((beam) => beam.weight)),
    images: sharePoints(beams.map((beam) => beam.image)),
    windowStart: shareInts(windowStart),
    windows: sharePoints(beams.flatMap((beam) => beam.window)),
  };
}

function sharePoints(points: readonly Vec3[]): Float64Array {
  const shared = sharedFloats(3 * points.length);
  for (let i = 0; i < points.length; i++) for (let axis = 0; axis < 3; axis++) shared[3 * i + axis] = points[i][axis];
  return shared;
}

export const imageOf = (beams: Beams, beam: number): Vec3 => vectorAt(beams.images, 3 * beam);

export function beamAt(beams: Beams, beam: number): Beam {
  const window: Vec3[] = [];
  for (let i = beams.windowStart[beam]; i < beams.windowStart[beam + 1]; i++)
    window.push(vectorAt(beams.windows, 3 * i));
  const { parents, facets, levels, weights } = beams;
  const image = imageOf(beams, beam);
  return { parent: parents[beam], facet: facets[beam], level: levels[beam], image, window, weight: weights[beam] };
}

/** A beam's reflecting facets, from the antenna outward. */
export function reflectionsOf(beams: Beams, beam: number): number[] {
  const facets = new Array<number>(beams.levels[beam]);
  for (let b = beam; b > 0; b = beams.parents[b]) facets[beams.levels[b] - 1] = beams.facets[b];
  return facets;
}

/** The plane of a beam's last reflection, facing the way the beam goes. Null for the root. */
export function reflectingPlane(world: World, { facet, image }: Pick<Beam, "facet" | "image">): Plane | null {
  return facet < 0 ? null : flip(facing(planeAt(world.facets.planes, facet), image));
}

/** The planes that bound a beam, the reflecting one first. None for the root. */
export function boundsOf(world: World, beam: Beam): Plane[] {
  const plane = reflectingPlane(world, beam);
  return plane ? [plane, ...pyramid(beam.image, beam.window)] : [];
}
