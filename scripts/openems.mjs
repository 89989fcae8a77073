// `npm run openems [-- --json --out FOLDER]`: exports the small baffle scene, solves it with openEMS, and compares.
import "./ready.mjs";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** @type {typeof import("../packages/api/src/index.ts")} */
const { compare, exportScene } = await import(new URL("../dist/index.js", import.meta.url).href);

const scene = fileURLToPath(new URL("../scenes/small-baffle.yaml", import.meta.url));
const CELL_MM = 6.25;

/** @param {string} out */
async function roundTrip(out) {
  await exportScene(scene, { out });
  const [script, withBaffles, withoutBaffles] = ["solve.py", "with-baffles.csv", "without-baffles.csv"].map((name) =>
    join(out, "openems", name),
  );
  const python = process.platform === "win32" ? "python" : "python3";
  const { status, error } = spawnSync(python, [script, "--cell-mm", String(CELL_MM)], { stdio: ["ignore", 2, 2] });
  if (status !== 0) {
    console.error(`The model could not be solved: ${error?.message ?? "the cause is above"}.`);
    return undefined;
  }
  return {
    "field without the baffle": await compare(scene, withoutBaffles, { bafflesRemoved: true }),
    "field with the baffle": await compare(scene, withBaffles),
    "baffle attenuation": await compare(scene, withBaffles, { withoutBaffles }),
  };
}

const { values: flags } = parseArgs({ options: { json: { type: "boolean" }, out: { type: "string" } } });
const scratch = mkdtempSync(join(tmpdir(), "baffletrace-openems-"));
const out = flags.out ? resolve(process.env.INIT_CWD ?? ".", flags.out) : scratch;
const comparisons = await roundTrip(out).finally(() => rmSync(scratch, { recursive: true }));
if (!comparisons) {
  process.exitCode = 2;
} else if (flags.json) {
  console.log(JSON.stringify(comparisons));
} else {
  console.log("| quantity | points | median | 90th percentile | worst | bias |\n|---|---|---|---|---|---|");
  for (const [quantity, { points, medianDb, p90Db, maxDb, biasDb }] of Object.entries(comparisons)) {
    const levels = [medianDb, p90Db, maxDb, biasDb].map((db) => `${db?.toFixed(2)} dB`);
    console.log(`| ${[quantity, points, ...levels].join(" | ")} |`);
  }
}
