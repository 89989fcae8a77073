import { InputError } from "@baffletrace/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readMeshFile } from "../src/index.ts";
import { binaryPly, binaryStl, nastran, obj, textPly, textStl } from "./mesh-writers.ts";
import { cornersOf, refusalOf, save } from "./support.ts";

const read = (name: string, content: string | Uint8Array) => readMeshFile(save(name, content));
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 2, 0.5];

const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);

describe.each([
  ["binary STL", "a.STL", binaryStl, fc.float({ noNaN: true, noDefaultInfinity: true })],
  ["text STL", "a.stl", textStl, anyDouble],
  ["OBJ", "a.Obj", obj, anyDouble],
  ["text PLY", "a.ply", textPly, anyDouble],
  ["little-endian PLY", "a.PLY", (triangles: number[][]) => binaryPly(triangles, "little"), anyDouble],
  ["big-endian PLY", "a.ply", (triangles: number[][]) => binaryPly(triangles, "big"), anyDouble],
  ["Nastran", "a.BDF", nastran, anyDouble],
])("%s", (_, name, write, coordinate) => {
  test("gives back every digit", async () => {
    const soup = fc.array(fc.array(coordinate, { minLength: 9, maxLength: 9 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(soup, async (triangles) => {
        expect(cornersOf((await read(name, write(triangles))).mesh)).toEqual(triangles);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  test("with any byte changed is refused, or is finite and whole", async () => {
    const clean = Buffer.from(write([TRIANGLE, TRIANGLE]));
    await fc.assert(
      fc.asyncProperty(fc.nat(clean.length - 1), fc.nat(255), (place, byte) =>
        read(name, clean.with(place, byte)).then(
          ({ mesh }) => void expect(cornersOf(mesh).every((c) => c.filter(Number.isFinite).length === 9)).toBe(true),
          (error) => void expect(error).toBeInstanceOf(InputError),
        ),
      ),
      { seed: 2, numRuns: 200 },
    );
  });

  test("with a stretch dropped or repeated is refused, or is finite and whole", async () => {
    const clean = Buffer.from(write([TRIANGLE, TRIANGLE]));
    await fc.assert(
      fc.asyncProperty(fc.nat(clean.length), fc.nat(clean.length), (end, start) =>
        read(name, Buffer.concat([clean.subarray(0, end), clean.subarray(start)])).then(
          ({ mesh }) => void expect(cornersOf(mesh).every((c) => c.filter(Number.isFinite).length === 9)).toBe(true),
          (error) => void expect(error).toBeInstanceOf(InputError),
        ),
      ),
      { seed: 3, numRuns: 200 },
    );
  });
});

test.each([
  ["binary.stl", binaryStl([TRIANGLE, TRIANGLE])],
  ["text.stl", textStl([TRIANGLE]).trim()],
  ["binary.ply", binaryPly([TRIANGLE], "little")],
  ["text.ply", textPly([TRIANGLE]).trim()],
  ["deck.bdf", nastran([TRIANGLE]).trim()],
])("%s cut anywhere before its end is refused", async (name, content) => {
  const whole = Buffer.from(content);
  for (let length = 0; length < whole.length; length++) await refusalOf(read(name, whole.subarray(0, length)));
});

test("text STL names its solids, in any encoding and letter case", async () => {
  const text = textStl([TRIANGLE], "bus") + textStl([TRIANGLE, TRIANGLE], "solar wing").toUpperCase();
  expect((await read("a.stl", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).parts).toEqual([
    { name: "bus", firstTriangle: 0, triangleCount: 1 },
    { name: "SOLAR WING", firstTriangle: 1, triangleCount: 2 },
  ]);
});

test("OBJ follows a concave face, and passes over what is not surface", async () => {
  const { mesh, parts, unit } = await read(
    "a.obj",
    `mtllib gone.mtl
o dart # a comment
v 0 0 0 1 0 0
v 2 1 0
v 4 0 0
v 2 3 0
vt 0 0
f 1/1/1 2//1 \\
  3/1 4
g empty
l 1 2
g fin
f -1 -2 -4`,
  );
  const areas = cornersOf(mesh).map(
    ([ax, ay, , bx, by, , cx, cy]) => Math.abs((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2,
  );
  expect(areas).toEqual([2, 2, 6]);
  expect(parts).toEqual([
    { name: "dart", firstTriangle: 0, triangleCount: 3 },
    { name: "fin", firstTriangle: 2, triangleCount: 1 },
  ]);
  expect(unit).toBeUndefined();
});

test.each([
  ["a.stl", "", "a.stl: the file is empty"],
  ["a.stl", binaryStl([]), "a.stl: the file holds no triangles"],
  ["a.stl", textStl([]), "a.stl: the file holds no triangles"],
  [
    "a.stl",
    binaryStl([TRIANGLE, TRIANGLE]).subarray(0, 150),
    "it has 150 bytes, but the 2 triangles that its header counts take 184",
  ],
  ["a.stl", Buffer.concat([binaryStl([TRIANGLE]), Buffer.alloc(50)]), "it has 184 bytes"],
  ["a.stl", binaryStl([TRIANGLE.with(1, Number.NaN)]), "a.stl: triangle 1, byte 100: NaN is not a finite number"],
  ["a.stl", textStl([TRIANGLE.with(3, Number.NaN)]), 'a.stl:5: "NaN" is not a finite number'],
  ["a.stl", textStl([TRIANGLE]).replace("endloop", "vertex 1 1 1\nendloop"), "a.stl:8: a facet needs 3 vertices"],
  ["a.stl", "<html>Not found</html>", "a.stl:1: this is not an STL file"],
  ["a.obj", textStl([TRIANGLE]), 'a.obj:1: "solid" is not an OBJ statement'],
  ["a.obj", binaryStl([TRIANGLE]), "a.obj: is not text"],
  ["a.obj", "v 0 0 0\nv 1 0 0\nl 1 2", "a.obj: the file holds no triangles"],
  ["a.obj", "v 0 0 0\nv 1 0", "a.obj:2: a vertex needs 3 numbers, but this has 2"],
  ["a.obj", "v 0 0 1e999", 'a.obj:1: "1e999" is not a finite number'],
  ["a.obj", `${obj([TRIANGLE])}f 1 2`, "a.obj:5: a face needs at least 3"],
  ["a.obj", `${obj([TRIANGLE])}f 1 2 4`, "a.obj:5: the face uses vertex 4, but only 3 come before it"],
  ["a.obj", `${obj([TRIANGLE])}f 0 1 2`, "a.obj:5: the face uses vertex 0"],
  ["a.obj", `${obj([TRIANGLE])}surf 0 1 0 1 1 2 3`, "a.obj:5: free-form surfaces are not read"],
])("bad file %#, %s, is refused", async (name, content, message) => {
  expect(await refusalOf(read(name, content))).toContain(message);
});
