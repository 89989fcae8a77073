import { InputError, type Warning } from "@baffletrace/core";
import {
  describeMesh,
  describePattern,
  describeResult,
  type FieldDescription,
  isMeshFile,
  LIMITS,
  looksLikePattern,
  looksLikeResult,
  type MeshDescription,
  type NetworkDescription,
  type PatternDescription,
  RESULT_KINDS,
  readBytes,
  readMeshFile,
  readPatternFile,
  readResultFile,
} from "@baffletrace/formats";

export type Inspection = (MeshDescription | PatternDescription | FieldDescription | NetworkDescription) & {
  readonly version: 1;
  readonly warnings: readonly Warning[];
};

const KINDS = `  a mesh: STL, OBJ, glTF, PLY, STEP or Nastran, by its extension
  a pattern: from CST, Feko, GRASP, HFSS, NEC, MSI or Remcom, or a table whose header names an angle and a gain
  a result: ${RESULT_KINDS}
Scattered far fields and radar cross sections are not read.`;

/** A .dat file is a mesh only if it has Nastran's cards. */
const isDeck = (file: string, bytes: Uint8Array): boolean =>
  /\.dat$/i.test(file) && /^(?:BEGIN BULK|GRID[\s*,])/im.test(new TextDecoder().decode(bytes.subarray(0, 1e6)));

/** What a mesh, pattern or result file holds, and what had to be assumed. Bad input rejects with an `InputError`. */
export async function inspect(file: string): Promise<Inspection> {
  const mesh = async (): Promise<Inspection> => ({
    version: 1,
    ...describeMesh(await readMeshFile(file)),
    warnings: [],
  });
  if (isMeshFile(file)) return await mesh();
  const bytes = await readBytes(file, Math.max(LIMITS.resultFileBytes, LIMITS.patternFileBytes));
  if (looksLikeResult(file, bytes)) return { version: 1, ...describeResult(await readResultFile(file)) };
  if (looksLikePattern(file, bytes)) {
    const read = await readPatternFile(file);
    return { version: 1, ...describePattern(read), warnings: read.warnings };
  }
  if (isDeck(file, bytes)) return await mesh();
  throw new InputError(`${file}: is of no known kind. These can be read:\n${KINDS}`);
}
