import type { Vec3 } from "../math/vector.ts";
import type { Surface } from "./crossings.ts";
import type { Wedges } from "./wedges.ts";

/** A set of objects as the search sees them. Its arrays are in shared memory, so workers read the one copy. */
export interface World extends Surface {
  /** Tells copies of one world from those of another, on any thread. */
  readonly id: number;
  readonly wedges: Wedges;
  /** For each facet, the position of its object in the scene's list. */
  readonly objectOfFacet: Int32Array;
  /** A sphere round all of it, about the centre of its area. */
  readonly centre: Vec3;
  readonly radiusM: number;
}
