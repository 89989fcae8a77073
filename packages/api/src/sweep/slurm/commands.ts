// Slurm's own commands. None goes through a shell.
import { execFile } from "node:child_process";
import { InputError } from "@baffletrace/core";

/** One word of a shell script, whatever it holds. */
export const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

interface Reply {
  readonly stdout: string;
  /** Undefined where it exited with 0. */
  readonly complaint?: string;
}

function call(program: string, args: readonly string[], input = ""): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (error?.code === "ENOENT")
        reject(new InputError(`${program} was not found; --slurm needs a Slurm login node`));
      else resolve({ stdout, complaint: error ? stderr.trim() || `${program} failed (${error.code})` : undefined });
    });
    // It may refuse its options before it reads anything.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** Submits one command, whose words are already quoted, and gives the job's number. */
export async function sbatch(options: readonly string[], words: readonly string[]): Promise<string> {
  const { stdout, complaint } = await call(
    "sbatch",
    [...options, "--parsable"],
    `#!/bin/sh\nexec ${words.join(" ")}\n`,
  );
  const [, job] = /^(\d+)(?:;.*)?$/m.exec(stdout) ?? [];
  if (!job) throw new InputError(complaint ?? `sbatch gave no job number: ${stdout.trim()}`);
  return job;
}

/** Those of the jobs that are waiting or running. */
export async function stillQueued(jobs: readonly string[]): Promise<string[]> {
  if (jobs.length === 0) return [];
  const { stdout, complaint } = await call("squeue", ["--me", "--all", "--noheader", "--format=%F"]);
  if (complaint) throw new InputError(complaint);
  const listed = stdout.split(/\s+/);
  return jobs.filter((job) => listed.includes(job));
}

/** Rising numbers as `--array` takes them, such as 1-3,7. */
export function arrayOf(indices: readonly number[]): string {
  const starts = indices.filter((index, i) => indices[i - 1] !== index - 1);
  const ends = indices.filter((index, i) => indices[i + 1] !== index + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(",");
}
