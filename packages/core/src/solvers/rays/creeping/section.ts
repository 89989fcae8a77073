// A section: the cut that one half-plane makes through the structure, and the creeping paths that lie in it.
import type { Complex } from "../../../math/complex.ts";
import { normalOf, planeAt } from "../../../math/plane.ts";
import type { World } from "../../../mesh/world.ts";
import { thinRimWeight } from "../paths/weights.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";
import type { Surface } from "./touched.ts";

export interface Section {
  /** From one antenna to the other. It sets the length, and the directions in which the patterns are taken. */
  readonly geodesic: readonly Touch[];
  /** The factor on the half-plane's heights before U is solved: r′/r of creeping.md (10). */
  readonly squeeze: number;
  /** The costly part. It is not called for a half-plane that only helps to place the panels' ends. */
  solve(): Solution;
}

export interface Solution {
  /** The tilts of the first and last edges. */
  readonly entryRad: number;
  readonly exitRad: number;
  /** A letter and a place for each sharp bend and each run of creeping. */
  readonly stops: readonly { readonly letter: string; readonly touch: Touch }[];
  readonly parts: readonly Part[];
}

/** One path in a section: the geodesic itself, or a diversion over low walls. */
export interface Part {
  /** The path that it takes, from one antenna to the other. */
  readonly spots: readonly Touch[];
  weightAt(wavenumberPerM: number): number;
  /** U for each pair of polarisations, in the order of `attenuationOf`. */
  attenuationAt(wavenumberPerM: number): Complex[];
}

/** A half-plane that meets a surface obliquely stretches its heights. This undoes that, creeping.md (10). */
export function squeezeAt(world: World, plane: HalfPlane, { triangle }: Touch): number {
  return plane.uprightness(normalOf(planeAt(world.facets.planes, world.facets.ofTriangle[triangle])));
}

/** How far some corners are a curve at a wavelength. Those of a rounded thin rim give way to its equivalent edge. */
export const curveWeight = (world: World, corners: readonly Surface[], wavenumberPerM: number): number =>
  corners.reduce(
    (most, { wedge }) =>
      most < 1 ? Math.max(most, wedge < 0 ? 1 : thinRimWeight(world, [wedge], [], wavenumberPerM)) : 1,
    0,
  );
