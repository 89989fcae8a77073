// `rfc` in the built program, as a pipeline runs it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { harmonicScene, MARGIN_DB, sealedScene } from "../packages/api/test/rfc-scene.ts";
import { folder, save } from "../packages/api/test/support.ts";

const program = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const rfc = (...args: string[]) =>
  spawnSync(process.execPath, [program, "rfc", ...args], { cwd: folder, encoding: "utf8" });

const open = save("open.json", JSON.stringify(harmonicScene()));
const sealed = save("sealed.json", JSON.stringify(sealedScene()));

it("exits with 1 on a short margin, and still prints and writes everything", () => {
  const files = ["m.csv", "l.csv", "m.xlsx"];
  const { status, stdout } = rfc(open, "--json", "--csv", files[0], "--ledger-csv", files[1], "--xlsx", files[2]);
  expect(status).toBe(1);
  const { version, pass, margins } = JSON.parse(stdout);
  expect([version, pass]).toEqual([1, false]);
  expect(margins[0]).toMatchObject({ unit: "dBm", limit: -60, marginDb: expect.closeTo(MARGIN_DB, 2), pass: false });
  expect(files.filter((file) => !existsSync(join(folder, file)))).toEqual([]);
});

it.each(["late", "13", "13 dB"])("exits with 0 at --required-margin %s", (margin) => {
  expect(rfc(open, "--required-margin", margin)).toMatchObject({ status: 0, stderr: "" });
});

it("exits with 1 where a margin cannot be shown to be met", () => {
  const { status, stdout } = rfc(sealed, "--required-margin", "0");
  expect(status).toBe(1);
  expect(stdout).toContain("UNKNOWN");
});

it("takes --ledger and --in-phase", () => {
  const { stdout } = rfc(open, "--required-margin", "late", "--in-phase", "--ledger", "rx/hit");
  expect(stdout).toMatch(/free space +-51\.34\n[\s\S]*Coupling +in-phase bound/);
});

it("refuses a mistyped ledger before it traces or writes anything", () => {
  expect(rfc(open, "--csv", "early.csv", "--ledger", "rx/miss").stderr).toContain("There are rx/hit, rx/empty");
  expect(existsSync(join(folder, "early.csv"))).toBe(false);
});

it.each([
  [["--required-margin", "soon"], "--required-margin"],
  [["--mode", "safe"], "safe"],
  [["--ledger", "tx"], "rx/hit"],
  [["--ledger", "--json"], "--json"],
  [["--xlsx", open, "--force"], "is an input"],
])("refuses %j with status 2", (flags, cause) => {
  expect(rfc(open, ...flags)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
