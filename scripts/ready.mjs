// Brings a checkout up to date using only Node and npm: installs and builds whatever is missing or stale.
// Everything it prints goes to standard error, which leaves standard output to the program.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.9"; // the last line of pnpm that runs on Node 20
const root = fileURLToPath(new URL("..", import.meta.url));

/** @returns {boolean} */
function installed() {
  const copy = join(root, "node_modules", ".pnpm", "lock.yaml");
  const read = (/** @type {string} */ file) => readFileSync(file, "utf8").replaceAll("\r", "");
  return existsSync(copy) && read(copy) === read(join(root, "pnpm-lock.yaml"));
}

/** @returns {void} */
function install() {
  console.error("Installing dependencies...");
  // An npm that installs from git passes these on, and pnpm would obey them.
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_config_(global|force|location)$/i.test(name));
  const { status } = spawnSync(`npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --loglevel=warn`, {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
    env: { ...Object.fromEntries(inherited), CI: "true", npm_config_loglevel: "error" },
  });
  if (status !== 0) {
    console.error("The dependencies could not be installed; the cause is above.");
    process.exit(2);
  }
}

/** @returns {boolean} */
function built() {
  const program = join(root, "dist", "main.js");
  if (!existsSync(program) || !existsSync(join(root, "dist", "viewer.js"))) return false;
  const folders = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name, "src"));
  const sources = [
    ...folders,
    ...["report/viewer", "core/assembly"].map((path) => join(root, "packages", path)),
  ].flatMap((folder) => {
    if (!existsSync(folder)) return [];
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file));
  });
  const builders = ["build.mjs", "build-viewer.mjs", "build-kernels.mjs"].map((name) => join(root, "scripts", name));
  const inputs = [...sources, join(root, "package.json"), ...builders];
  const builtAtMs = statSync(program).mtimeMs;
  return inputs.every((file) => statSync(file).mtimeMs <= builtAtMs);
}

if (!installed()) install();
if (!built()) await import("./build.mjs");
