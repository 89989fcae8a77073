import { expect, test } from "vitest";
import { readMeshFile } from "../src/index.ts";
import { binaryPly, binaryStl, textPly } from "./mesh-writers.ts";
import { cornersOf, refusalOf, save } from "./support.ts";

const read = (content: string | Uint8Array) => readMeshFile(save("a.ply", content));
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 2, 0.5];
const clean = textPly([TRIANGLE]);

test("positions are found by name among other properties and elements, in any encoding", async () => {
  const text = `ply
format ascii 1.0
comment scanned in Zürich
element vertex 4
property uchar red
property float z
property list uchar float weights
property float x
property float y
element face 1
property int flags
property list uint8 int32 vertex_index
element edge 1
property int vertex1
property int vertex2
end_header
255 7 0 0 0
255 7 2 0.5 nan 2 0

255 7 1 9 2 3
255 7 0 0 3
1 4 0 1 2 3
0 2`.replaceAll("\n", "\r\n");
  for (const content of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
    expect(cornersOf((await read(content)).mesh)).toEqual([
      [0, 0, 7, 2, 0, 7, 2, 3, 7],
      [0, 0, 7, 2, 3, 7, 0, 3, 7],
    ]);
  }
});

test("each binary type has its own width and sign", async () => {
  const header =
    "ply\r\nformat binary_big_endian 1.0\r\nelement vertex 3\r\nproperty char x\r\nproperty uint id\r\n" +
    "property short y\r\nproperty float z\r\nelement face 1\r\nproperty list uchar ushort vertex_indices\r\nend_header\r\n";
  const body = [
    "ff 00000001 fffe 3fc00000",
    "0a 00000002 0100 c0000000",
    "00 00000003 0000 00000000",
    "03 0002 0001 0000",
  ];
  const bytes = Buffer.concat([Buffer.from(header), Buffer.from(body.join("").replaceAll(" ", ""), "hex")]);
  expect(cornersOf((await read(bytes)).mesh)).toEqual([[0, 0, 0, 10, 256, -2, -1, -2, 1.5]]);
});

test.each([
  ["<html></html>", "a.ply:1: this is not a PLY file"],
  [binaryStl([TRIANGLE]), "a.ply: is not text"],
  [clean.replace("double x", "doubel x"), 'a.ply:4: unknown type "doubel"; did you mean "double"?'],
  [clean.replace("vertex 3", "vertex 4000000000"), "a.ply:3: 4,000,000,000 elements are over the limit"],
  [clean.replace("face 1", "face 10000001"), "a.ply:7: 10,000,001 faces are over the limit"],
  [clean.replace("vertex 3", "vertex 30000000"), "it has no room for its 30000000 vertices"],
  [clean.replace(/element face.*\n.*\n/, ""), "a point cloud has no surface"],
  [clean.replace("face 1", "tristrips 1"), "a.ply:7: triangle strips are not read"],
  [clean.replace("1 0 0\n", "1 0\n"), "a.ply:11: vertex 2 of 3: the line has fewer values"],
  [clean.replace("1 0 0\n", "1 0 0 0\n"), "a.ply:11: vertex 2 of 3: the line has more values"],
  [clean.replace("3 0 1 2", "3 0 1 3"), "a.ply:13: face 1 of 1: it uses vertex 3"],
  [`${clean}3 2 1 0\n`, "more data follows than the header counts"],
  [binaryPly([TRIANGLE.with(4, Number.NaN)], "big"), "vertex 2 of 3: NaN is not a finite number"],
])("bad PLY file %# is refused", async (content, message) => {
  expect(await refusalOf(read(content))).toContain(message);
});
