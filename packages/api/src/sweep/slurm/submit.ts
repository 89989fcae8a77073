// A sweep as a job array of shards, and a merge that waits for it.
import { mkdir, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "@baffletrace/core";
import { pointCount, spanOf } from "@baffletrace/study/sweep";
import { unwritable } from "../../files/outputs.ts";
import { openSweep } from "../open.ts";
import { MOST_SHARDS } from "../options.ts";
import { checkReportFile, writeSweepReport } from "../report.ts";
import { LOCK_SUFFIX, takeLock } from "../store/lock.ts";
import { checkTarget, storedExtentOf, type Target, writePoints } from "../store/write.ts";
import { checkPercentilesFile, summarise } from "../summary.ts";
import { stillQueued } from "./commands.ts";
import { lastSubmission, nameParts, submitJobs } from "./jobs.ts";
import type { SlurmOptions, Submission } from "./types.ts";

const OWN_OPTIONS = /^(?:--(?:array|wrap|wait|test-only)(?:=|$)|-[aW])/;

/** Submits the shards that are not finished, and their merge. It does not wait for them. */
export async function submitSweep(source: string, options: SlurmOptions): Promise<Submission> {
  const { shards, sbatch: extra = [], out, force, percentilesCsv, report, ...sweeping } = options;
  if (typeof source !== "string") throw new InputError("the nodes need the scene in a file");
  checkSlurmOptions(shards, extra);
  const opened = await openSweep(source, sweeping);
  if (opened.record.shard) throw new InputError("a job array holds every shard; --shards N sets how many");
  const whole: Target = { file: out ?? "", record: opened.record, inputs: opened.files, force };
  await checkTarget(whole);
  await checkPercentilesFile(whole, options);
  await checkReportFile(whole, options);
  const folder = `${resolve(out)}.shards`;
  if (folder.includes("\\")) throw new InputError(`${folder}: Slurm cannot write logs to a path with a backslash`);
  const isFinished = (await storedExtentOf(whole)).points === pointCount(opened.record.plan);

  const lock = await takeLock(out);
  try {
    const last = await lastSubmission(folder);
    const queued = await stillQueued(last.jobs);
    if (queued.length > 0) {
      throw new InputError(
        `${out}: its jobs are still in the queue; wait for them, or run scancel ${queued.join(" ")}`,
      );
    }
    const count = Math.min(shards ?? last.shards, pointCount(opened.record.plan));
    const about = { version: 1, out, folder, shards: count, warnings: opened.warnings } as const;
    if (isFinished) {
      const summary = await summarise(opened.record, { out, percentilesCsv, force }, 0);
      if (report) await writeSweepReport(report, opened.record, summary);
      return { ...about, submitted: [], arrayJob: null, mergeJob: null };
    }
    await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(unwritable(folder, error)));
    const submitted = await prepareShards(whole, folder, count);
    return { ...about, submitted, ...(await submitJobs(opened, options, folder, count, submitted)) };
  } finally {
    await lock.release();
  }
}

function checkSlurmOptions(shards: number | undefined, extra: readonly string[]): void {
  if (shards !== undefined && !(Number.isInteger(shards) && shards >= 1 && shards <= MOST_SHARDS)) {
    throw new InputError(`shards must be a whole number from 1 to ${MOST_SHARDS}, not ${shards}`);
  }
  for (const option of extra) {
    if (OWN_OPTIONS.test(option)) throw new InputError(`${option}: the sweep cannot hand this option to sbatch`);
    // sbatch would take a bare word for the name of a script.
    if (!/^-(?:-[\w-]+(?:=|$)|\w\S*$)/.test(option)) {
      throw new InputError(`${option}: write each sbatch option as one word, such as --sbatch=--time=2:00:00`);
    }
  }
}

/** Starts each shard's file now, so that a task refuses a scene that changed while it waited. Gives the unfinished. */
async function prepareShards(whole: Target, folder: string, count: number): Promise<number[]> {
  const unfinished: number[] = [];
  for (let index = 1; index <= count; index++) {
    const record = { ...whole.record, shard: { index, count } };
    const target = { ...whole, record, file: join(folder, nameParts(whole.file, count).join(String(index))) };
    if ((await storedExtentOf(target)).points === spanOf(record.plan, record.shard).count) continue;
    // No job is in the queue, so any lock is stale, even a recent one from a node that died.
    await rm(target.file + LOCK_SUFFIX, { force: true });
    await writePoints(target, () => []);
    unfinished.push(index);
  }
  return unfinished;
}
