import { dirname } from "node:path";
import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text/decode.ts";
import { type BuildOptions, buildScene, type LoadedScene } from "./build/index.ts";
import { parseDocument } from "./document.ts";
import { type SceneInput, validateScene } from "./schema/index.ts";

/** Reads a YAML or JSON scene and the files that it names. Bad input throws an InputError. */
export async function loadScene(file: string, options: Omit<BuildOptions, "folder"> = {}): Promise<LoadedScene> {
  const document = parseDocument(decodeText(await readBytes(file, LIMITS.sceneFileBytes), file), file);
  return await buildScene(validateScene(document), document, { ...options, folder: dirname(file) });
}

export interface ParseOptions extends BuildOptions {
  /** What messages call the scene. Default "scene". */
  readonly name?: string;
}

/** The same as `loadScene`, from a plain object. */
export async function parseScene(data: SceneInput, options: ParseOptions = {}): Promise<LoadedScene> {
  const document = { name: options.name ?? "scene", data };
  return await buildScene(validateScene(document), document, options);
}
