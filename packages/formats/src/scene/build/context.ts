import type { MeshReader } from "../../meshes/index.ts";
import type { PatternReader } from "../../patterns/index.ts";
import type { LengthUnit } from "../../units.ts";

/** What building one item of a scene needs beside the item. */
export interface Context {
  /** The unit of bare lengths. */
  readonly units: LengthUnit;
  /** The same, but only where the item states it and does not take it from the scene. */
  readonly ownUnits?: LengthUnit;
  /** Where relative file names start. */
  readonly folder: string;
  readonly readMesh: MeshReader;
  readonly readPattern: PatternReader;
  /** Adds a warning about this item. */
  warn(code: string, cause: string): void;
  /** This item's `what` from the last build if `inputs` are equal to that build's, and otherwise what `make` gives. */
  reuse<Value>(what: string, inputs: unknown, make: (context: Context) => Value | Promise<Value>): Promise<Value>;
}
