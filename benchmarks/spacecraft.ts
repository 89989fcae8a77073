// `npm run benchmark [-- FILE...]`: time and memory for one link on each spacecraft, as a Markdown table.
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { startTable } from "./markdown.ts";
import { type Measurement, measure } from "./spacecraft/measure.ts";
import { type Craft, SPACECRAFT } from "./spacecraft/scenes.ts";

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const craftNamed = (name: string): Craft =>
  SPACECRAFT.find(({ file }) => file === name) ??
  refuse(`"${name}" is not one of ${SPACECRAFT.map(({ file }) => file).join(", ")}.`);

/** Runs this program again, for one measurement. */
function measureAfresh({ file }: Craft, workers: number): Measurement {
  const args = [process.argv[1], "--once-with-workers", String(workers), file];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function printTable(spacecraft: readonly Craft[]): void {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${(totalmem() / 1e9).toFixed(0)} GB`;
  console.log(`${machine}; ${process.platform} ${process.arch}; Node ${process.versions.node}\n`);
  const printRow = startTable([
    "model",
    "triangles",
    "paths",
    "load (s)",
    "trace, 1 worker (s)",
    "trace, 2 workers (s)",
    "peak, 1 worker (MB)",
    "peak, 2 workers (MB)",
  ]);
  for (const craft of spacecraft) {
    const [one, two] = [1, 2].map((workers) => measureAfresh(craft, workers));
    if (one.couplingDb === null || one.couplingDb !== two.couplingDb) {
      throw new Error(`${craft.file} gave ${one.couplingDb} dB with one worker and ${two.couplingDb} dB with two`);
    }
    printRow([
      craft.file,
      ...[one.triangles, one.pathCount].map((count) => count.toLocaleString("en-US")),
      ...[one.loadS, one.traceS, two.traceS].map((seconds) => seconds.toFixed(2)),
      ...[one.peakMB, two.peakMB].map((megabytes) => megabytes.toFixed(0)),
    ]);
  }
}

const { values, positionals } = parseArgs({
  options: { "once-with-workers": { type: "string" } },
  allowPositionals: true,
});
const folder = process.env.BAFFLETRACE_SAMPLES || refuse("Set BAFFLETRACE_SAMPLES: see docs/performance.md.");
const chosen = positionals.length > 0 ? positionals.map(craftNamed) : SPACECRAFT;
const workers = values["once-with-workers"];
if (workers === undefined) printTable(chosen);
else
  console.log(JSON.stringify(await measure(chosen[0], folder, Number(workers), new URL("worker.js", import.meta.url))));
