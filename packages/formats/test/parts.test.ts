import { expect, test } from "vitest";
import { parseScene } from "../src/index.ts";
import { cornersOf, refusalOf, save } from "./support.ts";

/** Each triangle is known by its height. The first has no name. */
const at = (z: number): string => `v 0 0 ${z}\nv 1 0 ${z}\nv 0 1 ${z}\nf -3 -2 -1\n`;
const file = save(
  "craft.obj",
  `${at(0)}o bus\n${at(1)}g bolt 1\n${at(2)}g bolt 2\n${at(3)}o shield\ng sheet\n${at(4)}g liner\n${at(5)}o bus\n${at(6)}`,
);

const load = (mesh: object, object: object = {}) =>
  parseScene({ frequency: "8 GHz", objects: [{ name: "craft", ...object, mesh: { file, ...mesh } }] });

async function built(mesh: object, object?: object) {
  const { scene } = await load(mesh, object);
  return scene.objects.map(({ name, baffle, material, mesh }) => ({
    name,
    baffle,
    material: material?.type,
    heights: cornersOf(mesh).map((corners) => corners[2]),
  }));
}

test.each([
  [{}, [0, 1, 2, 3, 4, 5, 6]],
  [{ include: "bus" }, [1, 2, 3, 6]],
  [{ include: ["liner", "bolt 2"] }, [3, 5]],
  [{ exclude: ["bolt*"] }, [0, 1, 4, 5, 6]],
  [{ include: "s*e*", exclude: "*ner" }, [4]],
])("%j picks its triangles", async (mesh, heights) => {
  expect(await built(mesh)).toMatchObject([{ name: "craft", heights }]);
});

test("parts take their own settings, then those of the parts that hold them, then the object's", async () => {
  const parts = [
    { name: "shield", baffle: true },
    { name: "liner", material: { reflectionLoss: 20 } },
    { name: "bolt*", material: "pec" },
  ];
  expect(await built({ parts }, { material: "aluminium", translation: [0, 0, 10] })).toEqual([
    { name: "craft", baffle: false, material: "conductor", heights: [10, 11, 16] },
    { name: "craft/shield", baffle: true, material: "conductor", heights: [14] },
    { name: "craft/shield/liner", baffle: true, material: "absorber", heights: [15] },
    { name: "craft/bolt*", baffle: false, material: undefined, heights: [12, 13] },
  ]);
});

test("structure that a file holds and the reader leaves out is warned of", async () => {
  const deck = save("beams.dat", "GRID,1\nGRID,2,,1.\nGRID,3,,0.,1.\nCTRIA3,1,1,1,2,3\nCBAR,2,2,1,2");
  expect((await load({ file: deck })).warnings).toEqual([
    { code: "mesh-incomplete", message: expect.stringContaining("leaves out 1 CBAR") },
  ]);
});

test.each([
  [{ include: "sheild" }, 'objects.craft.mesh: unknown part "sheild"; did you mean "shield"?'],
  [{ exclude: "Bus" }, 'unknown part "Bus"; did you mean "bus"?'],
  [{ parts: [{ name: "magnetometer*" }] }, 'the file has "bus", "shield", "bolt 1"'],
  [{ include: [7] }, "put it in quotes"],
  [{ include: "liner", exclude: "shield" }, "include and exclude leave no triangles"],
  [{ exclude: "shield", parts: [{ name: "sheet", baffle: true }] }, 'the part "sheet" has settings, but is left out'],
  [{ file: save("plain.obj", at(0)), include: "bus" }, "the file names no parts"],
])("%j is refused", async (mesh, message) => {
  expect(await refusalOf(load(mesh))).toContain(message);
});
