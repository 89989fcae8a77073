// One name for each triangle of a mesh file, for paths to say what they touch.
import type { PartNames } from "@baffletrace/core";
import type { MeshFile } from "./mesh-file.ts";

/** The smallest part that holds each triangle. Undefined where the file names no parts. */
export function innermostParts({ format, mesh, parts }: MeshFile): PartNames | undefined {
  if (parts.length === 0) return undefined;
  // An assembly may be no larger than its one member. glTF lists the member first, and the other formats list it last.
  const outerFirst = (format === "gltf" ? parts.toReversed() : parts).toSorted(
    (a, b) => b.triangleCount - a.triangleCount,
  );
  const numbers = new Map<string, number>();
  const ofTriangle = new Int32Array(mesh.indices.length / 3).fill(-1);
  for (const { name, firstTriangle, triangleCount } of outerFirst) {
    const number = numbers.get(name) ?? numbers.size;
    numbers.set(name, number);
    ofTriangle.fill(number, firstTriangle, firstTriangle + triangleCount);
  }
  return { names: [...numbers.keys()], ofTriangle };
}
