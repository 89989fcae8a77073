import { readFileSync } from "node:fs";
import { DEFAULT_SOLVER } from "@baffletrace/core";
import { expect, test, vi } from "vitest";
import { cachedMeshReader, type MeshFile, parseScene, type SceneInput } from "../src/index.ts";
import { boundsOf, cornersOf, loadScene, near, save } from "./support.ts";

const load = (text: string | Uint8Array) => loadScene(save("scene.yaml", text));
const sceneOf = async (text: string | Uint8Array) => (await load(text)).scene;
const stationWith = (antenna: string) => `units: cm\nreceivers: [{name: r, position: [0, 0, 0], antenna: ${antenna}}]`;

test("the example in the docs loads as it reads", async () => {
  const page = readFileSync(new URL("../../../docs/scene.md", import.meta.url), "utf8");
  const { scene, warnings } = await load(page.split("```yaml")[1].split("```")[0]);
  expect(warnings).toEqual([]);
  expect(scene.frequenciesHz).toEqual([8_200_000_000]);
  expect(scene.objects.map(({ name, baffle, mesh, up }) => [name, baffle, boundsOf(mesh), up])).toEqual([
    ["deck", false, [-2, -1, 0, 2, 1, 0], undefined],
    ["instrument", false, near([0.3, 0.55, 0, 0.7, 0.85, 0.6]), undefined],
    ["baffle", true, [0, -0.5, 0, 0.1, 0.5, 0.65], [0, 0, 1]],
  ]);
  expect(scene.transmitters).toEqual([
    {
      name: "x-band",
      position: [-1.07, 0, 0.49],
      powerW: 10,
      harnessLossDb: 0,
      antenna: { type: "dipole", axis: [0, 0, 1] },
    },
  ]);
  expect(scene.receivers).toEqual([
    { name: "mws", position: [1.08, 0, 0.49], harnessLossDb: 2, antenna: { type: "isotropic" } },
  ]);
});

test("every key may be absent, and a list may have nothing under it", async () => {
  const empty = { frequenciesHz: [], objects: [], transmitters: [], receivers: [], probes: [], solver: DEFAULT_SOLVER };
  expect(await parseScene({})).toEqual({ scene: empty, warnings: [] });
  expect(await sceneOf("objects:\nsolver:")).toEqual(empty);
  expect((await sceneOf("solver: {method: UTD, depth: 0}")).solver).toEqual({
    ...DEFAULT_SOLVER,
    method: "utd",
    depth: 0,
  });
});

test.each<[SceneInput["frequency"], number[]]>([
  [4e8, [4e8]],
  [
    ["2 GHz", 1e9],
    [2e9, 1e9],
  ],
  [{ from: "8 GHz", to: "8.4 GHz", points: 3 }, [8e9, 8.2e9, 8.4e9]],
  [{ from: 8e9, to: "8 GHz", points: 1 }, [8e9]],
])("the frequency %j", async (frequency, frequenciesHz) => {
  expect((await parseScene({ frequency })).scene.frequenciesHz).toEqual(frequenciesHz);
});

test("an object's units replace the scene's for its shape and its placement, and text keeps its own", async () => {
  const { objects, transmitters } = await sceneOf(`
units: mm
objects:
  - {name: a, box: {size: [200, 400, 1 m]}, translation: [1000, 0, 0]}
  - name: b
    units: cm
    wall: {path: [[100, 0, 0], [100, 50, 0]], height: 65, thickness: 20 mm}
    rotation: {axis: [0, 1, 0], angle: 90 deg, about: [100, 0, 0]}
    translation: [0, 0, 10]
  - {name: c, scale: 2, mesh: {units: in, vertices: [[0, 0, 0], [1, 0, 0], [0, 1 m, 0]], triangles: [[0, 1, 2]]}}
transmitters: [{name: t, position: [-1070, 2 cm, 0], harnessLoss: 1.5}]`);
  expect(boundsOf(objects[0].mesh)).toEqual(near([0.9, -0.2, -0.5, 1.1, 0.2, 0.5]));
  expect(boundsOf(objects[1].mesh)).toEqual(near([1, 0, 0.09, 1.65, 0.5, 0.11]));
  expect(objects[1].up).toEqual(near([1, 0, 0]));
  expect(cornersOf(objects[2].mesh)).toEqual([[0, 0, 0, 0.0508, 0, 0, 0, 2, 0]]);
  expect(transmitters).toMatchObject([{ position: [-1.07, 0.02, 0], powerW: 1, harnessLossDb: 1.5 }]);
});

test("a mesh file's unit is the stated one, else its format's, else its object's, else the scene's", async () => {
  const mesh = { positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0), indices: Uint32Array.of(0, 1, 2) };
  const read = vi.fn(
    async (file: string): Promise<MeshFile> => ({ mesh, parts: [], unit: file === "a.glb" ? "m" : undefined }),
  );
  const objects = [
    { name: "stated", mesh: { file: "a.glb", units: "in" } },
    { name: "format", mesh: { file: "a.glb" } },
    { name: "format, not object", units: "cm", mesh: { file: "a.glb" } },
    { name: "object", units: "cm", mesh: { file: "a.stl" } },
    { name: "scene", mesh: { file: "./a.stl" } },
  ];
  const { scene, warnings } = await parseScene({ units: "mm", objects }, { readMesh: cachedMeshReader(read) });
  expect(scene.objects.map((object) => object.mesh.positions[3])).toEqual([0.0254, 1, 1, 0.01, 0.001]);
  expect(warnings).toEqual([
    { code: "mesh-units", message: expect.stringContaining("objects.format, not object.mesh") },
  ]);
  expect(read).toHaveBeenCalledTimes(2);
});

test("a mesh file is found from the scene's folder, with either slash", async () => {
  save("models/cad/Bus.OBJ", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
  const { scene } = await loadScene(
    save("models/s.yaml", "objects:\n  - name: bus\n    mesh:\n      file: cad\\Bus.OBJ"),
  );
  expect(cornersOf(scene.objects[0].mesh)).toEqual([[0, 0, 0, 1, 0, 0, 0, 1, 0]]);
});

test("probes include both ends, and a plane runs along u first", async () => {
  const { probes } = await sceneOf(`
units: cm
probes:
  - {name: a, points: [[100, 0, 50]]}
  - {name: b, line: {from: [0, 0, 100], to: [100, 0, 0], points: 3}}
  - {name: c, plane: {origin: [100, 100, 100], u: [200, 0, 0], v: [0, 0, 50], points: [3, 2]}}`);
  expect(probes.map((probe) => probe.points.join(" "))).toEqual([
    "1,0,0.5",
    "0,0,1 0.5,0,0.5 1,0,0",
    "1,1,1 2,1,1 3,1,1 1,1,1.5 2,1,1.5 3,1,1.5",
  ]);
});

const [x, z] = [
  [1, 0, 0],
  [0, 0, 1],
];
test.each([
  ["{type: isotropic, axis: [1, 0, 0]}", { type: "isotropic", axis: x, polarization: "linear" }],
  ["{type: half-wave-dipole, axis: [0, 0, 1], size: 30}", { type: "half-wave-dipole", axis: z, sizeM: 0.3 }],
  [
    "{type: huygens, boresight: [0, 0, 1], polarisation: Left-Hand}",
    { type: "huygens", boresight: z, polarization: "lhcp" },
  ],
  [
    "{type: table, boresight: [1, 0, 0], theta: [0, 180], gain: [10 dBi, -20]}",
    { type: "table", boresight: x, thetaDeg: [0, 180], gainDbi: [10, -20] },
  ],
  [
    "{type: cosine, boresight: [1, 0, 0], exponent: 8, backLobe: -30 dB, polarization: RHCP}",
    { type: "cosine", boresight: x, exponent: 8, backLobeDb: -30, polarization: "rhcp" },
  ],
  [
    "{type: helix, boresight: [0, 0, 1], axis: [1, 0, 0], turns: 6, circumference: 1.1, pitch: 12}",
    { type: "helix", boresight: z, axis: x, turns: 6, circumference: 1.1, pitchDeg: 12 },
  ],
])("the antenna %s", async (text, antenna) => {
  const { scene, warnings } = await load(stationWith(text));
  expect([scene.receivers[0].antenna, warnings]).toEqual([antenna, []]);
});

test("a table short of 0° to 180°, and a frequency that has lost its unit, get warnings", async () => {
  const table = "{type: table, boresight: [1, 0, 0], theta: [5, 90], gain: [10, -20]}";
  expect((await load(`${stationWith(table)}\nfrequency: 8.2`)).warnings).toEqual([
    { code: "frequency-units", message: expect.stringContaining("scene.yaml:3:12: frequency: 8.2 Hz is far too low") },
    { code: "pattern-coverage", message: expect.stringContaining("held at 10 dBi below 5° and -20 dBi above 90°") },
  ]);
});

test("names stay as they are written, and anchors can be reused and merged", async () => {
  const { receivers } = await sceneOf(`
receivers:
  - &first {name: 1, position: &at [010, 2, 3]}
  - {name: 007, position: *at}
  - {<<: *first, name: 1.10}
  - {<<: *first, name: true}`);
  expect(receivers.map(({ name }) => name)).toEqual(["1", "007", "1.10", "true"]);
  expect(receivers.map(({ position }) => position)).toEqual(Array(4).fill([10, 2, 3]));
});

const text = "receivers:\n  - name: Süd – 1\n    position: [1, 2, 3]\n";
const json = JSON.stringify({ receivers: [{ name: "Süd – 1", position: [1, 2, 3] }] }, null, "\t");
test.each([
  ["UTF-8 with a mark and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.from(`${text}# `), Buffer.of(0xe9)])],
  ["no-break spaces", Buffer.from(text.replaceAll(" ", "\u00a0"))],
  ["CR alone", Buffer.from(text.replaceAll("\n", "\r"))],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(text.replace("–", "\x96"), "latin1")],
  ["JSON with a mark and tabs", Buffer.from(`\ufeff${json}`)],
])("a scene in %s is read the same", async (_, bytes) => {
  expect((await sceneOf(bytes)).receivers).toMatchObject([{ name: "Süd – 1", position: [1, 2, 3] }]);
});

test("cylinders and spheres take the object's units", async () => {
  const { objects } = await sceneOf(`units: cm
objects:
  - {name: tube, cylinder: {from: [0, 0, 0], to: [0, 0, 50], radius: 10, open: true}}
  - {name: collar, cylinder: {from: [0, 0, 0], to: [0, 0, 1 m], radius: 20, arc: 180 deg, toward: [1, 0, 0]}}
  - {name: tank, units: mm, sphere: {center: [0, 0, 500], radius: 250}}`);
  expect(objects.map(({ mesh }) => [mesh.indices.length / 3, boundsOf(mesh)])).toEqual([
    [120, near([-0.1, -0.1, 0, 0.1, 0.1, 0.5])],
    [60, near([0, -0.2, 0, 0.2, 0.2, 1])],
    [1280, near([-0.25, -0.25, 0.25, 0.25, 0.25, 0.75])],
  ]);
});

const madeOf = (material: string, frequency = "8.2 GHz") =>
  load(`units: mm\nfrequency: ${frequency}\nobjects: [{name: a, box: {size: [9, 9, 9]}, material: ${material}}]`);
const CURVE = "{reflectionLoss: [{frequency: 2 GHz, loss: 10}, {frequency: 18 GHz, loss: 25 dB}]}";

test.each([
  ["PEC", undefined],
  ["Aluminum", { type: "conductor", conductivitySPerM: 3.5e7 }],
  ["{conductivity: 2e4 S/m}", { type: "conductor", conductivitySPerM: 2e4 }],
  ["{reflectionLoss: 20 dB}", { type: "absorber", reflectionLossDb: 20 }],
  [
    CURVE,
    {
      type: "absorber",
      reflectionLossDb: [
        { frequencyHz: 2e9, lossDb: 10 },
        { frequencyHz: 18e9, lossDb: 25 },
      ],
    },
  ],
  [
    "{layer: {thickness: 2, permittivity: 9, conductivity: 0.5, magneticLossTangent: 0.3}}",
    {
      type: "layer",
      thicknessM: 0.002,
      permittivity: 9,
      lossTangent: 0,
      conductivitySPerM: 0.5,
      permeability: 1,
      magneticLossTangent: 0.3,
    },
  ],
])("the material %s is read", async (text, material) => {
  const { scene, warnings } = await madeOf(text);
  expect([scene.objects[0].material, warnings]).toEqual([material, []]);
});

test.each([
  [CURVE, "[2 GHz, 18 GHz]", []],
  [CURVE, "[8 GHz, 54 GHz]", [["material-coverage", "objects.a.material: the loss is given from 2 GHz to 18 GHz"]]],
  [CURVE, "400 MHz", [["material-coverage", "held at 0.4 GHz"]]],
  ["cfrp", "400 MHz", []],
  ["{conductivity: 35}", "[400 MHz, 54 GHz]", [["poor-conductor", "the skin depth is 4.25 mm"]]],
])("%s at %s warns only outside what it describes", async (material, frequency, expected) => {
  const { warnings } = await madeOf(material, frequency);
  expect(warnings).toEqual(expected.map(([code, text]) => ({ code, message: expect.stringContaining(text) })));
});

test("the example on the page of materials loads", async () => {
  const page = readFileSync(new URL("../../../docs/materials.md", import.meta.url), "utf8");
  const { objects } = await sceneOf(page.split("```yaml")[1].split("```")[0]);
  expect(objects.map(({ material }) => material?.type)).toEqual(["conductor", "conductor", "absorber", "layer"]);
});
