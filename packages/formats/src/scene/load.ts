import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text/decode.ts";
import { type BuildOptions, buildScene, type LoadedScene } from "./build/index.ts";
import { parseDocument, type SceneDocument } from "./document.ts";
import { type SceneInput, validateScene } from "./schema/index.ts";

/** Reads a YAML or JSON file. Bad input throws an InputError. */
export const readDocument = async (file: string): Promise<SceneDocument> =>
  parseDocument(decodeText(await readBytes(file, LIMITS.sceneFileBytes), file), file);

export interface ParseOptions extends BuildOptions {
  /** What messages call the scene. Default "scene". */
  readonly name?: string;
}

/** Checks a plain object as a scene, and reads the files that it names. */
export async function parseScene(data: SceneInput, options: ParseOptions = {}): Promise<LoadedScene> {
  const document = { name: options.name ?? "scene", data };
  return await buildScene(validateScene(document), document, options);
}
