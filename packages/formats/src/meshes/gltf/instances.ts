import { InputError } from "@baffletrace/core";
import type { Node } from "@gltf-transform/core";
import { EXTMeshGPUInstancing, type InstancedMesh } from "@gltf-transform/extensions";
import { mat4 } from "gl-matrix";

/** The copies of a node's mesh. There is one unless the node lists GPU instances. */
export interface Instances {
  readonly count: number;
  /** Where copy `i` lies within the node. */
  matrix(i: number): mat4;
}

export function instancesOf(node: Node, place: string): Instances {
  const instanced = node.getExtension<InstancedMesh>(EXTMeshGPUInstancing.EXTENSION_NAME);
  const [count = 1, ...others] = instanced?.listAttributes().map((attribute) => attribute.getCount()) ?? [];
  if (others.some((other) => other !== count)) {
    throw new InputError(`${place}: the lists that place its instances differ in length`);
  }
  const element = (name: string, i: number, absent: number[]): number[] =>
    instanced?.getAttribute(name)?.getElement(i, absent) ?? absent;
  return {
    count,
    matrix: (i) =>
      mat4.fromRotationTranslationScale(
        new Float64Array(16),
        element("ROTATION", i, [0, 0, 0, 1]),
        element("TRANSLATION", i, [0, 0, 0]),
        element("SCALE", i, [1, 1, 1]),
      ),
  };
}
