import { InputError } from "@baffletrace/core";
import { type Document, type GLTF, type JSONDocument, Logger, NodeIO } from "@gltf-transform/core";
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from "@gltf-transform/extensions";

const GEOMETRY_EXTENSIONS = [KHRDracoMeshCompression, EXTMeshoptCompression, KHRMeshQuantization, EXTMeshGPUInstancing];
const APPEARANCE_EXTENSION = /_(textures?|materials?|lights?|techniques)_/;

/** Decodes the meshes and nodes. Appearance and animation are left out, so a missing texture does no harm. */
export async function decodeGeometry({ json, resources }: JSONDocument): Promise<Document> {
  const known: string[] = GEOMETRY_EXTENSIONS.map((extension) => extension.EXTENSION_NAME);
  const required = json.extensionsRequired ?? [];
  const unknown = required.find((name) => !known.includes(name) && !APPEARANCE_EXTENSION.test(name));
  if (unknown) throw new InputError(`it needs the extension ${unknown}, which is not read; export without it`);
  // An extension that is used but not declared would be skipped, leaving one instance or positions of zero.
  const users = [
    ...(json.nodes ?? []),
    ...(json.bufferViews ?? []),
    ...(json.meshes ?? []).flatMap((mesh) => mesh.primitives),
  ];
  const declared = [...required, ...(json.extensionsUsed ?? [])];
  const extensionsUsed = known.filter(
    (name) => declared.includes(name) || users.some((user) => user.extensions?.[name]),
  );

  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(GEOMETRY_EXTENSIONS);
  if (extensionsUsed.includes(KHRDracoMeshCompression.EXTENSION_NAME)) {
    const { default: draco } = await import("draco3dgltf");
    io.registerDependencies({ "draco3d.decoder": await draco.createDecoderModule() });
  }
  if (extensionsUsed.includes(EXTMeshoptCompression.EXTENSION_NAME)) {
    const { MeshoptDecoder } = await import("meshoptimizer/decoder");
    await MeshoptDecoder.ready;
    io.registerDependencies({ "meshopt.decoder": MeshoptDecoder });
  }

  const geometry: GLTF.IGLTF = {
    asset: json.asset,
    extensionsUsed,
    buffers: json.buffers,
    bufferViews: json.bufferViews,
    accessors: json.accessors?.map(withSparseOffsets),
    meshes: json.meshes?.map((mesh) => ({
      ...mesh,
      primitives: mesh.primitives.map((primitive) => ({ ...primitive, material: undefined })),
    })),
    nodes: json.nodes?.map((node) => ({ ...node, camera: undefined, skin: undefined })),
  };
  return await io.readJSON({ json: geometry, resources });
}

/** A sparse accessor's indices and values start at 0 unless they say otherwise. The library would use the accessor's offset. */
function withSparseOffsets(accessor: GLTF.IAccessor): GLTF.IAccessor {
  if (!accessor.sparse) return accessor;
  const { count, indices, values } = accessor.sparse;
  return {
    ...accessor,
    sparse: { count, indices: { byteOffset: 0, ...indices }, values: { byteOffset: 0, ...values } },
  };
}
