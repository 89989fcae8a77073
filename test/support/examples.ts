// A folder in which the manual's examples find the files that they name.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseDocument } from "yaml";
import { cstExport } from "../../packages/api/test/support.ts";
import { FREQUENCY_HZ, SKEW } from "../../packages/formats/test/pattern-support.ts";
import { ffs, sphere } from "../../packages/formats/test/pattern-writers.ts";
import { folder, root, STEP_CUBE } from "./program.ts";

const FIELDS = ["e-field.txt", "with.txt", "without.txt", "alone.txt"].concat(
  ["with", "without"].map((name) => `model/openems/${name}-baffles.csv`),
);
const network = (ports: number): string =>
  `# GHz S DB\n8.2 ${Array.from({ length: ports ** 2 }, () => "-70 0").join(" ")}\n`;

/** They stand for a user's own. */
const STAND_INS: Record<string, string> = {
  "scene.yaml": JSON.stringify({
    frequency: "8.2 GHz",
    objects: [{ name: "baffle", baffle: true, box: { center: [1, 0, 0], size: [0, 1, 1] } }],
    transmitters: [{ name: "x-band", position: [0, 0, 0] }],
    receivers: [{ name: "mws", position: [2, 0, 0] }],
  }),
  ...Object.fromEntries(FIELDS.map((name) => [name, cstExport(0.5, [[2, 0.1, 20]])])),
  "with.s2p": network(2),
  "model.s4p": network(4),
  "horn.ffs": ffs([[FREQUENCY_HZ, SKEW]], sphere(30)),
  "bus.step": readFileSync(STEP_CUBE, "utf8"),
};

export function exampleFolder(): string {
  const home = mkdtempSync(join(folder, "page-"));
  for (const [name, text] of Object.entries(STAND_INS)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  cpSync(join(root, "scenes", "tutorial"), home, { recursive: true });
  mkdirSync(join(home, "node_modules"));
  symlinkSync(root, join(home, "node_modules", "baffletrace"), "junction");
  return home;
}

/** Where no figure is checked, the knife edge stands in for the scenes' own method, as it takes no time. */
export function placeScenes(home: string, { exact }: { readonly exact: boolean }): void {
  const scenes = join(home, "scenes");
  cpSync(join(root, "scenes"), scenes, { recursive: true });
  for (const name of exact ? [] : readdirSync(scenes).filter((name) => name.endsWith(".yaml"))) {
    const scene = parseDocument(readFileSync(join(scenes, name), "utf8"));
    scene.setIn(["solver", "method"], "knife-edge");
    writeFileSync(join(scenes, name), String(scene));
  }
}
