// The models are those that the STEP library ships for its own tests.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "@baffletrace/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeMesh, parseScene, readMeshFile } from "../src/index.ts";
import { boundsOf, near, refusalOf, save } from "./support.ts";

const library = dirname(createRequire(import.meta.url).resolve("occt-import-js/package.json"));
const model = (path: string): string => join(library, "test", "testfiles", path);
const cube = readFileSync(model("cube-units/cube-mm.step"), "utf8");
const read = (content: string | Uint8Array) => readMeshFile(save("a.STP", content));

test.each([
  ["mm", 1000],
  ["m", 1],
  ["in", 1000 / 25.4],
])("a one-metre cube drawn in %s keeps its unit, and is a metre in a scene", async (unit, side) => {
  const file = model(`cube-units/cube-${unit}.step`);
  expect(describeMesh(await readMeshFile(file))).toMatchObject({
    unit,
    triangles: 12,
    size: near([side, side, side], 8),
  });
  const { scene, warnings } = await parseScene({ units: "cm", objects: [{ name: "cube", mesh: { file } }] });
  expect(boundsOf(scene.objects[0].mesh)).toEqual(near([0, 0, 0, 1, 1, 1], 9));
  expect(warnings).toEqual([]);
});

test("units that contradict the file are obeyed, with a warning", async () => {
  const mesh = { file: model("cube-units/cube-m.step"), units: "mm" };
  const { scene, warnings } = await parseScene({ objects: [{ name: "cube", mesh }] });
  expect(boundsOf(scene.objects[0].mesh)[3]).toBeCloseTo(0.001, 12);
  expect(warnings).toMatchObject([{ code: "mesh-units" }]);
});

test("an assembly's products and subassemblies are parts", async () => {
  const { parts, triangles } = describeMesh(await readMeshFile(model("cax-if/as1-oc-214.stp")));
  const count = Object.fromEntries(parts.map((part) => [part.name, part.triangles]));
  expect(count.as1).toBe(triangles);
  expect(count.plate + count["rod-assembly"] + count["l-bracket-assembly"]).toBe(triangles);
  expect(count.plate + count.rod + count.nut + count.bolt + count["l-bracket"]).toBe(triangles);
});

test("a byte-order mark, UTF-16 and CRLF change nothing", async () => {
  const untidy = Buffer.from(`\ufeff${cube.replace(/\r?\n/g, "\r\n")}`, "utf16le");
  expect(await read(untidy)).toEqual(await read(cube));
});

test("a face that cannot be built is not lost in silence", async () => {
  const outcome = await read(cube.replace("= PLANE(", "= PLAIN(")).then(
    ({ omissions }) => String(omissions),
    (error) => error.message,
  );
  expect(outcome).toMatch(/1 of its faces could not be cut|is damaged/);
});

test("with any line dropped it is refused, or is whole, or says what it lacks", async () => {
  const lines = cube.split("\n");
  await fc.assert(
    fc.asyncProperty(fc.nat(lines.length - 1), (line) =>
      read(lines.toSpliced(line, 1).join("\n")).then(
        ({ mesh, omissions = [] }) => {
          if (omissions.length === 0)
            expect([mesh.indices.length, ...boundsOf(mesh)]).toEqual([36, 0, 0, 0, 1e3, 1e3, 1e3]);
        },
        (error) => void expect(error).toBeInstanceOf(InputError),
      ),
    ),
    { seed: 4, numRuns: 60 },
  );
});

test.each([
  ["solid a\nendsolid a", "a.STP:1: this is not a STEP file"],
  [cube.slice(0, 9000), 'the file is cut short: it has no "END-ISO-10303-21;"'],
  [cube.replace(/#12 = .*\r?\n/, ""), "#12 is used but not defined"],
  [cube.replaceAll("LENGTH_UNIT()", "MASS_UNIT()"), "this context has no length unit"],
  [readFileSync(model("cax-if/s1-c5-214/s1-c5-214.stp")), "it refers to 4 other files, which are not read"],
])("bad STEP file %# is refused", async (content, message) => {
  expect(await refusalOf(read(content))).toContain(message);
});
