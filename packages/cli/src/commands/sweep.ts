import { constants } from "node:os";
import type { SlurmOptions, SweepToFileOptions } from "@baffletrace/api/sweep";
import { InputError } from "@baffletrace/core/errors";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addTraceFlags, FORCE_HELP, JSON_HELP, plainNumber } from "./flags.ts";

interface Flags extends SweepToFileOptions, Pick<SlurmOptions, "shards" | "sbatch"> {
  readonly tolerance?: Record<string, string>;
  readonly slurm?: boolean;
  readonly json?: boolean;
}

/** Gathers a flag that is given once for each path. A name may hold "=", and a value cannot. */
function byPath(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const equals = text.lastIndexOf("=");
  const [path, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
  if (equals < 1 || value === "") throw new InvalidArgumentError("It must be a path, then =, then its values.");
  if (Object.hasOwn(earlier, path)) throw new InvalidArgumentError("That path is given twice.");
  return { ...earlier, [path]: value };
}

function shard(text: string): Flags["shard"] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (!count) throw new InvalidArgumentError("It must be I/N, such as 2/8.");
  return { index: Number(index), count: Number(count) };
}

/** The flags that `sweep` and `merge` share. */
export const addOutputFlags = (command: Command): Command =>
  command
    .requiredOption("--out <file>", "a .csv or .jsonl file; one that holds the start of this sweep is resumed")
    .option("--percentiles <list>", "of the tolerance samples; by default 5,50,95", (text) =>
      text.split(",").map(plainNumber),
    )
    .option("--percentiles-csv <file>", "write those percentiles")
    .option("--report <file>", "write an HTML page of curves or heat maps")
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP);

export function addSweepCommand(program: Command): void {
  const command = program
    .command("sweep")
    .description("vary numbers of a scene, and write its links or margins at each point")
    .argument("<scene>", "a YAML or JSON scene file, or a sweep file that names one")
    .option("--vary <path=values>", "FROM:TO:STEP or A,B,C; repeat it for a grid", byPath)
    .option("--tolerance <path=size>", "a uniform half-width, or normal:SIGMA; repeat it for more paths", byPath)
    .option("--samples <n>", "tolerance samples at each point of the grid; by default 100", plainNumber)
    .option("--seed <n>", "of those samples; by default 1", plainNumber)
    .option("--rfc", "write RFC margins, not links")
    .option("--required-margin <dB>", "as for rfc")
    .option("--mode <name>", "as for rfc")
    .option("--in-phase", "as for rfc");
  addTraceFlags(addOutputFlags(command))
    .addOption(
      new Option("--shard <i/n>", "do only part I of N, for merge to join").argParser(shard).conflicts("slurm"),
    )
    .option("--slurm", "submit a job array and its merge; given again, only what is unfinished")
    .option("--shards <n>", "tasks of that array; by default 10", plainNumber)
    .option("--sbatch <option>", "one more option for sbatch; repeat it", (text, earlier: string[] = []) => [
      ...earlier,
      text,
    ])
    .addHelpText(
      "after",
      `
A path walks the scene by keys, names and indices. A bare number has the unit that it would have there.
After Ctrl-C, a kill or a full disk, the same command resumes. With --rfc, it exits with 1 unless every point passes.

Examples:
  baffletrace sweep scenes/bent-baffle.yaml --vary objects.baffle.wall.height=50cm:80cm:1cm --out heights.csv
  baffletrace sweep scenes/sweeps/tolerances.yaml --out samples.csv --slurm --sbatch=--time=10`,
    )
    .action(async (file: string, { json, slurm, shards, sbatch, tolerance: tolerances, ...flags }: Flags) => {
      const options = { ...flags, tolerances };
      const { printSubmission, printSummary } = await import("./sweep-outcome.ts");
      if (slurm) {
        const { submitSweep } = await import("@baffletrace/api/sweep");
        return printSubmission(await submitSweep(file, { ...options, shards, sbatch }), json);
      }
      if ((shards ?? sbatch) !== undefined) throw new InputError("--shards and --sbatch need --slurm");
      const summary = await runHere(file, options);
      return summary && printSummary(summary, json);
    });
}

/** Undefined where a signal stopped it. */
async function runHere(file: string, options: SweepToFileOptions) {
  const { sweepToFile } = await import("@baffletrace/api/sweep");
  const { progressDisplay } = await import("../terminal/progress.ts");
  const progress = progressDisplay(process.stderr);
  const stop = new AbortController();
  let isListening = false;
  const onProgress: SweepToFileOptions["onProgress"] = (advance) => {
    // Signals are caught only once tracing has started: a handler could not run while a large mesh is being read, so
    // Ctrl-C would seem to be ignored. A second signal ends the program at once.
    if (!isListening) for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stop.abort(name));
    isListening = true;
    progress.update(advance);
  };
  // A Slurm task sees every core of its node, but is given only some.
  const { SLURM_CPUS_PER_TASK, SLURM_ARRAY_TASK_ID } = process.env;
  const workers = options.workers ?? (Number(SLURM_CPUS_PER_TASK) || (SLURM_ARRAY_TASK_ID ? 1 : undefined));
  try {
    const running = sweepToFile(file, { ...options, workers, signal: stop.signal, onProgress });
    return await running.finally(progress.close);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    console.error("Stopped. The same command resumes the sweep.");
    process.exitCode = 128 + constants.signals[stop.signal.reason as "SIGINT" | "SIGTERM"];
    return undefined;
  }
}
