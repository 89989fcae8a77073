import { InputError } from "@baffletrace/core";
import { LIMITS, overLimit, requireWithin } from "../limits.ts";
import { decodeText, looksLikeText } from "../text/decode.ts";
import { forEachLine } from "../text/lines.ts";
import { alternatives, quoted } from "../text/words.ts";
import { type MeshContent, type PartStart, parseVertex, partsFrom } from "./mesh-file.ts";

// A binary file is 80 free bytes and a count, then for each triangle a normal, three corners and two spare bytes.
const HEADER_BYTES = 84;
const NORMAL_BYTES = 12;
const TRIANGLE_BYTES = 50;

/** Binary or text. A binary file can start with "solid" too, so its length is what tells. */
export function readStl(bytes: Uint8Array, file: string): MeshContent {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length < HEADER_BYTES ? undefined : view.getUint32(HEADER_BYTES - 4, true);
  const neededBytes = HEADER_BYTES + TRIANGLE_BYTES * (count ?? 0);
  // Padding at the end is harmless if it is too short to be a triangle that the count leaves out.
  const spareBytes = bytes.length - neededBytes;
  if (count !== undefined && spareBytes >= 0 && spareBytes < TRIANGLE_BYTES) return readBinary(view, count, file);
  if (looksLikeText(bytes)) return readText(decodeText(bytes, file), file);
  const needs = count === undefined ? "a binary header takes" : `the ${count} triangles that its header counts take`;
  throw new InputError(
    `${file}: is cut short, damaged or not STL: it has ${bytes.length} bytes, but ${needs} ${neededBytes}`,
  );
}

const unwelded = (positions: Float64Array): MeshContent["mesh"] => ({
  positions,
  indices: new Uint32Array(positions.length / 3).map((_, i) => i),
});

function readBinary(view: DataView, count: number, file: string): MeshContent {
  requireWithin(count, LIMITS.triangles, "triangles", file);
  const positions = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    for (let k = 0; k < 9; k++) {
      const offset = HEADER_BYTES + TRIANGLE_BYTES * triangle + NORMAL_BYTES + 4 * k;
      const value = view.getFloat32(offset, true);
      if (!Number.isFinite(value)) {
        throw new InputError(`${file}: triangle ${triangle + 1}, byte ${offset}: ${value} is not a finite number`);
      }
      positions[9 * triangle + k] = value;
    }
  }
  return { mesh: unwelded(positions), parts: [] };
}

/** The keywords that can start the line after each one. */
const FOLLOWERS: Record<string, readonly string[]> = {
  solid: ["facet", "endsolid"],
  facet: ["outer"],
  outer: ["vertex"],
  vertex: ["vertex", "endloop"],
  endloop: ["endfacet"],
  endfacet: ["facet", "endsolid"],
  endsolid: ["solid"],
};

function readText(text: string, file: string): MeshContent {
  const positions: number[] = [];
  const starts: PartStart[] = [];
  let previous = "endsolid";
  let corners = 0;
  let lastLine = 0;
  forEachLine(text, file, (line, lineNumber) => {
    // Some programs write "end solid", "end facet" and "end loop".
    const [first, ...words] = line.replace(/^end\s+(?=solid|facet|loop)/i, "end").split(/\s+/);
    const keyword = first.toLowerCase();
    if (!FOLLOWERS[previous].includes(keyword)) {
      const verdict = starts.length === 0 ? "this is not an STL file: " : "";
      throw new InputError(`${verdict}expected ${alternatives(FOLLOWERS[previous].map(quoted))}, not ${quoted(first)}`);
    }
    if (keyword === "solid") starts.push({ name: words.join(" "), firstTriangle: positions.length / 9 });
    if (keyword === "vertex") positions.push(...parseVertex(words));
    if (keyword === "endloop") {
      if (corners !== 3) throw new InputError(`a facet needs 3 vertices, but this has ${corners}`);
      const triangles = positions.length / 9;
      if (triangles > LIMITS.triangles) throw new InputError(overLimit(triangles, LIMITS.triangles, "triangles"));
    }
    corners = keyword === "vertex" ? corners + 1 : 0;
    previous = keyword;
    lastLine = lineNumber;
  });
  if (previous !== "endsolid") throw new InputError(`${file}:${lastLine}: the file is cut short: it has no "endsolid"`);
  return { mesh: unwelded(Float64Array.from(positions)), parts: partsFrom(starts, positions.length / 9) };
}
