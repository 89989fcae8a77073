// What the 3D view shows, in metres and in the scene's axes.
import type { KeepOutCone, Path, RimLevel, Vec3 } from "@baffletrace/core";
import type { ColourScale, Values } from "../figure.ts";

export interface Part {
  readonly name: string;
  readonly baffle: boolean;
  readonly vertices: number;
  readonly triangles: number;
  /**
   * Deflated: three 32-bit floats for each vertex, from the model's origin, then three 32-bit indices for each triangle.
   * Any indices after those are a rough copy, for a slow machine to show while the view moves.
   */
  readonly base64: string;
}

export interface Station {
  readonly name: string;
  readonly transmits: boolean;
  readonly position: Vec3;
  readonly cones: readonly KeepOutCone[];
}

export interface Lobe {
  /** The axes of the grid in lobe-grid.ts. */
  readonly axes: readonly [x: Vec3, y: Vec3, z: Vec3];
  /** A byte for each direction of that grid: 255 at the peak, and 0 from `LOBE_RANGE_DB` below it. */
  readonly base64: string;
}

/** The field on a probe plane. */
export interface Sheet {
  /** In turn, from the first point along u. */
  readonly corners: readonly Vec3[];
  readonly counts: readonly [u: number, v: number];
  readonly values: Values;
}

/** One link, or one transmitter, at one frequency. Its numbers are places in the model's lists. */
export interface View {
  readonly title: string;
  readonly stations: readonly number[];
  /** For each station of the model. */
  readonly lobes: readonly number[];
  readonly paths: readonly Path[];
  readonly rims: readonly RimLevel[];
  readonly pathScale: ColourScale;
  readonly rimScale: ColourScale;
  readonly sheets: readonly number[];
  readonly sheetScale: ColourScale;
}

export interface Model {
  /** Near the middle, so that single precision serves for a scene that lies far out. */
  readonly origin: Vec3;
  readonly up: Vec3;
  readonly parts: readonly Part[];
  /** How many triangles the scene has, and how many of them the parts keep. */
  readonly triangles: readonly [traced: number, drawn: number];
  readonly stations: readonly Station[];
  readonly lobes: readonly Lobe[];
  /** A plane has its corners in turn, and any other probe a sample of its points. */
  readonly probes: readonly { readonly plane: boolean; readonly points: readonly Vec3[] }[];
  readonly sheets: readonly Sheet[];
  readonly views: readonly View[];
}
