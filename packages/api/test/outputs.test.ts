// The files that a run writes.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import type { RunOptions, SceneInput } from "../src/index.ts";
import { compare, folder, friisDb, OPEN, run, SEALED, save, wavelengthM } from "./support.ts";

const at = (name: string) => join(folder, name);
const linesOf = (name: string) => readFileSync(at(name), "utf8").split("\n");

it("writes links and fields that compare back exactly", async () => {
  const scene: SceneInput = {
    ...OPEN,
    frequency: [9e9, 8e9],
    transmitters: [
      { name: "=cmd()", position: [0, 0, 0], power: 5 },
      { name: "near", position: [0, 0, 3] },
    ],
    probes: [
      {
        name: "cut",
        points: [
          [1, 0, 0],
          [3, 1, 0],
        ],
      },
    ],
  };
  await run(scene, { csv: at("links.csv"), fieldsCsv: at("fields.csv"), touchstone: at("matrix.s4p") });
  const [header, first] = linesOf("links.csv").map((line) => line.split(","));
  expect(header.slice(0, 4)).toEqual(["transmitter", "receiver", "frequencyHz", "couplingDb"]);
  expect([...first.slice(0, 3), Number(first[3])]).toEqual([
    "'=cmd()",
    "near",
    "9000000000",
    expect.closeTo(friisDb(2, 9e9), 5),
  ]);
  for (const name of ["links.csv", "fields.csv", "matrix.s4p"]) {
    expect(await compare(scene, at(name), { toleranceDb: 1e-9 }), name).toMatchObject({
      points: 8,
      pass: true,
      warnings: [],
    });
  }
});

it("leaves a cell empty where no path was found, and says which zeros of a Touchstone file are unknown", async () => {
  const { warnings } = await run(SEALED, { csv: at("sealed.csv"), touchstone: at("sealed.s3p") });
  expect(linesOf("sealed.csv")[2]).toMatch(/^tx,far,8200000000,,,,/);
  for (const said of ["No path was found for S3,1", "Reflections, and coupling between two"]) {
    expect(warnings.map(({ message }) => message).join()).toContain(said);
    expect(linesOf("sealed.s3p").join()).toContain(`! ${said}`);
  }
});

it("replaces a file only when forced, and an input never", async () => {
  const old = save("old.csv", "old");
  await expect(run(OPEN, { csv: old })).rejects.toThrow("already exists; add --force");
  expect(linesOf("old.csv")).toEqual(["old"]);
  await run(OPEN, { csv: old, force: true });
  expect(linesOf("old.csv")).toHaveLength(4);

  const mesh = save("part.obj", "v 5 0 0\nv 5 1 0\nv 5 0 1\nf 1 2 3\n");
  const pattern = save("gain.csv", "theta [deg],gain [dBi]\n0,0\n90,0\n180,0\n");
  const transmitters = [{ name: "tx", position: [0, 0, 0], antenna: { type: "file", file: "gain.csv" } }];
  const scene = save(
    "scene.json",
    JSON.stringify({ ...OPEN, transmitters, objects: [{ name: "a", mesh: { file: "part.obj" } }] }),
  );
  symlinkSync(folder, at("alias"), "junction");
  for (const csv of [scene, mesh, pattern, at("alias/scene.json")]) {
    await expect(run(scene, { csv, force: true })).rejects.toThrow("is an input");
  }
});

it.each<[RunOptions, string]>([
  [{ csv: at("a.csv"), touchstone: at("a.s2p") }, "must end in .s3p"],
  [{ csv: at("a.s3p"), touchstone: at("a.s3p") }, "two outputs"],
  [{ csv: at("absent/a.csv") }, "its folder does not exist"],
  [{ csv: folder, force: true }, "not an ordinary file"],
  [{ fieldsCsv: at("a.csv") }, "no probe"],
])("refuses case %# before it writes anything", async (options, message) => {
  const before = readdirSync(folder);
  await expect(run(OPEN, options)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual(before);
});

const python = process.env.BAFFLETRACE_PYTHON ?? "";
const READ_BACK = `import json, sys, skrf
n = skrf.Network(sys.argv[1])
print(json.dumps({"names": n.port_names, "f": n.f.tolist(), "re": n.s.real.tolist(), "im": n.s.imag.tolist()}))`;

it.skipIf(!python).each([1, 2, 5])(
  "scikit-rf reads the Touchstone of one transmitter and %i receivers",
  async (count) => {
    const receivers = Array.from({ length: count }, (_, r) => ({
      name: `rx ${r + 1}`,
      position: [r + 1, 0, 0] as [number, number, number],
    }));
    const touchstone = at(`skrf.s${count + 1}p`);
    await run({ ...OPEN, frequency: [9e9, 8e9, 9e9], receivers }, { touchstone, method: "free-space" });
    // Port p is p metres from the transmitter, which is port 0: S = (λ/4πd)·e^{−jkd}.
    const ports = Array.from({ length: count + 1 }, (_, p) => p);
    const part = (of: (phaseRad: number) => number) =>
      [8e9, 9e9].map((frequencyHz) =>
        ports.map((to) =>
          ports.map((from) => {
            const waves = (to + from) / wavelengthM(frequencyHz);
            return (to === 0) === (from === 0)
              ? 0
              : expect.closeTo(of(-2 * Math.PI * waves) / (4 * Math.PI * waves), 10);
          }),
        ),
      );
    expect(JSON.parse(execFileSync(python, ["-c", READ_BACK, touchstone], { encoding: "utf8" }))).toEqual({
      names: ["tx", ...receivers.map(({ name }) => name)],
      f: [8e9, 9e9],
      re: part(Math.cos),
      im: part(Math.sin),
    });
  },
);
