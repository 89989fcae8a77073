import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import type { SceneInput } from "../src/index.ts";
import * as library from "../src/index.ts";

// Only the built program has a file for worker threads.
export const run: typeof library.run = (scene, options) => library.run(scene, { workers: 1, ...options });
export const rfc: typeof library.rfc = (scene, options) => library.rfc(scene, { workers: 1, ...options });
export const compare: typeof library.compare = (scene, file, options) =>
  library.compare(scene, file, { workers: 1, ...options });

export const folder = mkdtempSync(join(tmpdir(), "baffletrace-results-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a scratch file and gives its path. */
export function save(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const wavelengthM = (frequencyHz: number): number => 299_792_458 / frequencyHz;
export const friisDb = (spanM: number, frequencyHz: number): number =>
  20 * Math.log10(wavelengthM(frequencyHz) / (4 * Math.PI * spanM));

/** Isotropic antennas in free space: 1 W at the origin, and receivers 2 m and 4 m away. */
export const OPEN = {
  frequency: "8.2 GHz",
  transmitters: [{ name: "tx", position: [0, 0, 0] }],
  receivers: [
    { name: "near", position: [2, 0, 0] },
    { name: "far", position: [0, 4, 0] },
  ],
} satisfies SceneInput;

/** The same, with the far receiver sealed in a box. */
export const SEALED = {
  ...OPEN,
  objects: [{ name: "safe", box: { center: [0, 4, 0], size: [1, 1, 1] } }],
} satisfies SceneInput;

/** A CST export of the field of an isotropic source, √(60·P)/d peak, with each point lowered by its `offDb`. */
export function cstExport(
  powerW: number,
  points: readonly (readonly [xM: number, yM: number, offDb: number])[],
): string {
  const rows = points.map(([xM, yM, offDb]) => {
    const peakVm = (Math.sqrt(60 * powerW) / Math.hypot(xM, yM)) * 10 ** (-offDb / 20);
    return `${1000 * xM} ${1000 * yM} 0 0 0 0 0 ${0.6 * peakVm} ${0.8 * peakVm}\n`;
  });
  const components = ["ExRe", "ExIm", "EyRe", "EyIm", "EzRe", "EzIm"].map((name) => `${name} [V/m]`);
  return `x [mm] y [mm] z [mm] ${components.join(" ")}\n--------\n${rows.join("")}`;
}
