// What a run returns. A level is null where no path was found, and never NaN.
import type { Complex } from "../math/complex.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Method } from "./scene.ts";
import type { Warning } from "./warning.ts";

export interface Path {
  /** `LOS`, or the interactions in order: `R` for a reflection, `D` for a diffraction, `C` for creeping. */
  readonly kind: string;
  readonly lengthM: number;
  /** The coupling that this path alone would give. */
  readonly levelDb: number;
  /** The transmitter, each interaction, and the receiver. */
  readonly points: readonly Vec3[];
  /** The object at each interaction. */
  readonly objects: readonly string[];
  /** The part of a mesh file at each interaction, such as `craft/shield`, or else the object again. */
  readonly parts: readonly string[];
}

/** Where the knife edge of a link stands. */
export interface KnifeEdgeGeometry {
  /** The baffle's name. */
  readonly object: string;
  /** Its top. */
  readonly point: Vec3;
  /** Along the line of sight, from each end to the foot of the perpendicular from the top. At least `heightM` / 2. */
  readonly d1M: number;
  readonly d2M: number;
  /** The top's distance from the line of sight, negative when the line clears the baffle. */
  readonly heightM: number;
}

/** The gain-extended knife-edge estimate of one link. */
export interface KnifeEdgeEstimate extends KnifeEdgeGeometry {
  readonly v: number;
  /** The exact Fresnel loss. */
  readonly lossDb: number;
  /** Both antennas' gain toward the edge, less that toward each other. Null if either direction is a pattern null. */
  readonly gainChangeDb: number | null;
  /** `lossDb` less `gainChangeDb`. */
  readonly baffleAttenuationDb: number | null;
  readonly couplingDb: number | null;
}

/** What the search left out, over the views of both antennas. */
export interface Pruning {
  /** Illuminated facets whose reflections were not traced further. */
  readonly mirrors: number;
  /** The fraction of the sphere round an antenna that they fill, for the worse antenna and number of reflections. */
  readonly share: number;
}

/** How far a traced level can be relied on. */
export interface Trust {
  /** What paths of two or more diffractions added to the level. Null where they are all there is, or there is none. */
  readonly higherOrdersDb: number | null;
  /** The fraction of the power in paths that have as many interactions as the depth allows. */
  readonly deepestShare: number;
  /** An estimate of the power in paths of two or more diffractions that were pruned, over the power kept. */
  readonly prunedShare: number;
  /** The codes of the warnings that this level gave rise to. */
  readonly doubts: readonly string[];
}

/** A short piece of a baffle's edge. */
export interface RimLevel {
  readonly object: string;
  readonly from: Vec3;
  readonly to: Vec3;
  /** The coupling of all the paths that diffract there, added with their phases. */
  readonly levelDb: number;
}

export interface Link {
  readonly transmitter: string;
  readonly receiver: string;
  readonly frequencyHz: number;
  readonly couplingDb: number | null;
  readonly couplingWithoutBafflesDb: number | null;
  readonly baffleAttenuationDb: number | null;
  readonly s21: Complex | null;
  /** The powers of the bundles of paths added: the mean coupling once tolerances have scrambled their phases. */
  readonly powerSumDb: number | null;
  /** The bundles' amplitudes added: no set of their phases couples more. */
  readonly inPhaseBoundDb: number | null;
  /** Friis, with each gain toward the other antenna. */
  readonly freeSpaceDb: number | null;
  /** Null where no baffle stands between the antennas. */
  readonly knifeEdge: KnifeEdgeEstimate | null;
  /** How many paths were summed. */
  readonly pathCount: number;
  /** The strongest of them, strongest first. */
  readonly paths: readonly Path[];
  readonly pruned: Pruning;
  readonly trust: Trust;
  /** Only where `RunOptions.rims` asked for them, and the method traces. */
  readonly rims?: readonly RimLevel[];
}

/** [ExRe, ExIm, EyRe, EyIm, EzRe, EzIm] in RMS V/m. */
export type FieldVector = readonly number[];

export interface Field {
  readonly transmitter: string;
  readonly probe: string;
  readonly frequencyHz: number;
  readonly points: readonly Vec3[];
  readonly e: readonly (FieldVector | null)[];
  readonly eWithoutBaffles: readonly (FieldVector | null)[];
  readonly levelDbmVm: readonly (number | null)[];
  readonly baffleAttenuationDb: readonly (number | null)[];
  readonly powerSumDbmVm: readonly (number | null)[];
  readonly inPhaseBoundDbmVm: readonly (number | null)[];
}

export interface RunResult {
  readonly version: 1;
  readonly method: Method;
  readonly links: readonly Link[];
  readonly fields: readonly Field[];
  readonly warnings: readonly Warning[];
}

export interface Progress {
  /** What is being done, such as "preparing meshes". */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}
