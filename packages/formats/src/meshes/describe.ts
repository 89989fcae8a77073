import type { Vec3 } from "@baffletrace/core";
import type { LengthUnit } from "../units.ts";
import { boundsOf } from "./bounds.ts";
import type { MeshFile } from "./mesh-file.ts";

/** What `inspect` says of a mesh. Lengths are in the file's own unit, and nothing is repaired. */
export interface MeshDescription {
  readonly kind: "mesh";
  readonly format: MeshFile["format"];
  /** As the file counts them: a mesh with GPU instances counts once. */
  readonly triangles: number;
  /** With every GPU instance: what a scene gets. */
  readonly placedTriangles: number;
  readonly size: Vec3;
  readonly min: Vec3;
  readonly max: Vec3;
  /** Null where the format states none. */
  readonly unit: LengthUnit | null;
  /** The names that a scene can pick, with the placed triangles under each. */
  readonly parts: readonly { readonly name: string; readonly triangles: number }[];
  readonly assumptions: string[];
}

export function describeMesh(read: MeshFile): MeshDescription {
  const { format, mesh, unit = null, copiedTriangles = 0, assumptions = [], omissions = [] } = read;
  const { min, max } = boundsOf(mesh);
  const placedTriangles = mesh.indices.length / 3;
  return {
    kind: "mesh",
    format,
    triangles: placedTriangles - copiedTriangles,
    placedTriangles,
    size: [max[0] - min[0], max[1] - min[1], max[2] - min[2]],
    min,
    max,
    unit,
    parts: partSizes(read),
    assumptions: [
      ...(unit ? [] : ["the file states no unit, so a scene reads it in the units beside file, or else in its own"]),
      ...(copiedTriangles > 0 ? [`GPU instances add ${copiedTriangles} triangles to those that the file counts`] : []),
      ...assumptions,
      ...omissions,
    ],
  };
}

/** An assembly and a member of it can share a name, and their common triangles count once. */
function partSizes({ parts }: MeshFile): MeshDescription["parts"] {
  const tallies = new Map<string, { triangles: number; end: number }>();
  for (const { name, firstTriangle, triangleCount } of parts.toSorted((a, b) => a.firstTriangle - b.firstTriangle)) {
    const { triangles, end } = tallies.get(name) ?? { triangles: 0, end: 0 };
    const newEnd = Math.max(end, firstTriangle + triangleCount);
    tallies.set(name, { triangles: triangles + newEnd - Math.max(end, firstTriangle), end: newEnd });
  }
  return [...tallies].map(([name, { triangles }]) => ({ name, triangles }));
}
