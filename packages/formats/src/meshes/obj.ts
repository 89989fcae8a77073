import { InputError } from "@baffletrace/core";
import { decodeText } from "../text/decode.ts";
import { forEachLine } from "../text/lines.ts";
import { quoted } from "../text/words.ts";
import { addFace, requireCorners } from "./faces.ts";
import { type MeshContent, type PartStart, parseVertex, partsFrom } from "./mesh-file.ts";

/** Statements that add no surface: appearance, points, lines, and curves with their settings. */
const IGNORED = new Set(
  `vt vn vp s mg l p mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj
   cstype deg bmat step curv curv2 parm end ctech stech`.split(/\s+/),
);

/** x, y and z, then perhaps a weight or a colour. */
const VERTEX_WORDS = [3, 4, 6, 7];

/** Wavefront OBJ. Objects and the groups within them become parts. */
export function readObj(bytes: Uint8Array, file: string): MeshContent {
  const positions: number[] = [];
  const indices: number[] = [];
  const objects: PartStart[] = [];
  const groups: PartStart[] = [];
  forEachStatement(decodeText(bytes, file), file, (keyword, words) => {
    if (keyword === "v") {
      positions.push(...parseVertex(VERTEX_WORDS.includes(words.length) ? words.slice(0, 3) : words));
    } else if (keyword === "f") {
      requireCorners(words.length);
      const vertices = words.map((word) => vertexOf(word, positions.length / 3));
      addFace(indices, vertices, positions);
    } else if (keyword === "o") {
      objects.push({ name: words.join(" "), firstTriangle: indices.length / 3 });
      groups.push({ name: "", firstTriangle: indices.length / 3 });
    } else if (keyword === "g") {
      groups.push({ name: words.join(" "), firstTriangle: indices.length / 3 });
    } else if (keyword === "surf") {
      throw new InputError("free-form surfaces are not read; export the model as polygons");
    } else if (!IGNORED.has(keyword)) {
      throw new InputError(`${quoted(keyword)} is not an OBJ statement`);
    }
  });
  return {
    mesh: { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) },
    parts: [objects, groups].flatMap((starts) => partsFrom(starts, indices.length / 3)),
  };
}

/** Drops comments, and joins a line that ends in a backslash to the next. */
function forEachStatement(text: string, file: string, read: (keyword: string, words: string[]) => void): void {
  let held = "";
  forEachLine(text, file, (line) => {
    const code = line.split("#", 1)[0];
    if (code.endsWith("\\")) {
      held += `${code.slice(0, -1)} `;
      return;
    }
    const [keyword, ...words] = (held + code).trim().split(/\s+/);
    held = "";
    if (keyword) read(keyword.toLowerCase(), words);
  });
  if (held) throw new InputError(`${file}: the file is cut short: its last line ends in a backslash`);
}

/** The vertex of `v`, `v/vt` or `v/vt/vn`, which counts from 1, or back from the latest if it is negative. */
function vertexOf(word: string, known: number): number {
  const digits = word.split("/", 1)[0];
  if (!/^[+-]?\d+$/.test(digits)) throw new InputError(`${quoted(word)} is not a vertex number`);
  const number = Number(digits);
  if (number === 0) throw new InputError("the face uses vertex 0, but vertices count from 1");
  if (Math.abs(number) > known)
    throw new InputError(`the face uses vertex ${number}, but only ${known} come before it`);
  return number > 0 ? number - 1 : known + number;
}
