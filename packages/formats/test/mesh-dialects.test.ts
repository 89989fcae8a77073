// Meshes as some programs write them, and faces that are not flat.
import fc from "fast-check";
import { expect, test } from "vitest";
import { readMeshFile } from "../src/index.ts";
import { addFace } from "../src/meshes/faces.ts";
import { cornersOf, save } from "./support.ts";

const cornersIn = async (name: string, content: string | Uint8Array) =>
  cornersOf((await readMeshFile(save(name, content))).mesh);

test("STL's end words may be written apart", async () => {
  const text =
    "solid p\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 2 3 0\nend loop\nEND FACET\nend solid p\n";
  expect(await cornersIn("a.stl", text)).toEqual([[0, 0, 0, 2, 0, 0, 2, 3, 0]]);
});

test.each(["\r", "\n", "\r\n"])(
  "a binary PLY header may end its lines in %j, before data that starts with LF",
  async (end) => {
    const properties = ["x", "y", "z"].map((axis) => `property uchar ${axis}`);
    const header = [
      "ply",
      "format binary_little_endian 1.0",
      "element vertex 3",
      ...properties,
      "element face 1",
      "property list uchar uchar vertex_indices",
      "end_header",
      "",
    ];
    const corners = [10, 0, 0, 13, 0, 0, 0, 1, 0];
    expect(
      await cornersIn("a.ply", Buffer.concat([Buffer.from(header.join(end)), Buffer.from([...corners, 3, 0, 1, 2])])),
    ).toEqual([corners]);
  },
);

test("a quad that crosses itself in projection has two triangles", async () => {
  expect(await cornersIn("a.obj", "v 0 0 0\nv 2 0 0\nv 0 1 0.02\nv 2 1 0\nf 1 2 3 4\n")).toHaveLength(2);
});

test("however a face is twisted, its triangles have its own outline and no other", () => {
  const corner = fc.tuple(fc.nat(4), fc.nat(4));
  fc.assert(
    fc.property(fc.uniqueArray(corner, { minLength: 4, maxLength: 9, selector: String }), (flat) => {
      // On a paraboloid no three corners are on a line.
      const positions = flat.flatMap(([x, y]) => [x, y, 0.01 * (x * x + y * y)]);
      const indices: number[] = [];
      addFace(indices, [...flat.keys()], positions);
      const edge = (a: number, b: number) => [a, b].sort().join();
      const edges = indices.map((vertex, i) => edge(vertex, indices[i % 3 === 2 ? i - 2 : i + 1]));
      const open = new Set(edges.filter((one) => edges.filter((other) => other === one).length % 2 === 1));
      expect(open).toEqual(new Set(flat.map((_, i) => edge(i, (i + 1) % flat.length))));
    }),
    { seed: 4, numRuns: 500 },
  );
});

test("a flat face with a cut to an inner outline keeps its hole", async () => {
  const points = ["0 0", "4 0", "4 4", "0 4", "0 0", "1 1", "1 3", "3 3", "3 1", "1 1"];
  const triangles = await cornersIn("a.obj", `${points.map((xy) => `v ${xy} 0\n`).join("")}f 1 2 3 4 5 6 7 8 9 10\n`);
  const areas = triangles.map(
    ([ax, ay, , bx, by, , cx, cy]) => Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2,
  );
  expect(areas.reduce((sum, area) => sum + area)).toBe(12);
});
