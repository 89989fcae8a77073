import type { Surface } from "../accel/surface.ts";
import type { Vec3 } from "../math/vector.ts";
import { isCoating, type Material } from "../model/material.ts";
import type { Curves } from "./smooth/curves.ts";
import type { ThinRims } from "./thin/rims.ts";
import type { Wedges } from "./wedges.ts";

/** A set of objects as the search sees them. Its arrays are in shared memory, so workers read the one copy. */
export interface World extends Surface {
  /** Identifies the world in cache keys. Its copies on other threads have the same id. */
  readonly id: number;
  readonly wedges: Wedges;
  readonly thinRims: ThinRims;
  readonly curves: Curves;
  /** For each facet, the position of its object in the scene's list. */
  readonly objectOfFacet: Int32Array;
  /** By the position of the object in the scene's list. Null for a perfect conductor. */
  readonly materials: readonly (Material | null)[];
  /** For each part: its id, then the low and the high corner of its box. */
  readonly parts: Float64Array;
  /** A sphere round all of it, about the centre of its area. */
  readonly centre: Vec3;
  readonly radiusM: number;
}

export const PART_STRIDE = 7;

export const materialOf = (world: World, facet: number): Material | null => world.materials[world.objectOfFacet[facet]];

/** With a coated face even a flat seam or a right angle may diffract, since image theory is no longer exact. */
export const isCoated = (world: World, wedge: number): boolean =>
  isCoating(materialOf(world, world.wedges.facets[2 * wedge])) ||
  isCoating(materialOf(world, world.wedges.facets[2 * wedge + 1]));

/** A wedge's open angle, and the materials of its first and last faces. */
export const facesOf = (world: World, wedge: number): [number, Material | null, Material | null] => [
  world.wedges.anglesRad[2 * wedge + 1],
  materialOf(world, world.wedges.facets[2 * wedge]),
  materialOf(world, world.wedges.facets[2 * wedge + 1]),
];
