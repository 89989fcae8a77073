import type { Vec3 } from "@baffletrace/core";
import { type BufferGeometry, type Group, type Material, Vector3 } from "three";
import type { Model } from "../../src/model/types.ts";

/** A point of the scene, from the model's origin. */
export const placed = ({ origin }: Model, point: Vec3): Vector3 => new Vector3(...point).sub(new Vector3(...origin));

/** Also frees what the graphics card kept of its contents. */
export function emptied(group: Group): Group {
  group.traverse((object) => {
    const { geometry, material } = object as { geometry?: BufferGeometry; material?: Material };
    geometry?.dispose();
    material?.dispose();
  });
  return group.clear();
}
