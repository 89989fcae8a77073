// The export command, with its files read back.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { exportScene, inspect, type SceneInput } from "../packages/api/src/index.ts";

const program = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "baffletrace-export-"));
afterAll(() => rmSync(folder, { recursive: true }));

const baffletrace = (...args: string[]) =>
  spawnSync(process.execPath, [program, ...args], { cwd: folder, encoding: "utf8" });

let exports = 0;
async function exported(scene: SceneInput, units?: "mm") {
  const out = join(folder, `export-${exports++}`);
  const { files, warnings } = await exportScene(scene, { out, units });
  const text = (file: string) => readFileSync(join(out, file), "utf8");
  return { out, files, text, codes: warnings.map(({ code }) => code) };
}

const bus = { name: "bus", box: { center: [0, 0, -0.25], size: [2, 1, 0.5] } } as const;
const baffle = { name: "baffle", baffle: true, box: { center: [0, 0, 0.15], size: [0.002, 0.8, 0.3] } } as const;
const dipole = { name: "tx", position: [-0.5, 0, 0.07], antenna: { type: "dipole", axis: [0, 2, 0] } } as const;
const SCENE: SceneInput = {
  frequency: "1 GHz",
  objects: [bus, baffle],
  transmitters: [{ ...dipole, power: "40 dBm" }],
  probes: [{ name: "cut", line: { from: [0.5, 0, 0.1], to: [0.5, 0, 0.3], points: 3 } }],
};

test("the STL files hold the structure with and without its baffles, in the unit asked for", async () => {
  const { out, codes } = await exported(SCENE, "mm");
  expect(codes).toEqual([]);
  const read = (file: string) => inspect(join(out, file));
  expect(await read("with-baffles.stl")).toMatchObject({
    triangles: 24,
    min: [-1000, -500, -500],
    max: [1000, 500, 300],
  });
  expect(await read("without-baffles.stl")).toMatchObject({ triangles: 12, max: [1000, 500, 0] });
  expect(await read("objects/2-baffle.stl")).toMatchObject({ triangles: 12, size: [2, 800, 300] });
});

test("the lists give each antenna's place, power and directions, and each probe's points", async () => {
  const antenna = { type: "helix", boresight: [-3, 0, 0], axis: [1, 0, 1], turns: 5 } as const;
  const { text } = await exported(
    { ...SCENE, receivers: [{ name: "rx", position: [1, 0, 1], antenna, harnessLoss: 2 }] },
    "mm",
  );
  expect(text("antennas.csv").split("\n").slice(1)).toEqual([
    "tx,transmitter,-500,0,70,dipole,linear,10,0,,,,,,0,1,0,90,90",
    "rx,receiver,1000,0,1000,helix,rhcp,,2,-1,0,0,90,180,0,0,1,0,0",
    "",
  ]);
  expect(text("probes.csv")).toBe("probe,x [mm],y [mm],z [mm]\ncut,500,0,100\ncut,500,0,200\ncut,500,0,300\n");
  expect(text("probes/1-cut.txt")).toBe("500 0 100\n500 0 200\n500 0 300\n");
});

test("names stay text in file names, spreadsheets and scripts", async () => {
  const names = ["../../up", "CON", "con", '=1+1,"x"', "天线", "x".repeat(300)];
  const plain = await exported(SCENE);
  const { files, text } = await exported({
    ...SCENE,
    objects: names.map((name) => ({ ...bus, name })),
    transmitters: names.map((name) => ({ ...dipole, name })),
  });
  expect(files.filter((file) => file.startsWith("objects/"))).toEqual(
    ["1-up", "2-CON", "3-con", "4-1-1-x", "5", `6-${"x".repeat(38)}`].map((stem) => `objects/${stem}.stl`),
  );
  expect(text("antennas.csv")).toContain(`\n"'=1+1,""x""",transmitter,`);
  expect(JSON.parse(text("openems/model.json")).sources[3]).toMatchObject({ name: names[3], csvCell: `"'=1+1,""x"""` });
  for (const script of files.filter((file) => file.endsWith(".py"))) expect(text(script)).toBe(plain.text(script));
});

test.each<[SceneInput, string[]]>([
  [{ objects: [{ ...bus, material: { reflectionLoss: 20 } }] }, ["export-material", "openems-material"]],
  [{ objects: [baffle] }, ["export-empty"]],
  [{ objects: [{ ...bus, translation: [5000.0001, 0, 0] }] }, ["far-away", "export-precision", "openems-size"]],
  [{ transmitters: [{ name: "tx", position: [0, 0, 1] }] }, ["openems-antenna"]],
  [{ receivers: [{ name: "rx", position: [0, 0, 1] }] }, ["openems-receiver"]],
  [{ frequency: "90 GHz" }, ["openems-size"]],
  [{ probes: [] }, ["openems-skipped"]],
])("what cannot be exported faithfully is said: %j", async (change, expected) => {
  const { codes, text } = await exported({ ...SCENE, ...change });
  expect(codes).toEqual(expected);
  expect(JSON.parse(text("export.json")).warnings).toHaveLength(expected.length);
});

test("nothing is replaced without --force, and files of an earlier scene are pointed out", () => {
  writeFileSync(join(folder, "craft.json"), JSON.stringify(SCENE));
  const out = join(folder, "craft-export");
  const first = baffletrace("export", "craft.json", "--json");
  expect(first.status, first.stderr).toBe(0);
  for (const file of JSON.parse(first.stdout).files) expect(existsSync(join(out, file)), file).toBe(true);

  rmSync(join(out, "with-baffles.stl"));
  writeFileSync(join(out, "probes.csv"), "mine");
  expect(baffletrace("export", "craft.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(readFileSync(join(out, "probes.csv"), "utf8")).toBe("mine");
  expect(readdirSync(out)).not.toContain("with-baffles.stl");

  writeFileSync(join(folder, "craft.json"), JSON.stringify({ ...SCENE, objects: [bus] }));
  const forced = baffletrace("export", "craft.json", "--force");
  expect(forced).toMatchObject({ status: 0, stderr: expect.stringContaining("export: objects/2-baffle.stl") });
});

test("a mesh that the scene reads is not replaced, even with force", async () => {
  const { out } = await exported(SCENE);
  const scene = { objects: [{ name: "all", mesh: { file: join(out, "with-baffles.stl") } }] };
  await expect(exportScene(scene, { out, force: true })).rejects.toThrow("is an input of this command");
});

test("an empty scene, a misspelt option and a file in the folder's place are refused", async () => {
  const out = join(folder, "taken");
  writeFileSync(out, "");
  await expect(exportScene({}, { out })).rejects.toThrow("the scene holds nothing to export");
  await expect(exportScene(SCENE, { out, unit: "mm" } as object)).rejects.toThrow('unknown option "unit"');
  await expect(exportScene(SCENE, { out })).rejects.toThrow("cannot be made a folder");
});
