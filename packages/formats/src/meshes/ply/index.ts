import { InputError } from "@baffletrace/core";
import { decodeText } from "../../text/decode.ts";
import { addFace, requireCorners } from "../faces.ts";
import type { MeshContent } from "../mesh-file.ts";
import { type Body, binaryBody, textBody } from "./body.ts";
import { type Element, type NumberType, type Property, parseHeader } from "./header.ts";

const HEADER_BYTES = 1 << 16;
const HEADER_END = /^[ \t]*end_header[ \t]*(?:\r?\n|(?![\s\S]))/im;
/** Where the header's lines end in CR alone, an LF after the last is the first byte of the data. */
const HEADER_END_CR = /^[ \t]*end_header[ \t]*\r/im;
const AXES = ["x", "y", "z"];

/** Stanford PLY, as text or in binary of either byte order. Only positions and faces are read. */
export function readPly(bytes: Uint8Array, file: string): MeshContent {
  const { elements, body } = open(bytes, file);
  const vertex = elements.find(({ name }) => name === "vertex");
  const face = elements.find(({ name }) => name === "face");
  const corners = face?.properties.find(({ name, lengthType }) => lengthType && /^vertex_ind(ex|ices)$/.test(name));
  const coordinates = AXES.map((axis) => vertex?.properties.find((p) => p.name === axis && !p.lengthType));
  if (!vertex || coordinates.includes(undefined)) throw new InputError(`${file}: it has no vertices with x, y and z`);
  if (!face || !corners) throw new InputError(`${file}: it has no faces; a point cloud has no surface to trace`);
  if (elements.indexOf(face) < elements.indexOf(vertex))
    throw new InputError(`${file}: its faces precede its vertices`);
  if (3 * vertex.count > body.capacity) {
    throw new InputError(`${file}: the file is cut short: it has no room for its ${vertex.count} vertices`);
  }

  const positions = new Float64Array(3 * vertex.count);
  const indices: number[] = [];
  for (const element of elements) {
    readRecords(element, body, file, (property, record) => {
      const axis = coordinates.indexOf(property);
      if (axis >= 0) positions[3 * record + axis] = finite(body.next(property.type));
      else if (property === corners) addFace(indices, readCorners(body, property, vertex.count), positions);
      else body.skip(property.type, property.lengthType ? readLength(body, property.lengthType) : 1);
    });
  }
  if (!body.isSpent()) throw new InputError(`${file}${body.place()}: more data follows than the header counts`);
  return { mesh: { positions, indices: Uint32Array.from(indices) }, parts: [] };
}

function open(bytes: Uint8Array, file: string): { elements: readonly Element[]; body: Body } {
  // One character for each byte, so that a place in this text is a place in a binary file.
  const start = Buffer.from(bytes.subarray(0, HEADER_BYTES)).toString("latin1");
  const isBinary = /^ply\s/i.test(start) && /^[ \t]*format[ \t]+binary/im.test(start);
  const text = isBinary ? start : decodeText(bytes, file);
  if (!/^\s*ply\s/i.test(text)) throw new InputError(`${file}:1: this is not a PLY file: it does not start with "ply"`);
  const end = (/^ply[ \t]*\r(?!\n)/i.test(text) ? HEADER_END_CR : HEADER_END).exec(text.slice(0, HEADER_BYTES));
  if (!end) throw new InputError(`${file}: the file is cut short or damaged: it has no "end_header"`);
  const { encoding, elements } = parseHeader(text.slice(0, end.index).replace(/\r\n?/g, "\n"), file);
  if (isBinary === (encoding === "ascii")) throw new InputError(`${file}: its header does not match its content`);
  const offset = end.index + end[0].length;
  const body = isBinary ? binaryBody(bytes, offset, encoding === "binary_little_endian") : textBody(text, offset);
  return { elements, body };
}

function readRecords(
  { name, count, properties }: Element,
  body: Body,
  file: string,
  read: (property: Property, record: number) => void,
): void {
  for (let record = 0; record < count && properties.length > 0; record++) {
    try {
      body.beginRecord();
      for (const property of properties) read(property, record);
      body.endRecord();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${file}${body.place()}: ${name} ${record + 1} of ${count}: ${error.message}`);
    }
  }
}

function finite(value: number): number {
  if (!Number.isFinite(value)) throw new InputError(`${value} is not a finite number`);
  return value;
}

function readLength(body: Body, type: NumberType): number {
  const length = body.next(type);
  if (!Number.isInteger(length) || length < 0) throw new InputError(`${length} is not the length of a list`);
  return length;
}

function readCorners(body: Body, { type, lengthType = type }: Property, vertices: number): number[] {
  const length = readLength(body, lengthType);
  requireCorners(length);
  return Array.from({ length }, () => {
    const vertex = body.next(type);
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertices) return vertex;
    throw new InputError(`it uses vertex ${vertex}, but they are numbered from 0 to ${vertices - 1}`);
  });
}
