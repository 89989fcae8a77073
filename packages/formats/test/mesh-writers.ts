// Triangles, nine coordinates each, as files of each format.

/** With a header that starts as a text file's does. */
export function binaryStl(triangles: readonly number[][]): Buffer {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write("solid binary".padEnd(80));
  bytes.writeUInt32LE(triangles.length, 80);
  for (const [t, corners] of triangles.entries()) {
    for (const [k, value] of corners.entries()) bytes.writeFloatLE(value, 96 + 50 * t + 4 * k);
  }
  return bytes;
}

export function textStl(triangles: readonly number[][], name = ""): string {
  const vertices = (corners: number[]) =>
    [0, 3, 6].map((i) => `  vertex ${corners.slice(i, i + 3).join(" ")}\n`).join("");
  const facets = triangles.map(
    (corners) => `facet normal 0 0 0\n outer loop\n${vertices(corners)} endloop\nendfacet\n`,
  );
  return `solid ${name}\n${facets.join("")}endsolid ${name}\n`;
}

export const obj = (triangles: readonly number[][]): string =>
  triangles
    .map((c) => `v ${c.slice(0, 3).join(" ")}\nv ${c.slice(3, 6).join(" ")}\nv ${c.slice(6).join(" ")}\nf -3 -2 -1\n`)
    .join("");

const plyHeader = (format: string, triangles: number): string => `ply
format ${format} 1.0
element vertex ${3 * triangles}
property double x
property double y
property double z
element face ${triangles}
property list uchar int vertex_indices
end_header
`;

const verticesOf = (triangles: readonly number[][]): number[][] =>
  triangles.flatMap((corners) => [0, 3, 6].map((i) => corners.slice(i, i + 3)));

export function textPly(triangles: readonly number[][]): string {
  const rows = [...verticesOf(triangles), ...triangles.map((_, t) => [3, 3 * t, 3 * t + 1, 3 * t + 2])];
  return plyHeader("ascii", triangles.length) + rows.map((row) => `${row.join(" ")}\n`).join("");
}

export function binaryPly(triangles: readonly number[][], end: "little" | "big"): Buffer {
  const body = new DataView(new ArrayBuffer(85 * triangles.length));
  for (const [i, value] of triangles.flat().entries()) body.setFloat64(8 * i, value, end === "little");
  for (const t of triangles.keys()) {
    const start = 72 * triangles.length + 13 * t;
    body.setUint8(start, 3);
    for (const k of [0, 1, 2]) body.setInt32(start + 1 + 4 * k, 3 * t + k, end === "little");
  }
  return Buffer.concat([Buffer.from(plyHeader(`binary_${end}_endian`, triangles.length)), Buffer.from(body.buffer)]);
}

export function nastran(triangles: readonly number[][]): string {
  const grids = verticesOf(triangles).map((vertex, i) => `GRID,${i + 1},,${vertex}\n`);
  const shells = triangles.map((_, t) => `CTRIA3,${t + 1},1,${3 * t + 1},${3 * t + 2},${3 * t + 3}\n`);
  return `BEGIN BULK\n${grids.join("")}${shells.join("")}ENDDATA\n`;
}
