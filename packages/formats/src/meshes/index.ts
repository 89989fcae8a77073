import { extname, resolve } from "node:path";
import { InputError } from "@baffletrace/core";
import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { alternatives } from "../text/words.ts";
import type { MeshFile } from "./mesh-file.ts";
import { readObj } from "./obj.ts";
import { readStl } from "./stl.ts";

type Format = (bytes: Uint8Array<ArrayBuffer>, file: string) => MeshFile | Promise<MeshFile>;

// The glTF libraries are slow to load, so only a glTF file loads them.
const readGltf: Format = async (bytes, file) => (await import("./gltf/index.ts")).readGltf(bytes, file);

const FORMATS: Record<string, Format | undefined> = {
  ".stl": readStl,
  ".obj": readObj,
  ".glb": readGltf,
  ".gltf": readGltf,
};

export type MeshReader = (file: string) => Promise<MeshFile>;

/** Reads a mesh in the format that its extension names. The result has at least one triangle, and is finite. */
export async function readMeshFile(file: string): Promise<MeshFile> {
  const read = FORMATS[extname(file).toLowerCase()];
  if (!read) throw new InputError(`${file}: a mesh file's name must end in ${alternatives(Object.keys(FORMATS))}`);
  const result = await read(await readBytes(file, LIMITS.meshFileBytes), file);
  if (result.mesh.indices.length === 0) throw new InputError(`${file}: the file holds no triangles`);
  return result;
}

/** A reader that reads each file once, however many objects or scenes use it. */
export function cachedMeshReader(read: MeshReader = readMeshFile): MeshReader {
  const cache = new Map<string, Promise<MeshFile>>();
  return (file) => {
    const key = resolve(file);
    const result = cache.get(key) ?? read(file);
    cache.set(key, result);
    return result;
  };
}
