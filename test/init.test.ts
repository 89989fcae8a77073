import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { baffletrace, folder, json, root } from "./support/program.ts";

const bus = join(root, "scenes", "tutorial", "bus.stl");
const textOf = (file: string) => readFileSync(join(folder, file), "utf8");

describe("init", () => {
  test("writes a scene that runs with no warning, also with its probe, and never over another", () => {
    expect(json("init").files).toEqual(["scene.yaml", "baffletrace.schema.json"]);
    const fresh = textOf("scene.yaml");
    expect(fresh).toContain("$schema=./baffletrace.schema.json");
    const edited = fresh.replace(/^# (probes| {2})/gm, "$1");
    writeFileSync(join(folder, "scene.yaml"), edited);
    const { links, fields, warnings } = json("run", "scene.yaml", "--method=utd");
    expect([links[0].baffleAttenuationDb > 10, fields.length, warnings]).toEqual([true, 1, []]);

    expect(baffletrace("init")).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(textOf("scene.yaml")).toBe(edited);
    json("init", "--force");
    expect(textOf("scene.yaml")).toBe(fresh);
  });

  test("puts the antennas over a mesh, whose unit it does not guess", () => {
    mkdirSync(join(folder, "a folder"));
    const scene = join("a folder", "bus.yaml");
    const { status, stderr } = baffletrace("init", scene, "--mesh", bus);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/3000 x 2000 x 1150.*--units/)]);
    expect(json("init", scene, "--mesh", bus, "--units", "mm").meshSizeM).toEqual([3, 2, expect.closeTo(1.15)]);
    const { margins, warnings } = json("rfc", scene, "--method=utd", "--required-margin=0");
    expect(margins[0].status).toBe("met");
    expect(warnings.filter(({ code }) => code !== "mesh-repaired")).toEqual([]);
  });

  test("names a mesh in quotes that take an apostrophe, and a Windows path pasted over it", () => {
    copyFileSync(bus, join(folder, "Ann's bus, #2.stl"));
    json("init", "quoted.yaml", "--mesh", "Ann's bus, #2.stl", "--units", "mm");
    const pasted = textOf("quoted.yaml").replace("Ann", "cad\\new\\Ann");
    expect(parse(pasted).objects[0].mesh.file).toBe("cad\\new\\Ann's bus, #2.stl");
  });
});

describe("the JSON Schema", () => {
  const accepts = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(baffletrace("schema").stdout));

  test.each(readdirSync(join(root, "scenes")).filter((name) => name.endsWith(".yaml")))("accepts %s", (name) => {
    accepts(parse(readFileSync(join(root, "scenes", name), "utf8"), { merge: true }));
    expect(accepts.errors).toBeNull();
  });

  test.each([
    { recievers: [] },
    { receivers: [{ name: "a" }] },
    { receivers: [{ name: "a", position: [0, 0, 0], antenna: { type: "dipole" } }] },
    { objects: [{ name: "a", plate: [0, 1, 2] }] },
  ])("refuses %j", (scene) => {
    expect(accepts(scene)).toBe(false);
  });

  test("may be named by a scene in JSON", () => {
    const scene = { $schema: "./baffletrace.schema.json", frequency: 1e9 };
    const at = (x: number) => [{ name: "a", position: [x, 0, 0] }];
    writeFileSync(join(folder, "named.json"), JSON.stringify({ ...scene, transmitters: at(0), receivers: at(1) }));
    expect(json("run", "named.json", "--method=free-space").links).toHaveLength(1);
  });
});
