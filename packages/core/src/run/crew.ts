import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import type { RunOptions } from "../result.ts";
import { type Task, type TaskKind, type TaskOutput, TaskRunner } from "./tasks.ts";

/** Starting threads and warming their compilers costs about this much, so less work is quicker without them. */
const SMALL_JOB_MS = 250;

/** Does lists of tasks: on the calling thread while the job is small, and on a pool once it is not. */
export class Crew {
  readonly runner = new TaskRunner();
  private readonly threads: number;
  private pool: Piscina | null = null;
  private patienceMs: number;

  constructor(public options: RunOptions) {
    this.threads = options.workerFile ? (options.workers ?? availableParallelism()) : 1;
    this.patienceMs = options.workers === undefined ? SMALL_JOB_MS : 0;
  }

  /** Starts the pool, if the options allow one. */
  async hire(): Promise<void> {
    if (this.pool || this.threads < 2) return;
    const { Piscina } = await import("piscina");
    this.pool = new Piscina({
      filename: this.options.workerFile?.href,
      minThreads: this.threads,
      maxThreads: this.threads,
    });
  }

  /** The outputs are in the order of the tasks, wherever each ran. */
  async map<Kind extends TaskKind>(stage: string, tasks: readonly Task<Kind>[]): Promise<TaskOutput<Kind>[]> {
    let done = 0;
    const finished = (output: TaskOutput<Kind>): TaskOutput<Kind> => {
      this.options.onProgress?.({ stage, done: ++done, total: tasks.length });
      return output;
    };
    if (tasks.length > 0) this.options.onProgress?.({ stage, done, total: tasks.length });

    const outputs: TaskOutput<Kind>[] = [];
    for (const task of tasks) {
      if (this.patienceMs <= 0) await this.hire();
      if (this.pool) break;
      this.options.signal?.throwIfAborted();
      const startMs = performance.now();
      outputs.push(finished(this.runner.run(task)));
      this.patienceMs -= performance.now() - startMs;
    }

    // A few tasks in flight for each thread keep it busy without queueing a copy of every task.
    const { pool } = this;
    let next = outputs.length;
    const lane = async (): Promise<void> => {
      while (pool && next < tasks.length) {
        this.options.signal?.throwIfAborted();
        const index = next++;
        outputs[index] = finished(await pool.run(tasks[index]));
      }
    };
    await Promise.all(Array.from({ length: 2 * this.threads }, lane));
    return outputs;
  }

  async dismiss(): Promise<void> {
    await this.pool?.destroy();
  }
}
