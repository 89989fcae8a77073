// `node benchmarks/launch.mjs NAME [ARGS]`: bundles benchmarks/NAME.ts, which Node 20 cannot run as it is, and runs it.
import "../scripts/ready.mjs";
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [name, ...args] = process.argv.slice(2);
// Third-party packages stay outside the bundle, and are found from here.
const outdir = join(root, "node_modules", ".cache", "benchmarks", name);

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// A fresh clone has no esbuild until ready.mjs has run.
const { build } = await import("esbuild");
rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { main: `benchmarks/${name}.ts`, worker: "packages/api/src/worker.ts" },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  minifySyntax: true,
  external: Object.keys({ ...dependencies, ...devDependencies }),
  logLevel: "warning",
});
writeFileSync(join(outdir, "package.json"), '{ "type": "module" }');

const { status } = spawnSync(process.execPath, [join(outdir, "main.js"), ...args], {
  cwd: process.env.INIT_CWD,
  env: { ...process.env, BAFFLETRACE_ROOT: root },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
