import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { memoized } from "../math/memo.ts";
import type { Task, ThreadLocal } from "../solvers/job.ts";
import { Threads } from "./threads.ts";

export interface PoolOptions {
  /** Threads to use. By default small jobs stay on the calling thread and others take every core. */
  readonly workers?: number;
  /** A built module whose default export is `runTask`. Without it all work stays on the calling thread. */
  readonly workerFile?: URL;
}

/** Starting threads and warming their compilers costs about this much, so less work is quicker without them. */
const SMALL_JOB_MS = 250;
/** How long the calling thread works before it lets timers and signals through. */
const YIELD_MS = 50;

export const newThreadLocal = (): ThreadLocal => memoized((create: () => unknown) => create()) as ThreadLocal;

/** Does tasks in the order asked: on the calling thread while the job is small, and on worker threads once it is not. */
export class WorkerPool {
  readonly local = newThreadLocal();
  private readonly threads: number;
  private workers: Promise<Threads> | null = null;
  private isStopped = false;
  /** How much more work the calling thread does before the workers start. */
  private patienceMs: number;
  private yieldedMs = performance.now();
  /** The tasks that wait to start, from `served` on. Few are in flight, so that few inputs are copied at once. */
  private waiting: (() => void)[] = [];
  private served = 0;
  private busy = 0;

  constructor(private readonly options: PoolOptions) {
    this.threads = options.workerFile ? (options.workers ?? availableParallelism()) : 1;
    this.patienceMs = options.workers === undefined ? SMALL_JOB_MS : 0;
  }

  get isStarted(): boolean {
    return this.workers !== null;
  }

  /** Starts the worker threads, if the options allow any. A cancelled run may still ask for them after `stop`. */
  async start(): Promise<void> {
    const { workerFile } = this.options;
    if (!workerFile || this.threads < 2 || this.isStopped) return;
    this.workers ??= Threads.start(workerFile, this.threads);
    await this.workers;
  }

  /** Rejects, without running the task, if `signal` aborts before its turn. */
  async run<Input, Output>(task: Task<Input, Output>, input: Input, signal: AbortSignal): Promise<Output> {
    await new Promise<void>((start) => {
      this.waiting.push(start);
      this.serve();
    });
    try {
      signal.throwIfAborted();
      if (this.patienceMs <= 0) await this.start();
      if (!this.workers) return await this.runHere(task, input);
      return await (await this.workers).run<Output>({ name: task.name, input });
    } finally {
      this.busy--;
      this.serve();
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await (await this.workers)?.stop();
  }

  private async runHere<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    const startMs = performance.now();
    const output = task.run(input, this.local);
    this.patienceMs -= performance.now() - startMs;
    if (performance.now() - this.yieldedMs > YIELD_MS) {
      await setImmediate();
      this.yieldedMs = performance.now();
    }
    return output;
  }

  private serve(): void {
    while (this.served < this.waiting.length && this.busy < (this.workers ? 2 * this.threads : 1)) {
      this.busy++;
      this.waiting[this.served++]();
    }
    if (this.served === this.waiting.length) [this.waiting, this.served] = [[], 0];
  }
}
