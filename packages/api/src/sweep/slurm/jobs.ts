// The two jobs of a sweep, and the files that they share in its folder.
import { readFile } from "node:fs/promises";
import { extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@baffletrace/core";
import { writeOutput } from "../../files/outputs.ts";
import type { OpenSweep } from "../open.ts";
import { arrayOf, sbatch, shellWord } from "./commands.ts";
import type { SlurmOptions, Submission } from "./types.ts";

const DEFAULT_SHARDS = 10;

export async function lastSubmission(folder: string): Promise<{ shards: number; jobs: string[] }> {
  const text = await readFile(join(folder, "jobs.txt"), "utf8").catch(() => "");
  const [, shards = DEFAULT_SHARDS, jobs = ""] = /^shards ([1-9]\d*)\njobs ([\d ]+)\n/.exec(text) ?? [];
  return { shards: Number(shards), jobs: jobs.split(" ").filter(Boolean) };
}

/** A shard's file name, before and after its number. */
export const nameParts = (out: string, count: number) => ["shard-", `-of-${count}${extname(out)}`] as const;

export async function submitJobs(
  { request, record }: OpenSweep,
  { out, workers, force, percentilesCsv, report, sbatch: extra = [] }: SlurmOptions,
  folder: string,
  count: number,
  unfinished: readonly number[],
): Promise<Pick<Submission, "arrayJob" | "mergeJob">> {
  const sweepFile = join(folder, "sweep.json");
  const sweep = { version: 1, scene: resolve(String(request.scene)), ...request.definition };
  await writeOutput(sweepFile, [`${JSON.stringify(sweep, null, 2)}\n`]);
  const note = (...jobs: (string | null)[]) =>
    writeOutput(join(folder, "jobs.txt"), [`shards ${count}\njobs ${jobs.filter(Boolean).join(" ")}\n`]);

  const program = [process.execPath, fileURLToPath(new URL("./main.js", import.meta.url))].map(shellWord);
  const optionsFor = (name: string, log: string) => [
    `--job-name=baffletrace-${name}`,
    `--output=${join(folder.replaceAll("%", "%%"), log)}`,
    "--open-mode=append",
    ...(workers === undefined ? [] : [`--cpus-per-task=${workers}`]),
    ...extra,
  ];
  const [before, after] = nameParts(out, count);
  const shardFile = (word: string) => shellWord(join(folder, before)) + word + shellWord(after);

  let arrayJob: string | null = null;
  if (unfinished.length > 0) {
    const task = '"$SLURM_ARRAY_TASK_ID"';
    const words = ["sweep", shellWord(sweepFile), "--shard", `${task}/${count}`, "--out", shardFile(task)];
    arrayJob = await sbatch(
      [...optionsFor("sweep", "shard-%a.log"), `--array=${arrayOf(unfinished)}`],
      [...program, ...words],
    );
    await note(arrayJob);
  }
  const merging = [
    `--out=${resolve(out)}`,
    ...(record.plan.spreads.length > 0 ? [`--percentiles=${record.percentiles}`] : []),
    ...(percentilesCsv === undefined ? [] : [`--percentiles-csv=${resolve(percentilesCsv)}`]),
    ...(report === undefined ? [] : [`--report=${resolve(report)}`]),
    ...(force ? ["--force"] : []),
  ];
  // It runs however the array ends, so that its log names the shards that are lacking.
  const order = arrayJob ? [`--dependency=afterany:${arrayJob}`] : [];
  const mergeJob = await sbatch(
    [...optionsFor("merge", "merge.log"), "--cpus-per-task=1", ...order],
    [...program, "merge", shardFile("*"), ...merging.map(shellWord)],
  ).catch((error: Error) => {
    throw arrayJob ? new InputError(`job ${arrayJob} was submitted, but not its merge: ${error.message}`) : error;
  });
  await note(arrayJob, mergeJob);
  return { arrayJob, mergeJob };
}
