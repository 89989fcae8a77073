// A stored reference case, and the scene that asks the engine the same question.
import { readFileSync } from "node:fs";
import type { SceneInput } from "../../packages/api/src/index.ts";

export type Triple = [number, number, number];

export interface ReferenceObject {
  readonly name: string;
  readonly baffle: boolean;
  readonly vertices: Triple[];
  readonly triangles: Triple[];
}

interface ReferenceSource {
  readonly name: string;
  readonly position: Triple;
  readonly axis: Triple;
  /** A Hertzian dipole unless it is `huygens`. */
  readonly kind?: string;
  readonly boresight?: Triple;
}

export interface ReferenceCase {
  readonly name: string;
  readonly method: "exact" | "mom";
  readonly frequencyHz: number;
  readonly objects: readonly ReferenceObject[];
  readonly sources: readonly ReferenceSource[];
  readonly probes: Triple[];
  /** The cuts, as runs of `probes`. */
  readonly probeGroups: readonly { readonly name: string; readonly start: number; readonly count: number }[];
  /** For each source, one row [ExRe, ExIm, EyRe, EyIm, EzRe, EzIm] a probe, in RMS V/m for 1 W. */
  readonly fields: Readonly<Record<string, { readonly with: readonly (readonly number[])[] }>>;
}

export const readCase = (file: string | URL): ReferenceCase => JSON.parse(readFileSync(file, "utf8"));

export function sceneOf({ frequencyHz, objects, sources, probes }: ReferenceCase): SceneInput {
  return {
    frequency: frequencyHz,
    objects: objects.map(({ name, baffle, vertices, triangles }) => ({ name, baffle, mesh: { vertices, triangles } })),
    transmitters: sources.map(({ name, position, kind, axis, boresight }) => ({
      name,
      position,
      antenna: kind === "huygens" && boresight ? { type: "huygens", boresight, axis } : { type: "dipole", axis },
    })),
    probes: [{ name: "reference", points: probes }],
  };
}
