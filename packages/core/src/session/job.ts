import type { Progress } from "../model/result.ts";
import type { Job, RunTasks, Task, ThreadLocal } from "../solvers/job.ts";
import type { Cache, Generation } from "./cache.ts";
import type { WorkerPool } from "./pool.ts";

/** One run's use of a session's cache and pool. */
export class SessionJob implements Job {
  readonly local: ThreadLocal;
  private readonly generation: Generation;
  private readonly stop = new AbortController();
  private progress = { stage: "", done: 0, total: 0 };

  constructor(
    private readonly cache: Cache,
    private readonly pool: WorkerPool,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.local = pool.local;
    this.generation = cache.beginRun();
  }

  /** Aborts when the run is cancelled, and when it ends. */
  get signal(): AbortSignal {
    return this.stop.signal;
  }

  readonly run: RunTasks = (task, inputs) => Promise.all(inputs.map((input) => this.counted(this.start(task, input))));

  async cached<Value>(key: string, make: (run: RunTasks) => Value | Promise<Value>): Promise<Value> {
    const { cache, generation, signal } = this;
    signal.throwIfAborted();
    return await cache.get(generation, key, async () => {
      signal.throwIfAborted();
      // Each task's output is an entry of its own, until the whole is made.
      const steps: string[] = [];
      const runOne = <Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> => {
        steps.push(`${key} #${steps.length}`);
        return this.counted(cache.get(generation, steps[steps.length - 1], () => this.start(task, input)));
      };
      const value = await make((task, inputs) => Promise.all(inputs.map((input) => runOne(task, input))));
      for (const step of steps) cache.forget(step);
      return value;
    });
  }

  startWorkers(): Promise<void> {
    return this.pool.start();
  }

  beginStage(stage: string): void {
    this.progress = { stage, done: 0, total: 0 };
  }

  expect(tasks: number): void {
    this.progress.total += tasks;
  }

  report(progress: Progress): void {
    if (!this.signal.aborted) this.onProgress?.(progress);
  }

  /** Drops the tasks that have not started. Those that have will finish, and their outputs are cached. */
  cancel(reason: unknown): void {
    this.stop.abort(reason);
  }

  end(isComplete: boolean): void {
    this.stop.abort();
    this.cache.endRun(this.generation, isComplete);
  }

  private start<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    return this.pool.run(task, input, this.signal);
  }

  private async counted<Output>(running: Promise<Output>): Promise<Output> {
    const output = await running;
    this.progress.done++;
    this.report({ ...this.progress });
    return output;
  }
}
