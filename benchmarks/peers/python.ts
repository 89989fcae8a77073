// The Python that runs Sionna RT and the reference solver.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inCache } from "./places.ts";
import { Missing } from "./trial.ts";

const PACKAGES = ["sionna-rt==2.2.0", "scipy==1.17.1"];

/** The one that the user names, or else an environment that is made on first use. */
export function peersPython(): string {
  if (process.env.BAFFLETRACE_PEERS_PYTHON) return process.env.BAFFLETRACE_PEERS_PYTHON;
  const folder = inCache("python");
  const [python, stamp] = [join(folder, "bin", "python"), join(folder, PACKAGES.join())];
  if (existsSync(stamp)) return python;
  console.error(`Installing ${PACKAGES.join(" and ")} in ${folder}...`);
  for (const [command, ...args] of [
    ["python3", "-m", "venv", folder],
    [python, "-m", "pip", "install", "--quiet", ...PACKAGES],
  ]) {
    if (spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status !== 0) {
      throw new Missing(`\`python3 ${args.slice(0, 2).join(" ")}\` failed; set BAFFLETRACE_PEERS_PYTHON`);
    }
  }
  writeFileSync(stamp, "");
  return python;
}

export function pythonEnvironment(): NodeJS.ProcessEnv {
  // These two pin OpenBLAS to an older processor's kernels, which would slow the reference solver.
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...inherited } = process.env;
  return { DRJIT_LIBLLVM_PATH: newestLlvm(), PYTHONDONTWRITEBYTECODE: "1", ...inherited };
}

/** Of those that Debian has installed. Left to itself, Dr.Jit may take one that is too old. */
function newestLlvm(): string | undefined {
  const folder = `/usr/lib/${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu`;
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^libLLVM-\d\d\.so$/.test(name)) : [];
  return names.length > 0 ? join(folder, names.sort()[names.length - 1]) : undefined;
}
