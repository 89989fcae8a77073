// What every method of solution provides. The rest of the program knows solvers only through this file.
import type { Vec3 } from "../math/vector.ts";
import type { Pruning } from "../model/result.ts";
import type { Scene } from "../model/scene.ts";
import type { Observer, Source } from "../model/terminals.ts";
import type { Warning } from "../model/warning.ts";
import type { Job, Task } from "./job.ts";
import type { PathSums } from "./sums.ts";

export interface Solver {
  /** Whether the scene's objects have any effect on its results. */
  readonly usesObjects: boolean;
  /** Whether its couplings rest on the knife edge of each link. */
  readonly usesKnifeEdge: boolean;
  /** Whether it searches the mesh for paths, so that `depth` and `prune` apply. */
  readonly tracesPaths: boolean;
  /** Whether it can follow more than one diffraction, so that `diffractions` applies. */
  readonly hasHigherOrders: boolean;
  /** For a report: what it includes, and what it leaves out. */
  readonly statement: string;
  /** Its code is loaded only when it is needed, since the command line reads this table as it starts. */
  load(): Promise<Engine>;
}

export interface Engine {
  /** Does the work that all of a scene's couplings share. */
  prepare(scene: Scene, job: Job): Promise<PreparedScene>;
  /** Every task that it may send to a worker thread. */
  readonly tasks: readonly Task<never, unknown>[];
}

export interface PreparedScene {
  /** By request, then source, then observer. */
  couple(requests: readonly CouplingRequest[]): Promise<Coupling[][][]>;
  /** `bands` has the frequencies of each of the scene's transmitters, and then of each receiver. */
  warnings(bands: readonly (readonly number[])[]): Warning[];
}

/** Every source against every observer. A solver may share work across the block. */
export interface CouplingRequest {
  readonly sources: readonly Source[];
  /** All of one kind. */
  readonly observers: readonly Observer[];
  readonly frequenciesHz: readonly number[];
  /** Asks for `Coupling.rims`. */
  readonly rims?: boolean;
}

/** What a solver finds between one source and one observer, before polarisations are chosen and units applied. */
export interface Coupling {
  readonly withBaffles: PathSums;
  readonly withoutBaffles: PathSums;
  /** The part of `withBaffles` with at most one diffraction. */
  readonly firstOrder: PathSums;
  /** Absent where nothing was searched for. */
  readonly pruned?: Pruning;
  readonly rims?: readonly RimAmplitudes[];
}

/** What passes over one short piece of a baffle's rim. */
export interface RimAmplitudes {
  /** The position of the baffle in the scene's list. */
  readonly object: number;
  readonly from: Vec3;
  readonly to: Vec3;
  /** For each frequency, of all the paths that diffract on the piece, added with their phases. */
  readonly amplitudesPerM: readonly number[];
}
