import type { TriangleMesh } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import { type LengthUnit, toMetres } from "../units.ts";
import { fromMetres } from "./lengths.ts";

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** Binary STL of meshes in metres, in pieces. The header names the unit, as the format has no place for it. */
export function* stlOf(meshes: readonly TriangleMesh[], unit: LengthUnit): Generator<Uint8Array> {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(`baffletrace export, lengths in ${unit}`.padEnd(HEADER_BYTES - 4));
  const triangles = meshes.reduce((sum, mesh) => sum + mesh.indices.length / 3, 0);
  header.writeUInt32LE(triangles, HEADER_BYTES - 4);
  yield header;
  for (const mesh of meshes) yield trianglesOf(mesh, unit);
}

function trianglesOf({ positions, indices }: TriangleMesh, unit: LengthUnit): Uint8Array {
  const lengths = positions.map((lengthM) => fromMetres(lengthM, unit));
  const bytes = Buffer.alloc((TRIANGLE_BYTES * indices.length) / 3);
  for (let t = 0; 3 * t < indices.length; t++) {
    const [a, b, c] = [0, 1, 2].map((k) => lengths.subarray(3 * indices[3 * t + k], 3 * indices[3 * t + k] + 3));
    const normal = vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
    let offset = TRIANGLE_BYTES * t;
    for (const vector of [vec3.normalize(normal, normal), a, b, c]) {
      for (let axis = 0; axis < 3; axis++) offset = bytes.writeFloatLE(vector[axis], offset);
    }
  }
  return bytes;
}

/** The most that STL's single precision moves a coordinate. */
export const stlRoundingM = ({ positions }: TriangleMesh, unit: LengthUnit): number =>
  positions.reduce((most, lengthM) => {
    const written = Math.fround(fromMetres(lengthM, unit));
    return Math.max(most, Math.abs(toMetres(written, unit) - lengthM));
  }, 0);
