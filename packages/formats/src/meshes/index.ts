import { extname } from "node:path";
import { InputError } from "@baffletrace/core";
import { cachedReader } from "../cached-reader.ts";
import { readBytes } from "../files.ts";
import { LIMITS } from "../limits.ts";
import { alternatives } from "../text/words.ts";
import type { MeshContent, MeshFile } from "./mesh-file.ts";
import { readNastran } from "./nastran/index.ts";
import { readObj } from "./obj.ts";
import { readPly } from "./ply/index.ts";
import { readStl } from "./stl.ts";

export { describeMesh, type MeshDescription } from "./describe.ts";

type Reader = (bytes: Uint8Array<ArrayBuffer>, file: string) => MeshContent | Promise<MeshContent>;

// These formats' libraries are slow to load, so only their files load them.
const readStep: Reader = async (bytes, file) => (await import("./step/index.ts")).readStep(bytes, file);
const readGltf: Reader = async (bytes, file) => (await import("./gltf/index.ts")).readGltf(bytes, file);

const FORMATS: readonly { format: MeshFile["format"]; extensions: readonly string[]; read: Reader }[] = [
  { format: "stl", extensions: [".stl"], read: readStl },
  { format: "obj", extensions: [".obj"], read: readObj },
  { format: "gltf", extensions: [".glb", ".gltf"], read: readGltf },
  { format: "ply", extensions: [".ply"], read: readPly },
  { format: "step", extensions: [".step", ".stp"], read: readStep },
  { format: "nastran", extensions: [".bdf", ".nas", ".blk", ".dat"], read: readNastran },
];

const formatOf = (file: string) => FORMATS.find(({ extensions }) => extensions.includes(extname(file).toLowerCase()));

/** Whether the file's name says that it is a mesh. Tables of numbers end in .dat as often as Nastran decks do. */
export const isMeshFile = (file: string): boolean => formatOf(file) !== undefined && !/\.dat$/i.test(file);

export type MeshReader = (file: string) => Promise<MeshFile>;

/** Reads a mesh in the format that its extension names. The result has at least one triangle, and is finite. */
export async function readMeshFile(file: string): Promise<MeshFile> {
  const entry = formatOf(file);
  if (!entry) {
    const extensions = FORMATS.flatMap((known) => known.extensions);
    throw new InputError(`${file}: a mesh file's name must end in ${alternatives(extensions)}`);
  }
  const content = await entry.read(await readBytes(file, LIMITS.meshFileBytes), file);
  if (content.mesh.indices.length === 0) {
    throw new InputError([`${file}: the file holds no triangles`, ...(content.omissions ?? [])].join("; "));
  }
  return { ...content, format: entry.format };
}

/** More files than an assembly has, so that a sweep never reads one again. */
const MESHES_KEPT = 1024;

/** A reader that reads each file once, however many objects or scenes use it. */
export const cachedMeshReader = (read: MeshReader = readMeshFile): MeshReader => cachedReader(read, MESHES_KEPT);
