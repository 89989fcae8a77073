import { mkdir, readdir } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import { InputError, type Warning } from "@baffletrace/core";
import { exportFiles, LENGTH_UNITS, type LengthUnit, type SceneInput } from "@baffletrace/formats";
import { checkOutputs, writeOutput } from "./files/outputs.ts";
import { openScene } from "./open-scene.ts";
import { refuseUnknown } from "./options/trace.ts";

export interface ExportOptions {
  /** The folder to write in, which is made if need be. Default: the scene file's name with "-export". */
  readonly out?: string;
  /** Of every length in the STL files and the lists. Default m. */
  readonly units?: LengthUnit;
  /** Replace files that exist. An input of the scene is never replaced. */
  readonly force?: boolean;
  /** Where the files named by a scene object are. Default: the working directory. */
  readonly folder?: string;
}

export interface ExportResult {
  readonly version: 1;
  readonly out: string;
  readonly units: LengthUnit;
  readonly frequenciesHz: readonly number[];
  /** Within `out`. */
  readonly files: readonly string[];
  /** Among them, each way in which the files fall short of the scene. */
  readonly warnings: readonly Warning[];
}

const RECORD = "export.json";

/**
 * Writes a scene for a full-wave solver: STL, lists of antennas and probes, and an openEMS model.
 * Bad input, or a file in the way, rejects with an `InputError` before any file is written.
 */
export async function exportScene(source: string | SceneInput, options: ExportOptions = {}): Promise<ExportResult> {
  const name = typeof source === "string" ? parse(source).name : "scene";
  const { out = `${name}-export`, units = "m", force, folder, ...unknown } = options;
  refuseUnknown(unknown);
  if (!LENGTH_UNITS.includes(units)) throw new InputError(`units must be one of ${LENGTH_UNITS.join(", ")}`);
  if (typeof out !== "string" || !out) throw new InputError("out needs a folder's name");

  const opened = await openScene(source, { folder });
  const { scene, warnings } = await opened.load();
  const exported = exportFiles(scene, units);
  if (exported.files.length === 0) throw new InputError("the scene holds nothing to export");
  const files = [...exported.files.map(({ path }) => path), RECORD];
  const targets = files.map((file) => join(out, file));
  for (const subfolder of new Set(targets.map((target) => dirname(target)))) {
    await mkdir(subfolder, { recursive: true }).catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(`${subfolder}: cannot be made a folder (${code})`);
    });
  }
  await checkOutputs(targets, opened.inputs, force);

  const record = {
    version: 1,
    units,
    frequenciesHz: scene.frequenciesHz,
    files,
    warnings: [...warnings, ...exported.warnings, ...(await leftovers(out, files))],
  } as const;
  for (const { path, content } of exported.files) await writeOutput(join(out, path), content());
  await writeOutput(join(out, RECORD), [`${JSON.stringify(record, null, 2)}\n`]);
  return { ...record, out };
}

/** The names that an export or its solver gives, by folder. */
const OWN_NAMES = {
  "": /^(with(out)?-baffles\.stl|(antennas|probes)\.csv)$/,
  "objects/": /\.stl$/,
  "probes/": /\.txt$/,
  "openems/": /\.(csv|json)$/,
};

/** Warns of files left by an earlier export, which are never deleted and could be mistaken for this one's. */
async function leftovers(out: string, files: readonly string[]): Promise<Warning[]> {
  const written = new Set(files);
  const stale: string[] = [];
  for (const [subfolder, pattern] of Object.entries(OWN_NAMES)) {
    const names = await readdir(join(out, subfolder)).catch(() => []);
    stale.push(
      ...names.filter((name) => pattern.test(name) && !written.has(subfolder + name)).map((name) => subfolder + name),
    );
  }
  if (stale.length === 0) return [];
  return [
    { code: "export-stale", message: `${out} still holds files that are not of this export: ${stale.join(", ")}` },
  ];
}
