import { InputError, type TriangleMesh } from "@baffletrace/core";
import { parseDecimal } from "../text/decimal.ts";
import type { LengthUnit } from "../units.ts";

/** A named range of triangles. Several ranges can share a name, and the range of an assembly contains its members. */
export interface MeshPart {
  readonly name: string;
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

/** A mesh as its file has it: in the file's units and axes, and not repaired. */
export interface MeshContent {
  readonly mesh: TriangleMesh;
  /** The unit that the format implies, if it does. */
  readonly unit?: LengthUnit;
  readonly parts: readonly MeshPart[];
  /** How many of the triangles are second and later GPU instances, which many other tools leave out of their count. */
  readonly copiedTriangles?: number;
  /** Choices that the reader made where the file leaves them open. */
  readonly assumptions?: readonly string[];
  /** Structure that the file holds and the triangles lack. A scene that uses the file warns of each. */
  readonly omissions?: readonly string[];
}

export interface MeshFile extends MeshContent {
  readonly format: "stl" | "obj" | "gltf" | "ply" | "nastran" | "step";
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
