// The package as npm installs it, outside the checkout. This needs the registry, and git's last commit is what is cloned.
import { execSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Document, NodeIO } from "@gltf-transform/core";
import { KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { beforeAll, describe, expect, test } from "vitest";
import { folder, json, root, STEP_CUBE } from "./support/program.ts";

const INSTALL = "npm install --no-audit --no-fund --prefer-offline";

/** A user's shell has none of the settings that `npm test` hands down from the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_prefix|loglevel)$/i.test(name)),
);
const shell = (command: string, cwd: string): string =>
  execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
const tarball = (): string => join(folder, JSON.parse(shell(`npm pack --json "${root}."`, folder))[0].filename);

async function dracoTriangle(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const corners = Float32Array.of(0, -1, 0, 0, -2, 0, 0, -1, 2);
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", document.createAccessor("", buffer).setType("VEC3").setArray(corners))
    .setIndices(document.createAccessor("", buffer).setArray(Uint16Array.of(0, 1, 2)));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  return await new NodeIO()
    .registerExtensions([KHRDracoMeshCompression])
    .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule() })
    .writeBinary(document);
}

describe.runIf(process.env.BAFFLETRACE_SLOW)("installed", () => {
  const scene = join(folder, "scene.json");
  beforeAll(async () => {
    writeFileSync(join(folder, "panel.glb"), await dracoTriangle());
    const objects = [
      { name: "cube", baffle: true, mesh: { file: STEP_CUBE } },
      { name: "panel", mesh: { file: "panel.glb" } },
    ];
    const at = (x: number) => [{ name: "a", position: [x, 0.4, 0.8] }];
    const solver = { diffractions: 2 };
    writeFileSync(scene, JSON.stringify({ frequency: 8e9, objects, transmitters: at(-1), receivers: at(2), solver }));
  });

  function project(name: string, source: string): string {
    const home = join(folder, name);
    mkdirSync(home);
    writeFileSync(join(home, "package.json"), "{}");
    shell(`${INSTALL} "${source}"`, home);
    return home;
  }

  function expectProgram(command: string, home: string): void {
    const { links } = JSON.parse(shell(`"${command}" run "${scene}" --workers 2 --json`, home));
    expect(links[0].couplingDb).toBeCloseTo(json("run", scene).links[0].couplingDb, 6);
    shell(`"${command}" report "${scene}" --method utd --out page.html`, home);
    expect(readFileSync(join(home, "page.html"), "utf8")).toContain("This script holds code of");
    shell(`"${command}" export "${scene}" --out model`, home);
    expect(readFileSync(join(home, "model", "openems", "solve.py"), "utf8")).toContain("openEMS");
  }

  function expectLibrary(home: string): void {
    const source = `import { type Link, run } from "baffletrace";
      const link: Link = (await run(${JSON.stringify(scene)}, { method: "utd", workers: 2 })).links[0];
      // @ts-expect-error a level may be null
      const db: number = link.couplingDb;
      console.log(db);`;
    writeFileSync(join(home, "script.mts"), source);
    const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: home, encoding: "utf8" });
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    expect(node(tsc, "--strict", "--module", "nodenext", "script.mts")).toMatchObject({ status: 0, stdout: "" });
    expect(Number(node("script.mjs").stdout)).toBeCloseTo(json("run", scene, "--method=utd").links[0].couplingDb, 6);
  }

  test.each([
    ["tarball", tarball],
    ["git URL", () => `git+${pathToFileURL(root).href}`],
  ])("from a %s, the program and the typed library work", (name, source) => {
    const home = project(name, source());
    expectProgram(join(home, "node_modules", ".bin", "baffletrace"), home);
    expectLibrary(home);
  });

  test("globally, the program works", () => {
    const prefix = join(folder, "global");
    shell(`${INSTALL} --global --prefix "${prefix}" "${tarball()}"`, folder);
    expectProgram(join(prefix, process.platform === "win32" ? "" : "bin", "baffletrace"), prefix);
  });
});
