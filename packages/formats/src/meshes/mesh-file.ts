import { InputError, type TriangleMesh } from "@baffletrace/core";
import { parseDecimal } from "../text/decimal.ts";
import type { LengthUnit } from "../units.ts";

/** A run of triangles that the file gives a name. Several runs can share one. */
export interface MeshPart {
  readonly name: string;
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

/** A mesh as its file has it: in the file's units and axes, and not repaired. */
export interface MeshFile {
  readonly mesh: TriangleMesh;
  /** The unit that the format implies, if it does. */
  readonly unit?: LengthUnit;
  readonly parts: readonly MeshPart[];
  /** How many of the triangles are second and later GPU instances, which many other tools leave out of their count. */
  readonly copiedTriangles?: number;
}

/** Where a part begins. It lasts until the next begins. */
export type PartStart = Omit<MeshPart, "triangleCount">;

/** The parts that have both a name and triangles. */
export const partsFrom = (starts: readonly PartStart[], triangles: number): MeshPart[] =>
  starts
    .map((start, i) => ({ ...start, triangleCount: (starts[i + 1]?.firstTriangle ?? triangles) - start.firstTriangle }))
    .filter((part) => part.name !== "" && part.triangleCount > 0);

/** x, y and z from the words of a text file. */
export function parseVertex(words: readonly string[]): number[] {
  if (words.length !== 3) throw new InputError(`a vertex needs 3 numbers, but this has ${words.length}`);
  return words.map((word) => parseDecimal(word));
}
