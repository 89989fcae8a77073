import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { InputError, subtract, type Vec3 } from "@baffletrace/core";
import {
  alternatives,
  describeMesh,
  LENGTH_UNITS,
  type LengthUnit,
  readMeshFile,
  type StarterMesh,
  sceneJsonSchema,
  starterScene,
  toMetres,
} from "@baffletrace/formats";
import { sizeText } from "@baffletrace/report/text";
import { checkOutputs, writeOutput } from "./files/outputs.ts";

const SCHEMA_FILE = "baffletrace.schema.json";

export interface InitOptions {
  readonly mesh?: string;
  readonly units?: LengthUnit;
  readonly force?: boolean;
}

export interface InitResult {
  readonly version: 1;
  readonly files: readonly string[];
  readonly meshSizeM: Vec3 | null;
}

/** A unit is never guessed, as a wrong one gives plausible numbers. */
async function meshOf(file: string, stated: LengthUnit | undefined, folder: string): Promise<StarterMesh> {
  const { min, max, size, unit } = describeMesh(await readMeshFile(file));
  const units = stated ?? unit;
  if (!units) {
    throw new InputError(
      `${file}: the file states no unit, and measures ${sizeText(size)}; add --units ${alternatives(LENGTH_UNITS)}`,
    );
  }
  if (size[0] === 0 && size[1] === 0) throw new InputError(`${file}: the mesh has no width along x or y`);
  const inMetres = ([x, y, z]: Vec3): Vec3 => [toMetres(x, units), toMetres(y, units), toMetres(z, units)];
  return { file: relative(folder, file).replaceAll(sep, "/"), units, minM: inMetres(min), maxM: inMetres(max) };
}

/** Writes a scene to edit, and the schema beside it if the folder has none. */
export async function init(file: string, { mesh: meshFile, units, force }: InitOptions): Promise<InitResult> {
  if (!/\.ya?ml$/i.test(file))
    throw new InputError(`${file}: the new scene's name must end in .yaml; a mesh goes after --mesh`);
  if (units && meshFile === undefined) throw new InputError("--units is the unit of a mesh, so it needs --mesh");
  const schemaFile = join(dirname(file), SCHEMA_FILE);
  const needsSchema = force || !existsSync(schemaFile);
  const files = needsSchema ? [file, schemaFile] : [file];
  await checkOutputs(files, meshFile ? [meshFile] : [], force);

  const mesh = meshFile === undefined ? undefined : await meshOf(meshFile, units, dirname(file));
  await writeOutput(file, [starterScene(SCHEMA_FILE, mesh)]);
  if (needsSchema) await writeOutput(schemaFile, [sceneJsonSchema()]);
  return { version: 1, files, meshSizeM: mesh ? subtract(mesh.maxM, mesh.minM) : null };
}
