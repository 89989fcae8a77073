// `optimize` in the built program, on the example scene.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folder, run, save } from "../packages/api/test/support.ts";

const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const optimize = (...args) =>
  spawnSync(process.execPath, [inCheckout("dist/main.js"), "optimize", ...args], { cwd: folder, encoding: "utf8" });

const EXAMPLE = inCheckout("scenes/smallest-baffle.yaml");
const HEIGHT = "objects.baffle.wall.height";
const VARY = ["--vary", `${HEIGHT}=50cm:90cm`];
const QUICK = [...VARY, "--method", "knife-edge"];

test("the example's baffle holds a millimetre each way, and one a little lower does not", async () => {
  const flags = ["--attenuation", "15", "--method", "utd", "--json", "--write-scene", "best.yaml"];
  const { status, stdout } = optimize(EXAMPLE, ...VARY, ...flags);
  const { met, values } = JSON.parse(stdout);
  expect([status, met]).toEqual([0, true]);
  const text = readFileSync(EXAMPLE, "utf8");
  expect(readFileSync(join(folder, "best.yaml"), "utf8")).toBe(text.replace("65 cm", values[HEIGHT]));

  const holdsAt = async (changeM) => {
    const built = save("built.yaml", text.replace("65 cm", values[HEIGHT] + changeM));
    const { links, warnings } = await run(built, { method: "utd" });
    expect(warnings.map(({ code }) => code)).not.toContain("keep-out");
    return links.every(({ baffleAttenuationDb }) => baffleAttenuationDb >= 15);
  };
  for (const changeM of [-0.001, -0.0005, 0, 0.0005, 0.001]) expect(await holdsAt(changeM)).toBe(true);
  expect(await holdsAt(-0.0012)).toBe(false);
});

test("a target that the field of view forbids exits with 1, and names the path and the cone", () => {
  const { status, stdout } = optimize(EXAMPLE, ...QUICK, "--attenuation", "20 dB", "--tolerance", `${HEIGHT}=2mm`);
  expect(status).toBe(1);
  // The wing from [0, 0.25] to [-0.3, 0.75] comes within 1.0461 m of the helix, where 15° is 0.2803 m up.
  expect(stdout).toMatch(/^Best found +objects.baffle.wall.height = 0\.768\d* ± 0.002 m$/m);
  expect(stdout).toMatch(/^Strongest path +D by baffle/m);
  expect(stdout).toContain('"baffle" enters keep-out cone "earth" of "x-band"');
  expect(stdout).toContain("NOT MET");
});

test("the example meets its RFC margin", () => {
  const { status, stdout } = optimize(EXAMPLE, ...QUICK, "--rfc", "--required-margin", "25");
  expect(status).toBe(0);
  expect(stdout).toMatch(/x-band to mws\/K at 24\.\d+ GHz: margin 25\.0\d dB, 25\.00 dB required/);
});

test("a scene that is written elsewhere finds its mesh, whose exempt part stays exempt", async () => {
  save("mast.obj", "o tip\nv -1.2 -0.1 2\nv -1 -0.1 2\nv -1.1 0.1 2\nf 1 2 3\n");
  const text = readFileSync(EXAMPLE, "utf8")
    .replace(
      "objects:\n",
      "objects:\n  - { name: mast, mesh: { file: mast.obj, parts: [{ name: tip, material: cfrp }] } }\n",
    )
    .replace("name: earth,", "name: earth, except: mast/tip,");
  mkdirSync(join(folder, "out"));
  const args = [save("mast.yaml", text), ...QUICK, "--attenuation", "15", "--write-scene", "out/best.json"];
  expect(optimize(...args)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("warning") });
  expect((await run(join(folder, "out/best.json"), { method: "knife-edge" })).warnings).toEqual([]);
  expect(optimize(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
  expect(optimize(...args.with(-1, "mast.yaml"), "--force").stderr).toContain("is an input");
});

test.each([
  [["--vary", `${HEIGHT}=0.5:0.9:0.1`, "--attenuation", "15"], "PATH=FROM:TO, with no step"],
  [[...VARY, ...VARY, "--attenuation", "15"], "already varied"],
  [VARY, "give one target"],
])("%j is a usage error", (args, message) => {
  expect(optimize(EXAMPLE, ...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
