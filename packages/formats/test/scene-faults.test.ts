import { dirname } from "node:path";
import { InputError } from "@baffletrace/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseScene } from "../src/index.ts";
import { loadScene, refusalOf, save } from "./support.ts";

const faultIn = (text: string | Uint8Array, name = "s.yaml") => refusalOf(loadScene(save(name, text)));
const object = (keys: string) => `objects: [{name: a, ${keys}}]`;
const antenna = (keys: string) => `receivers: [{name: r, position: [0, 0, 0], antenna: {${keys}}}]`;
const cylinder = (keys: string) => object(`cylinder: {from: [0, 0, 0], to: [0, 0, 1], radius: 1, ${keys}}`);
const material = (value: string) => object(`box: {size: [1, 1, 1]}, material: ${value}`);
const TRIANGLE = "[[0, 0, 0], [1, 0, 0], [0, 1, 0]]";

test("every fault is given once, in order, with its line, column and path", async () => {
  const message = await faultIn(`solver: {method: knife-egde}
objects:
  - name: baffle
    wall:
      path: [[0, 0, 0], [1, 0]]
      heigth: 0.65
transmitters:
  - name: x
    power: 3 dbmm
`);
  expect(message.split("\n")).toEqual([
    's.yaml:1:18: solver.method: unknown method "knife-egde"; did you mean "knife-edge"?',
    "s.yaml:5:25: objects.baffle.wall.path.1: expected 3 lengths, [x, y, z], not a list of 2",
    's.yaml:6:7: objects.baffle.wall: unknown key "heigth"; did you mean "height"?',
    "s.yaml:8:5: transmitters.x.position: is missing",
    's.yaml:9:12: transmitters.x.power: unknown unit "dbmm"; did you mean "dBm"?',
  ]);
});

test("faults found while building have their places too", async () => {
  const message = await faultIn(`objects:
  - name: a
    plate: [[0, 0, 0], [1, 0, 0], [2, 0, 0]]
  - name: b
    mesh: {file: gone.stl}
`);
  expect(message.split("\n")).toEqual([
    "s.yaml:3:12: objects.a.plate: the plate has no area: its corners lie on one line",
    "s.yaml:5:11: objects.b.mesh: gone.stl: no such file",
  ]);
});

test("JSON has places, and a plain object has paths", async () => {
  expect(await faultIn('{\n\t"units": "mn"\n}', "s.json")).toMatch(/^s.json:2:11: units: unknown unit "mn"/);
  expect(await faultIn('{"units": "m",\n "units": "mm"}', "s.json")).toBe("s.json:2:2: this key is given twice");
  expect(await faultIn('{"units": "m",\n "objects": [', "s.json")).toMatch(/^s.json:2:\d+: /);
  expect(await refusalOf(parseScene({ solver: { depth: 1001 } }, { name: "mine" }))).toBe(
    "mine: solver.depth: must be at most 1000, not 1001",
  );
});

test.each([
  ["", "the file is empty"],
  ["# nothing", "the scene is empty"],
  ["- 1", "1:1: expected keys with values, not a list of 1"],
  ["\0\0\0\x01", "is not text"],
  ["units: m\nunits: mm", "2:1: this key is given twice"],
  ["units: m\n---\nunits: mm", "a second starts here"],
  ["solver:\n\tdepth: 1", "not tabs"],
  ["// note\nunits: m", '1:1: expected "key: value" on this line'],
  ["units: *m", "1:8: no anchor &m"],
  ["units: !metric m", "1:8: Unresolved tag"],
  ["version: 2\nnewKey: 1", "1:10: version: this scene is version 2"],
  ["colour: red", 'unknown key "colour"'],
  ["frequency: .nan", "frequency: expected a frequency"],
  ["frequency: [1 GHz, -1]", "frequency.1: a frequency must be above 0"],
  ["frequency: {from: 1 GHz, to: 2 GHz, ponts: 3}", 'did you mean "points"'],
  ["frequency: {from: 1 GHz, to: 2 GHz, points: 1}", "at least 2 points"],
  ["frequency: {from: 1 GHz, to: 2 GHz, points: 1e9}", "1,000,000,000 frequencies are over the limit of 100,000"],
  ["solver: {depth: 1.5}", "expected a whole number, not 1.5"],
  ["solver: {prune: 2}", "must be at most 1"],
  [object("baffle: true"), "objects.a: needs one of the keys plate, box, wall, cylinder, sphere, mesh"],
  [object(`plat: ${TRIANGLE}`), 'did you mean "plate"'],
  [object(`plate: ${TRIANGLE}, box: {size: [1, 1, 1]}`), "has plate and box"],
  [object("box: {size: [1, -1 cm, 1]}"), "size.1: cannot be negative"],
  [object("box: {size: [1, .inf, 1]}"), "not Infinity"],
  [object("box: {size: [1, 1e200, 1]}"), "over the limit"],
  [object("box: {size: [1, 1, 1]}, scale: 1e300"), "reaches past the limit"],
  [object("box: {size: [1, 1, 1]}, scale: [1, 0, 1]"), "scale.1: cannot be zero"],
  [object("box: {size: [1, 1, 1]}, rotation: 90"), "expected [x, y, z] in degrees, or {axis, angle}, not 90"],
  [object("box: {size: [1, 1, 1]}, rotation: {axis: [0, 0, 0], angle: 1}"), "rotation.axis: a direction needs"],
  [object(`wall: {path: ${TRIANGLE}, height: 0}`), "height: must be above 0"],
  [object(`wall: {path: ${TRIANGLE}, height: 1,5}`), 'unknown key "5"'],
  [
    object(`mesh: {vertices: ${TRIANGLE}, triangles: [[1, 2, 3]]}`),
    "triangles.0: the vertices are numbered from 0 to 2",
  ],
  [object(`mesh: {vertices: ${TRIANGLE}}`), "needs one of the keys file, triangles"],
  [object("cylinder: {from: [0, 0, 1], to: [0, 0, 100 cm], radius: 1}"), "two ends, from and to, must differ"],
  [cylinder("facets: 2"), "360° of a cylinder needs a whole number of facets, at least 3"],
  [cylinder("facets: 1e6"), "facets: must be at most 5000"],
  [cylinder("open: top"), 'open: unknown end "top"'],
  [cylinder("arc: 90"), "an arc needs toward"],
  [cylinder("toward: [1, 0, 0]"), "there is no arc"],
  [cylinder("arc: 400, toward: [1, 0, 0]"), "arc: must be at most 360"],
  [cylinder("arc: 90, toward: [0, 0, -2]"), "cannot lie along the axis"],
  [cylinder("arc: 90, toward: [1, 0, 0], open: false"), "open: an arc is a sheet"],
  [object("sphere: {radius: 0}"), "radius: must be above 0"],
  [object("sphere: {radius: 1, facets: 8}"), "facets: must be at least 20"],
  [material("alumnium"), 'objects.a.material: unknown material "alumnium"; did you mean "alumin'],
  [material("20"), "expected a name such as aluminium, or one of the keys"],
  [material("{}"), "needs one of the keys conductivity, reflectionLoss, layer"],
  [material("{conductivty: 1e4}"), 'did you mean "conductivity"'],
  [material("{conductivity: 0}"), "conductivity: must be above 0"],
  [material("{conductivity: 35 MS/m}"), 'unknown unit "MS/m"'],
  [material("{conductivity: 1e4, reflectionLoss: 3}"), "takes only one of them"],
  [material("{reflectionLoss: -20 dB}"), "reflectionLoss: a loss is zero or positive"],
  [material("{reflectionLoss: []}"), "needs at least 1"],
  [
    material("{reflectionLoss: [{frequency: 2 GHz, loss: 9}, {frequency: 1 GHz, loss: 9}]}"),
    "1.frequency: the frequencies must rise",
  ],
  [material("{layer: {thickness: 1 mm, permittivity: 3}}"), "needs one of the keys lossTangent, conductivity"],
  [material("{layer: {thickness: 1 mm, permittivity: 2.6e-11, lossTangent: 0}}"), "permittivity: must be at least 1"],
  [material("{layer: {thickness: 1 mm, permittivity: 3, lossTangent: 0, permeability: 1.3e-6}}"), "relative to vacuum"],
  [object("mesh: {file: a.dwg}"), "must end in .stl, .obj, .glb, .gltf"],
  ["receivers: [{name: 1, position: &p [0, 0, 0]}, {name: '1', position: *p}]", 'receivers.1.name: "1" is used twice'],
  ["receivers: [{name: r, position: [0, 0, 0], harnessLoss: -2 dB}]", "a loss is zero or positive"],
  [antenna("type: dipol"), 'antenna.type: unknown antenna type "dipol"; did you mean "dipole"?'],
  [antenna("axis: [0, 0, 1]"), "antenna.type: needs to be one of isotropic, dipole"],
  [antenna("type: dipole"), "antenna.axis: is missing"],
  [antenna("type: huygens, boresight: [1, 0, 0]"), "needs an axis"],
  [antenna("type: isotropic, polarization: linear"), "needs an axis"],
  [antenna("type: isotropic, polarization: rhcp, polarisation: lhcp"), "has both"],
  [antenna("type: huygens, boresight: [1, 0, 0], axis: [-2, 0, 0]"), "along its boresight"],
  [antenna("type: table, boresight: [1, 0, 0], theta: [0, 90, 90], gain: [1, 2, 3]"), "theta.2: the angles must rise"],
  [antenna("type: table, boresight: [1, 0, 0], theta: [0, 190], gain: [1, 2]"), "theta.1: must be at most 180"],
  [antenna("type: table, boresight: [1, 0, 0], theta: [0, 180], gain: [1]"), "gain: has 1 values for 2 angles"],
  [antenna("type: cosine, boresight: [1, 0, 0], exponent: 2, backLobe: 30"), "so it is negative"],
  ["probes: [{name: p, plane: {origin: [0, 0, 0], u: [1, 0, 0], v: [2, 0, 0], points: [2, 2]}}]", "zero or parallel"],
  [
    "probes: [{name: p, plane: {origin: [0, 0, 0], u: [1, 0, 0], v: [0, 1, 0], points: [1e6, 1e6]}}]",
    "probe points are over",
  ],
])("%j is refused in one line", async (text, cause) => {
  const message = await faultIn(text);
  expect(message).toContain(cause);
  expect(message).toMatch(/^s\.yaml:.*$/);
});

test("aliases and nesting that would exhaust memory are refused", async () => {
  const levels = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  expect(await faultIn(["a0: &a0 [1]", ...levels].join("\n"))).toContain("aliases expand past the limit");
  expect(await faultIn("objects: &self [*self]")).toMatch(/nesting|aliases/);
  expect(await faultIn(`objects: ${"[".repeat(20_000)}${"]".repeat(20_000)}`)).toContain("nesting");
});

test("a folder is not a scene, and a flood of faults is cut short", async () => {
  expect(await refusalOf(loadScene(dirname(save("folder/x", ""))))).toBe("folder: is a folder, not a file");
  const lines = (await faultIn(`frequency: [${Array(50).fill(0)}]`)).split("\n");
  expect([lines.length, lines[20]]).toEqual([21, "s.yaml: and 30 more"]);
});

test("any value in any place gives a scene or an InputError", async () => {
  const valid = `{"frequency": {"from": 1e9, "to": 2e9, "points": 2}, "solver": {"depth": 1},
    "objects": [{"name": "a", "wall": {"path": ${TRIANGLE}, "height": 1}, "rotation": {"axis": [0, 0, 1], "angle": 9}},
      {"name": "b", "mesh": {"vertices": ${TRIANGLE}, "triangles": [[0, 1, 2]]}, "scale": [1, 2, 3]}],
    "receivers": [{"name": "r", "position": [0, 0, 0],
      "antenna": {"type": "table", "boresight": [1, 0, 0], "theta": [0, 180], "gain": [0, 0], "size": 1}}],
    "probes": [{"name": "p", "plane": {"origin": [0, 0, 0], "u": [1, 0, 0], "v": [0, 1, 0], "points": [2, 2]}}]}`;
  const replacement = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, Number.NaN, 0, -1, "", [], {}),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(110), replacement, async (place, other) => {
      let seen = 0;
      const data = JSON.parse(valid, (_, value) => (seen++ === place ? other : value));
      await parseScene(data).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    { seed: 2, numRuns: 1500 },
  );
});

test.each([
  object(String.raw`mesh: {file: "C:\Users\me\bus.stl"}`),
  object(String.raw`mesh: {file: "cad\new\bus.stl"}`),
  antenna(String.raw`type: file, file: "patterns\feed.ffs"`),
])("a Windows path in double quotes is explained: %s", async (text) => {
  expect(await faultIn(text)).toMatch(/^s\.yaml:1:\d+: .*a backslash starts an escape/);
});
