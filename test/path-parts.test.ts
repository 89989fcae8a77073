// Paths name the part of a mesh file that they touch.
import { Document, NodeIO } from "@gltf-transform/core";
import { expect, test } from "vitest";
import { nastran, textStl } from "../packages/formats/test/mesh-writers.ts";
import { save } from "../packages/formats/test/support.ts";
import { baffletrace, STEP_CUBE } from "./support/program.ts";
import { reportOf } from "./support/report.ts";
import { linkScene } from "./support/scenes.ts";
import { linkOf } from "./support/trace.ts";

const OPTIONS = { diffractions: 1, depth: 2, paths: 100 };

/** The two triangles of a strip of deck, 4 m wide. */
const strip = (fromX, toX) => [
  [fromX, -2, 0, toX, -2, 0, toX, 2, 0],
  [fromX, -2, 0, toX, 2, 0, fromX, 2, 0],
];
const [AFT, FORE] = [strip(-4, 0), strip(0, 4)];
const faces = (triangles) =>
  triangles
    .map((xyz) => `${[0, 3, 6].map((i) => `v ${xyz.slice(i, i + 3).join(" ")}\n`).join("")}f -3 -2 -1\n`)
    .join("");
const OBJ = save("deck.obj", `o deck\ng aft\n${faces(AFT)}g fore\n${faces(FORE)}`);

/** Each strip is the only child of an assembly. */
async function glb() {
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  for (const [name, triangles] of Object.entries({ aft: AFT, fore: FORE })) {
    const positions = document.createAccessor("", buffer).setType("VEC3").setArray(Float32Array.from(triangles.flat()));
    const mesh = document.createMesh().addPrimitive(document.createPrimitive().setAttribute("POSITION", positions));
    scene.addChild(document.createNode(`${name} assembly`).addChild(document.createNode(name).setMesh(mesh)));
  }
  return save("deck.glb", Buffer.from(await new NodeIO().writeBinary(document)));
}

/** The ray bounces at (x, 0, 0). */
const sceneOver = (object, x) => linkScene([{ name: "craft", ...object }], [x - 1, 0, 0.5], [x + 1, 0, 0.5]);
const bounceOn = async (object, x) =>
  (await linkOf(sceneOver(object, x), OPTIONS)).paths.find(({ kind }) => kind === "R");

test.each([
  ["OBJ groups", OBJ],
  ["STL solids", save("deck.stl", textStl(AFT, "aft") + textStl(FORE, "fore"))],
  ["glTF nodes", await glb()],
])("%s are told apart, though they make one facet", async (_, file) => {
  expect(await bounceOn({ mesh: { file } }, -0.01)).toMatchObject({ objects: ["craft"], parts: ["craft/aft"] });
  expect(await bounceOn({ mesh: { file } }, 0.01)).toMatchObject({ objects: ["craft"], parts: ["craft/fore"] });
});

test("Nastran properties and STEP bodies are parts", async () => {
  expect((await bounceOn({ mesh: { file: save("deck.bdf", nastran(FORE)) } }, 1)).parts).toEqual([
    expect.stringMatching(/^craft\/property \d+$/),
  ]);
  const { parts } = JSON.parse(baffletrace("inspect", STEP_CUBE, "--json").stdout);
  const { paths } = await linkOf(
    linkScene([{ name: "craft", mesh: { file: STEP_CUBE } }], [-3, 0.2, 3], [3, 0.2, 3]),
    OPTIONS,
  );
  expect(parts.map(({ name }) => `craft/${name}`)).toContain(paths.find(({ kind }) => kind === "D").parts[0]);
});

test("names follow their triangles when the mesh is picked from, split, scaled or mirrored", async () => {
  expect((await bounceOn({ mesh: { file: OBJ, exclude: "aft" } }, 1)).parts).toEqual(["craft/fore"]);
  expect((await bounceOn({ mesh: { file: OBJ }, scale: [-2, 1, 1] }, 6)).parts).toEqual(["craft/aft"]);
  const split = { mesh: { file: OBJ, parts: [{ name: "f*", material: "aluminium" }] } };
  expect(await bounceOn(split, 1)).toMatchObject({ objects: ["craft/f*"], parts: ["craft/fore"] });
});

test("each edge has the part that it bounds", async () => {
  const { paths } = await linkOf(sceneOver({ mesh: { file: OBJ } }, 0.5), OPTIONS);
  const edges = paths.filter(({ kind, points }) => kind === "D" && Math.abs(points[1][0]) > 0.1);
  expect(new Set(edges.map(({ parts }) => parts[0]))).toEqual(new Set(["craft/aft", "craft/fore"]));
  for (const { parts, points } of edges) expect(parts).toEqual([points[1][0] < 0 ? "craft/aft" : "craft/fore"]);
});

test("a shape, and a triangle with no name, go by the object's", async () => {
  const file = save("half.obj", `${faces(AFT)}g fore\n${faces(FORE)}`);
  expect((await bounceOn({ mesh: { file } }, -1)).parts).toEqual(["craft"]);
  expect((await bounceOn({ box: { center: [0, 0, -1], size: [8, 4, 2] } }, 1)).parts).toEqual(["craft"]);
});

test("run and report show the part, and its name stays text", async () => {
  const scene = sceneOver({ mesh: { file: save("odd.obj", `g <b>\u202e\n${faces(FORE)}`) } }, 2);
  const { stdout } = baffletrace("run", save("odd.json", JSON.stringify(scene)), "--workers", "1");
  expect(stdout).toMatch(/R +-\d+\.\d\d +2\.236 +craft\/<b>\\u202e +R +2\.000 +0\.000 +0\.000\n/);
  const { rows, document } = await reportOf(scene);
  expect(rows("#paths table")[1].at(-1)).toContain("craft/<b>");
  expect(document.querySelector("#paths table b")).toBeNull();
});
