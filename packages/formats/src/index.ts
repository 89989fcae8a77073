export { exportFiles } from "./export/index.ts";
export { fileIn, readBytes, watchingReads } from "./files.ts";
export { LIMITS, requireWithin } from "./limits.ts";
export {
  cachedMeshReader,
  describeMesh,
  isMeshFile,
  type MeshDescription,
  readMeshFile,
} from "./meshes/index.ts";
export type { MeshFile } from "./meshes/mesh-file.ts";
export {
  cachedPatternReader,
  describePattern,
  looksLikePattern,
  type PatternDescription,
  readPatternFile,
} from "./patterns/index.ts";
export * from "./results/index.ts";
export { BuildCache } from "./scene/build/cache.ts";
export { type BuildOptions, buildScene, type LoadedScene } from "./scene/build/index.ts";
export { parseDocument, type SceneDocument } from "./scene/document.ts";
export { type Fault, refusal } from "./scene/faults.ts";
export { parseScene, readDocument } from "./scene/load.ts";
export { type SceneInput, type SceneSpec, validateScene } from "./scene/schema/index.ts";
export { checked } from "./scene/schema/issues.ts";
export { sceneJsonSchema } from "./scene/schema/json-schema.ts";
export type { CurveSpec } from "./scene/schema/rfc/values.ts";
export { choice, either, exactlyOne, pointM, section } from "./scene/schema/values.ts";
export { type StarterMesh, starterScene } from "./scene/starter.ts";
export { type Cell, csvCells, csvLines, csvOf } from "./text/csv.ts";
export { decodeText } from "./text/decode.ts";
export { alternatives, quoted, unknownWord } from "./text/words.ts";
export { LENGTH_UNITS, type LengthUnit, toMetres } from "./units.ts";
export { distinctWarnings } from "./warnings.ts";
