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
  const extensionsUsed = known.filter((name) => json.extensionsUsed?.includes(name) || required.includes(name));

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
    accessors: json.accessors,
    meshes: json.meshes?.map((mesh) => ({
      ...mesh,
      primitives: mesh.primitives.map((primitive) => ({ ...primitive, material: undefined })),
    })),
    nodes: json.nodes?.map((node) => ({ ...node, camera: undefined, skin: undefined })),
  };
  return await io.readJSON({ json: geometry, resources });
}
