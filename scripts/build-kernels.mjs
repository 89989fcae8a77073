// Compiles the AssemblyScript kernels into modules that export their bytes, which any bundle or test can import.
import { existsSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const core = fileURLToPath(new URL("../packages/core", import.meta.url));

/** Each kernel's entry and then what that imports, the module to write, and whose memory it works in. */
const KERNELS = [
  {
    sources: ["assembly/walk.ts", "assembly/lanes.ts", "src/accel/wide/layout.ts"],
    output: "src/accel/wide/walk.wasm.js",
    memory: ["--enable", "threads", "--importMemory", "--noExportMemory", "--sharedMemory", "--maximumMemory", "65536"],
  },
  {
    sources: [
      ...["shortlist", "filing", "ranges", "cuts"].map((name) => `assembly/${name}.ts`),
      ...["src/accel/shortlist/layout.ts", "src/accel/frame-layout.ts"],
    ],
    output: "src/accel/shortlist/kernel.wasm.js",
    memory: ["--initialMemory", "16"],
  },
  {
    sources: ["assembly/match.ts", "assembly/scatter.ts", "src/solvers/rays/double/layout.ts"],
    output: "src/solvers/rays/double/match.wasm.js",
    memory: ["--initialMemory", "2"],
  },
];

const FLAGS = ["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", "simd"];

/**
 * @param {string} entry
 * @param {string[]} memory
 * @returns {Promise<Buffer>}
 */
async function compile(entry, memory) {
  const { main } = await import("assemblyscript/asc");
  let bytes = Buffer.alloc(0);
  const { error, stderr } = await main([entry, "--baseDir", core, "--outFile", "kernel.wasm", ...FLAGS, ...memory], {
    writeFile(_name, contents) {
      bytes = Buffer.from(contents);
    },
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr}`, { cause: error });
  return bytes;
}

/**
 * Builds those that are missing or stale. It is also vitest's global setup.
 * @returns {Promise<void>}
 */
export default async function buildKernels() {
  for (const { sources, output, memory } of KERNELS) {
    const file = join(core, output);
    const changedMs = Math.max(...[script, ...sources.map((name) => join(core, name))].map((f) => statSync(f).mtimeMs));
    if (existsSync(file) && statSync(file).mtimeMs >= changedMs) continue;
    // Renamed into place, so that a build running beside this one never reads half of it.
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, `export default "${(await compile(sources[0], memory)).toString("base64")}";\n`);
    renameSync(draft, file);
  }
}
