export { LIMITS } from "./limits.ts";
export {
  cachedMeshReader,
  describeMesh,
  isMeshFile,
  type MeshDescription,
  type MeshReader,
  readMeshFile,
} from "./meshes/index.ts";
export type { MeshFile, MeshPart } from "./meshes/mesh-file.ts";
export { type BuildOptions, buildScene, type LoadedScene } from "./scene/build/index.ts";
export { parseDocument, type SceneDocument } from "./scene/document.ts";
export { loadScene, type ParseOptions, parseScene } from "./scene/load.ts";
export { type SceneInput, type SceneSpec, validateScene } from "./scene/schema/index.ts";
export { type LengthUnit, parseFrequencyHz, parseLengthM } from "./units.ts";
