import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Piscina } from "piscina";
import type { RunOptions } from "../result.ts";
import { type Task, type TaskKind, type TaskOutput, TaskRunner } from "./tasks.ts";

/** Starting threads and warming their compilers costs about this much, so less work is quicker without them. */
const SMALL_JOB_MS = 250;
/** How long the calling thread works before it lets timers and signals through. */
const BREATH_MS = 50;

/** Does tasks in the order asked: on the calling thread while the job is small, and on a pool once it is not. */
export class Crew {
  readonly runner = new TaskRunner();
  private readonly threads: number;
  private pool: Promise<Piscina> | null = null;
  private patienceMs: number;
  private breathedMs = performance.now();
  /** Those that wait for a turn, from `served` on. Few tasks are in flight, so that few are copied at once. */
  private waiting: (() => void)[] = [];
  private served = 0;
  private busy = 0;

  constructor(private readonly options: Pick<RunOptions, "workers" | "workerFile">) {
    this.threads = options.workerFile ? (options.workers ?? availableParallelism()) : 1;
    this.patienceMs = options.workers === undefined ? SMALL_JOB_MS : 0;
  }

  get isHired(): boolean {
    return this.pool !== null;
  }

  /** Starts the pool, if the options allow one. */
  async hire(): Promise<void> {
    if (this.threads < 2) return;
    this.pool ??= import("piscina").then(
      ({ Piscina }) =>
        new Piscina({
          filename: this.options.workerFile?.href,
          minThreads: this.threads,
          maxThreads: this.threads,
        }),
    );
    await this.pool;
  }

  async run<Kind extends TaskKind>(task: Task<Kind>, signal?: AbortSignal): Promise<TaskOutput<Kind>> {
    await new Promise<void>((start) => {
      this.waiting.push(start);
      this.serve();
    });
    try {
      signal?.throwIfAborted();
      if (this.patienceMs <= 0) await this.hire();
      return await (this.pool ? (await this.pool).run(task) : this.runHere(task));
    } finally {
      this.busy--;
      this.serve();
    }
  }

  async dismiss(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async runHere<Kind extends TaskKind>(task: Task<Kind>): Promise<TaskOutput<Kind>> {
    const startMs = performance.now();
    const output = this.runner.run(task);
    this.patienceMs -= performance.now() - startMs;
    if (performance.now() - this.breathedMs > BREATH_MS) {
      await setImmediate();
      this.breathedMs = performance.now();
    }
    return output;
  }

  private serve(): void {
    while (this.served < this.waiting.length && this.busy < (this.pool ? 2 * this.threads : 1)) {
      this.busy++;
      this.waiting[this.served++]();
    }
    if (this.served === this.waiting.length) [this.waiting, this.served] = [[], 0];
  }
}
