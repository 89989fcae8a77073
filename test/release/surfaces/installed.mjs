// A built package as its users meet it: through its manifest, from a folder of their own.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

const nativeImport = createRequire(import.meta.url)("./native-import.cjs");

/** @type {(...path: string[]) => any} */
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** @type {(build: string) => Promise<any>} */
export const libraryOf = (build) =>
  nativeImport(pathToFileURL(join(build, readJson(build, "package.json").exports["."].default)).href);

/**
 * Runs Node in `folder`, whose programs come before those on the PATH.
 * @type {(args: string[], folder: string) => import("node:child_process").SpawnSyncReturns<string>}
 */
export const node = (args, folder) =>
  spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, PATH: folder + delimiter + process.env.PATH },
  });

/** @type {(build: string, args: string[], folder?: string) => ReturnType<typeof node>} */
export const command = (build, args, folder = build) =>
  node([join(build, readJson(build, "package.json").bin.baffletrace), ...args], folder);

/**
 * Gives `work` a scratch folder in which `build` is installed. It holds a release's inputs, program and stored sweeps,
 * and an sbatch that submits nothing.
 * @type {<Result>(build: string, release: string, work: (folder: string) => Result | Promise<Result>) => Promise<Result>}
 */
export const inUserFolder = async (build, release, work) => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "baffletrace-release-")));
  try {
    cpSync(join(release, "inputs"), folder, { recursive: true });
    cpSync(join(release, "program.ts"), join(folder, "program.mts"));
    const sweeps = join(release, "captured", "sweeps");
    if (existsSync(sweeps)) cpSync(sweeps, join(folder, "sweeps"), { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(build, join(folder, "node_modules", "baffletrace"), "junction");
    writeFileSync(join(folder, "sbatch"), "#!/bin/sh\ncat >/dev/null\necho 1\n", { mode: 0o755 });
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};
