import { InputError } from "@baffletrace/core";
import { parseDocument, validateScene } from "@baffletrace/formats";
import { describe, expect, test } from "vitest";
import { parseDifference, parseValue, SceneVariants } from "../src/vary/index.ts";

const SCENE = `
units: cm
frequency: 8.2 GHz
requiredMargin: late
objects:
  - {name: baffle, baffle: true, wall: {path: [[0, -100, 0], [0, 100, 0]], height: 0.65 m}}
  - {name: panel, box: {size: [1, 1, 1]}, material: {reflectionLoss: 10 dB}}
  - {name: panel.1, units: mm, scale: 2, box: {size: [10, 20, 30]}, material: copper}
  - {name: shard, mesh: {units: in, vertices: [[0, 0, 9], [1, 0, 9], [0, 1, 9]], triangles: [[0, 1, 2]]}}
transmitters:
  - {name: tx, position: &spot [-107, 0, 49], power: 30 dBm, antenna: {type: cosine, boresight: [1, 0, 0], exponent: 2}}
receivers:
  - name: rx
    position: *spot
    keepOut: {halfAngle: 9 deg, axis: [1, 0, 0], scan: {about: [0, 0, 1], from: -50 deg, to: -10 deg}}
    channels: [{name: a, center: 4.4 GHz, bandwidth: 1 MHz, limit: -160 dBW}]
`;

function variants(): SceneVariants {
  const document = parseDocument(SCENE, "scene.yaml");
  return new SceneVariants({ document, spec: validateScene(document), build: {} });
}

describe("a path", () => {
  test.each([
    ["objects.baffle.wall.height", "cm", 65],
    ["objects.0.wall.thickness", "cm", 0],
    ["objects.baffle.wall.path.1.y", "cm", 100],
    ["objects.baffle.wall.up.2", "", 1],
    ["objects.panel.rotation.2", "deg", 0],
    ["objects.panel.scale", "", 1],
    ["objects.panel.1.scale.0", "", 2],
    ["objects.panel.1.box.size.1", "mm", 20],
    ["objects.panel.material.reflectionLoss", "dB", 10],
    ["objects.shard.mesh.vertices.0.2", "in", 9],
    ["receivers.rx.keepOut.scan.from", "deg", -50],
    ["frequency", "Hz", 8.2e9],
    ["requiredMargin", "dB", 6],
    ["solver.depth", "", 1000],
    ["transmitters.tx.power", "W", 1],
    ["transmitters.tx.antenna.boresight.theta", "deg", 90],
    ["transmitters.tx.antenna.backLobe", "dB", null],
    ["receivers.rx.antenna.size", "cm", null],
    ["receivers.rx.harnessLoss", "dB", 0],
    ["receivers.rx.channels.a.limit", "dBW", -160],
  ])("%s is in %j and starts at %s", (path, unit, nominal) => {
    expect(variants().variables([path])).toEqual([{ path, unit, nominal }]);
  });

  test.each([
    ["objects.bafle.wall.height", 'unknown name "bafle"; did you mean "baffle"?'],
    ["baffle.wall.height", 'did you mean "objects.baffle.wall.height"?'],
    ["objects.baffle.wall.hieght", 'did you mean "height"?'],
    ["objects.baffle.wal.height", 'did you mean "wall"?'],
    ["objects.baffle.wall", "go on with .path or .height"],
    ["objects.baffle.wall.height.0", "height is one value"],
    ["objects.baffle.name", "is text"],
    ["objects.baffle.baffle", "expected true or false"],
    ["objects.panel.rotation.angle", "has no rotation {axis, angle}"],
    ["receivers.rx.position.3", "numbered from 0 to 2"],
    ["receivers.length", 'unknown name "length"'],
    ["probes.0.points", "the list is empty"],
    ["__proto__.polluted", "is not a key"],
    ["solver.constructor.prototype.x", "is not a key"],
    ["toString", 'unknown key "toString"'],
    ["", "is not a key"],
  ])("%j is refused", (path, cause) => {
    expect(() => variants().variables([path])).toThrow(InputError);
    expect(() => variants().variables([path])).toThrow(cause);
  });

  test("cannot be varied twice under two spellings", () => {
    const aim = "transmitters.tx.antenna.boresight";
    expect(() => variants().variables(["receivers.rx.position.2", "receivers.0.position.z"])).toThrow("already varied");
    expect(() => variants().variables([`${aim}.0`, `${aim}.phi`])).toThrow("already varied");
    expect(variants().variables([`${aim}.theta`, `${aim}.phi`])).toHaveLength(2);
  });
});

describe("a value", () => {
  test.each([
    ["cm", "0.07 m", 7],
    ["m", "1 in", 0.0254],
    ["mm", "12", 12],
    ["Hz", "8.2GHz", 8.2e9],
    ["deg", "-30°", -30],
    ["W", "40 dBm", 10],
    ["dBW", "-130 dBm", -160],
    ["", "1e-3", 0.001],
  ])("in %j written %j is %d", (unit, text, value) => {
    expect(parseValue({ unit }, text)).toBe(value);
  });

  test("of the wrong kind is refused", () => {
    expect(() => parseValue({ unit: "m" }, "3 GHz")).toThrow("unknown unit");
    expect(() => parseValue({ unit: "" }, "3 m")).toThrow("has no unit");
    expect(() => parseValue({ unit: "W" }, "3 MW")).toThrow("megawatts");
    expect(() => parseValue({ unit: "m" }, Number.NaN)).toThrow("finite");
  });

  test("that is a difference of levels has no offset", () => {
    expect(parseDifference({ unit: "dBW" }, "3 dBm")).toBe(3);
    expect(parseDifference({ unit: "dBi" }, "3 dB")).toBe(3);
  });
});

describe("a varied scene", () => {
  test("changes one end of an alias and not the other", async () => {
    const { scene } = await variants().buildAt({ "receivers.rx.position.0": 108 });
    expect(scene.receivers[0].position).toEqual([1.08, 0, 0.49]);
    expect(scene.transmitters[0].position).toEqual([-1.07, 0, 0.49]);
  });

  test("takes several parts of one default, both angles of a direction, and a level", () => {
    const { spec } = variants().sourceAt({
      "objects.panel.translation.0": 1,
      "objects.panel.translation.2": 3,
      "transmitters.tx.antenna.boresight.phi": 90,
      "transmitters.tx.antenna.boresight.theta": 30,
      "receivers.rx.channels.a.limit": -150,
    });
    expect(spec.objects[1].translation).toEqual([1, 0, 3]);
    expect(spec.transmitters[0].antenna).toMatchObject({ boresight: [0, expect.closeTo(0.5), expect.closeTo(0.866)] });
    expect(spec.receivers[0].channels[0].limit).toEqual({ db: -120, unit: "dBm" });
  });

  test("keeps the very meshes, materials and antennas that did not change", async () => {
    const scenes = variants();
    const at = async (step: number) => {
      const changes = { "objects.baffle.wall.height": step, "objects.panel.material.reflectionLoss": step };
      return (await scenes.buildAt({ ...changes, "transmitters.tx.position.0": step })).scene;
    };
    const [a, b] = [await at(10), await at(20)];
    expect(a.objects.map(({ mesh }, i) => mesh === b.objects[i].mesh)).toEqual([false, true, true, true]);
    expect(b.objects[1].material).toEqual({ type: "absorber", reflectionLossDb: 20 });
    expect(b.objects[2].material).toBe(a.objects[2].material);
    expect(b.transmitters[0].antenna).toBe(a.transmitters[0].antenna);
  });

  test("that is not valid is refused at its place in the file", () => {
    expect(() => variants().sourceAt({ "objects.baffle.wall.height": -1 })).toThrow(
      "scene.yaml:6:84: objects.baffle.wall.height: must be above 0",
    );
  });
});
