// What the engine takes: plain data in SI units, which can be copied to a worker thread.

import type { Vec3 } from "../math/vector.ts";
import type { Antenna } from "./antennas/index.ts";
import type { Material } from "./material.ts";

/** Triangles in any state of repair: unwelded, wound either way, open or doubled. */
export interface TriangleMesh {
  /** x, y, z of each vertex. */
  readonly positions: Float64Array;
  /** Three vertex numbers for each triangle. */
  readonly indices: Uint32Array;
}

/** The named parts of a mesh. */
export interface PartNames {
  readonly names: readonly string[];
  /** For each triangle, a position in `names`, or −1. */
  readonly ofTriangle: Int32Array;
}

export interface SceneObject {
  readonly name: string;
  /** Left out of the "without baffles" figures. */
  readonly baffle: boolean;
  /** In metres, at its place in the scene. */
  readonly mesh: TriangleMesh;
  /** What paths call the places that they touch, such as `craft/shield`. Default: the object's name. */
  readonly parts?: PartNames;
  /** The unit direction from a wall's foot to its top, which tells the knife-edge method where the top is. */
  readonly up?: Vec3;
  /** On both sides of every face. Default: a perfect conductor. */
  readonly material?: Material;
  /** False where the facets are the real shape. By default gently bent ones stand for a smooth surface. */
  readonly smooth?: boolean;
}

/** A turn of a cone's axis, right-handed about a unit vector through its apex. */
export interface Scan {
  readonly about: Vec3;
  /** Counted from the cone's own axis. The turn rises, by 360° at most. */
  readonly fromDeg: number;
  readonly toDeg: number;
}

/** A field of view that objects must stay out of. */
export interface KeepOutCone {
  readonly name?: string;
  /** In the scene's frame. */
  readonly apex: Vec3;
  /** A unit vector. */
  readonly axis: Vec3;
  /** Above 0 and below 180. */
  readonly halfAngleDeg: number;
  /** How far from the apex it reaches. Default: without end, as a scanned cone always is. */
  readonly rangeM?: number;
  readonly scan?: Scan;
  /** The objects that may enter it. A name covers the parts of its object: `craft` covers `craft/shield`. */
  readonly except: readonly string[];
}

/** A transmitter or a receiver. */
export interface Station {
  readonly name: string;
  readonly position: Vec3;
  readonly antenna: Antenna;
  /** Cable and connector loss, zero or positive. Part of the coupling. */
  readonly harnessLossDb: number;
  readonly keepOut?: readonly KeepOutCone[];
}

export interface Transmitter extends Station {
  readonly powerW: number;
}

export interface Probe {
  readonly name: string;
  readonly points: readonly Vec3[];
}

export const METHODS = ["auto", "rays", "utd", "knife-edge", "free-space"] as const;
export type Method = (typeof METHODS)[number];

export interface SolverSettings {
  readonly method: Method;
  /** The most interactions in one path. Each reflection counts as one, and all its diffractions together as one. */
  readonly depth: number;
  /** The most diffractions in one path of `rays`: 1, 2, or 3 for any number, creeping waves included. */
  readonly diffractions: number;
  /** A facet's reflection is not traced further if it fills less than this fraction of the structure in view. */
  readonly prune: number;
  /** How many of the strongest paths each link lists. */
  readonly paths: number;
}

/** Far more than any path reaches before `prune` ends it, so as a depth it stands for no limit. */
export const MAX_DEPTH = 1000;
export const MAX_DIFFRACTIONS = 3;
export const DEFAULT_SOLVER: SolverSettings = {
  method: "auto",
  depth: MAX_DEPTH,
  diffractions: MAX_DIFFRACTIONS,
  prune: 1e-4,
  paths: 10,
};

/** The quadrature along edges resolves every wavelength down to this frequency's. */
export const MAX_FREQUENCY_HZ = 3e12;

export interface Scene {
  readonly frequenciesHz: readonly number[];
  readonly objects: readonly SceneObject[];
  readonly transmitters: readonly Transmitter[];
  readonly receivers: readonly Station[];
  readonly probes: readonly Probe[];
  readonly solver: SolverSettings;
}
