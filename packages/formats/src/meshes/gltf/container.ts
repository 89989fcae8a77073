// From the bytes of a .glb or .gltf file to its JSON and buffers. Only files on disk are ever opened.
import { dirname, join } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { InputError } from "@baffletrace/core";
import { GLB_BUFFER, type GLTF, type JSONDocument } from "@gltf-transform/core";
import { readBytes } from "../../files.ts";
import { LIMITS } from "../../limits.ts";
import { decodeText, looksLikeText } from "../../text/decode.ts";
import { quoted } from "../../text/words.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

const tagAt = (bytes: Bytes, offset: number): string => String.fromCharCode(...bytes.subarray(offset, offset + 4));

export async function openContainer(bytes: Bytes, file: string): Promise<JSONDocument> {
  const chunks = tagAt(bytes, 0) === "glTF" ? glbChunks(bytes) : new Map([["JSON", bytes]]);
  const json = parseJson(chunks.get("JSON"));
  const resources: JSONDocument["resources"] = {};
  const binary = chunks.get("BIN\0");
  if (binary) resources[GLB_BUFFER] = binary;
  for (const [i, buffer] of (json.buffers ?? []).entries()) {
    if (buffer.uri === undefined) continue;
    const key = `buffer-${i}`;
    resources[key] = await readBuffer(buffer.uri, file);
    buffer.uri = key;
  }
  return { json, resources };
}

function glbChunks(bytes: Bytes): Map<string, Bytes> {
  const need = (endBytes: number): void => {
    if (endBytes <= bytes.length) return;
    throw new InputError(`the file is cut short: it has ${bytes.length} bytes and needs ${endBytes}`);
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  need(GLB_HEADER_BYTES);
  const version = view.getUint32(4, true);
  if (version !== 2) throw new InputError(`only glTF 2 is read, but this is version ${version}`);
  const totalBytes = view.getUint32(8, true);
  need(totalBytes);

  const chunks = new Map<string, Bytes>();
  for (let offset = GLB_HEADER_BYTES; offset < totalBytes; ) {
    const start = offset + CHUNK_HEADER_BYTES;
    need(start);
    const end = start + view.getUint32(offset, true);
    need(end);
    chunks.set(tagAt(bytes, offset + 4), bytes.subarray(start, end));
    offset = end;
  }
  return chunks;
}

function parseJson(bytes: Bytes | undefined): GLTF.IGLTF {
  if (!bytes || !looksLikeText(bytes)) throw new InputError("this is not a glTF file: it holds no JSON");
  const json = JSON.parse(decodeText(bytes, "its JSON"));
  if (!json?.asset?.version) throw new InputError('this is not a glTF file: it has no "asset.version"');
  return json;
}

async function readBuffer(uri: string, file: string): Promise<Bytes> {
  const embedded = /^data:[^,]*;base64,/.exec(uri);
  if (embedded) return Uint8Array.from(Buffer.from(uri.slice(embedded[0].length), "base64"));
  const path = decodePercents(uri);
  if (/^([a-z][a-z\d+.-]*:|[\\/])/i.test(path)) {
    throw new InputError(`the buffer ${quoted(uri)} is not read: it must be embedded, or a path relative to this file`);
  }
  return await readBytes(join(dirname(file), path), LIMITS.meshFileBytes);
}
