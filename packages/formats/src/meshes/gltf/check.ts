// glTF Transform trusts its input. These checks refuse what it would read as other geometry than the file means.
import { InputError } from "@baffletrace/core";
import { Accessor, GLB_BUFFER, type GLTF, type JSONDocument } from "@gltf-transform/core";
import { LIMITS, requireWithin } from "../../limits.ts";

/** Every accessor lies inside its buffer view, and every view inside its buffer. */
export function requireWholeBuffers({ json, resources }: JSONDocument): void {
  const views = json.bufferViews ?? [];
  for (const [i, view] of views.entries()) {
    // A compressed view's own range is a placeholder, and the extension gives the real one.
    const range = (view.extensions?.EXT_meshopt_compression as GLTF.IBufferView | undefined) ?? view;
    const buffer = json.buffers?.[range.buffer];
    const heldBytes = (buffer && resources[buffer.uri ?? GLB_BUFFER]?.length) ?? 0;
    const endBytes = (range.byteOffset ?? 0) + range.byteLength;
    if (!(endBytes <= heldBytes)) {
      throw new InputError(
        `bufferViews.${i}: its buffer is cut short: it has ${heldBytes} bytes and needs ${endBytes}`,
      );
    }
    requireWithin(view.byteLength, LIMITS.meshFileBytes, "bytes", `bufferViews.${i}`);
  }
  for (const [i, accessor] of (json.accessors ?? []).entries()) {
    requireWithin(accessor.count, 3 * LIMITS.triangles, "elements", `accessors.${i}`);
    const { bufferView, byteOffset, count, type, componentType, sparse } = accessor;
    const elementBytes = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    if (bufferView !== undefined) requireInView({ bufferView, byteOffset }, count, elementBytes, `accessors.${i}`);
    if (!sparse) continue;
    const indexBytes = Accessor.getComponentSize(sparse.indices.componentType);
    requireInView(sparse.indices, sparse.count, indexBytes, `accessors.${i}.sparse.indices`);
    requireInView(sparse.values, sparse.count, elementBytes, `accessors.${i}.sparse.values`);
  }

  function requireInView(data: GLTF.IAccessorSparseValues, count: number, elementBytes: number, place: string): void {
    const view = views[data.bufferView];
    const endBytes = (data.byteOffset ?? 0) + (count - 1) * (view?.byteStride ?? elementBytes) + elementBytes;
    if (!(endBytes <= view?.byteLength)) throw new InputError(`${place}: it runs past the end of its buffer view`);
  }
}

/** The nodes at the top of the default scene or, in a file with no scene, every node that has no parent. */
export function rootNodes({ nodes = [], scenes = [], scene }: GLTF.IGLTF): number[] {
  const children = nodes.flatMap((node) => node.children ?? []);
  const isChild = new Set(children);
  if (scene !== undefined && !scenes[scene]) throw new InputError(`scene: there is no scene ${scene}`);
  const roots = scenes[scene ?? 0]?.nodes ?? [...nodes.keys()].filter((node) => !isChild.has(node));
  const seen = new Set<number>();
  for (const node of [...roots, ...children]) {
    if (!nodes[node]) throw new InputError(`nodes.${node}: it is used but not defined`);
    if (seen.has(node)) throw new InputError(`nodes.${node}: it has more than one parent`);
    seen.add(node);
  }
  return roots;
}

/** A node's mesh must exist, and be placed by transforms alone. */
export function requireRigidMesh({ nodes = [], meshes = [], accessors = [] }: GLTF.IGLTF, index: number): void {
  const node = nodes[index];
  if (node.mesh === undefined) return;
  const refuse = (cause: string): never => {
    throw new InputError(`nodes.${index}: ${cause}`);
  };
  const mesh = meshes[node.mesh] ?? refuse(`there is no mesh ${node.mesh}`);
  for (const { attributes, indices, extensions } of mesh.primitives) {
    const positions = accessors[attributes.POSITION] ?? refuse("its mesh has no vertex positions");
    // An accessor with no data reads as zeros.
    const isStored = ({ bufferView, sparse }: GLTF.IAccessor) =>
      bufferView !== undefined || sparse || extensions?.KHR_draco_mesh_compression;
    if (!isStored(positions) || positions.type !== "VEC3") refuse("its mesh has no vertex positions");
    if (indices === undefined) continue;
    if (!isStored(accessors[indices] ?? refuse(`there is no accessor ${indices}`)))
      refuse("its mesh's indices have no data");
  }
  if (node.skin !== undefined) refuse("skinned meshes are not read; apply the pose before exporting");
  if ((node.weights ?? mesh.weights)?.some((weight) => weight !== 0)) {
    refuse("morphed meshes are not read; apply the shape keys before exporting");
  }
}
