// The built program, run in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const program = join(root, "dist", "main.js");
/** A metre, drawn in millimetres, from the tests of the STEP library. */
export const STEP_CUBE = join(root, "node_modules/occt-import-js/test/testfiles/cube-units/cube-mm.step");
export const folder = mkdtempSync(join(tmpdir(), "baffletrace-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export const baffletrace = (...args: string[]) =>
  spawnSync(process.execPath, [program, ...args], { cwd: folder, encoding: "utf8", maxBuffer: Infinity });

export function json(...args: string[]) {
  const { status, stdout, stderr } = baffletrace(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
