// Bundles the workspace packages into dist/, with their declarations. Third-party packages stay dependencies.
import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import buildKernels from "./build-kernels.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifestOf = (/** @type {string} */ folder) =>
  JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

/** @returns {Promise<unknown>} */
const bundle = () =>
  build({
    absWorkingDir: root,
    entryPoints: {
      main: "packages/cli/src/main.ts",
      index: "packages/api/src/index.ts",
      worker: "packages/api/src/worker.ts",
    },
    outdir: "dist",
    bundle: true,
    splitting: true,
    // Folds constants into the kernels, which a bundle would otherwise read from variables.
    minifySyntax: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(manifestOf(".").dependencies),
    logLevel: "warning",
  });

/**
 * Writes dist/types/, a copy of packages/ in declarations. The workspace packages are not installed beside it, so
 * their names become relative paths.
 * @returns {Promise<void>}
 */
async function declare() {
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  await promisify(execFile)(process.execPath, [tsc, "-p", join(root, "packages", "api", "tsconfig.types.json")]);
  const types = join(root, "dist", "types");
  for (const file of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const toTop = "../".repeat(file.split(/[\\/]/).length - 1);
    const text = readFileSync(join(types, file), "utf8").replace(
      /"@baffletrace\/([\w-]+)([^"]*)"/g,
      (_, name, entry) => `"${posix.join(toTop, name, manifestOf(`packages/${name}`).exports[`.${entry}`])}"`,
    );
    writeFileSync(join(types, file), text);
  }
}

await buildKernels();
rmSync(join(root, "dist"), { recursive: true, force: true });
// `export` copies these scripts from beside its own code.
cpSync(join(root, "packages", "formats", "src", "export", "openems"), join(root, "dist", "openems"), {
  recursive: true,
});
await Promise.all([bundle(), declare()]);
await import("./build-viewer.mjs");
