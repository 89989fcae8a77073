import type { Progress } from "../model/result.ts";
import { SUMMING_STAGE } from "../solvers/job.ts";
import { type RunOptions, Session } from "./session.ts";

/** One run of a series, which must pass these options to the engine. */
export type PipelineRun<Result> = (
  options: Required<Pick<RunOptions, "session" | "signal" | "onProgress">>,
) => Promise<Result>;

interface Running<Result> {
  readonly result: Promise<Result>;
  readonly stop: AbortController;
}

/**
 * Does a series of runs in one session. Once a run that uses threads is in its last stage the next one starts, so that
 * no thread waits while a world is assembled or a last task ends.
 */
export class Pipeline<Result> {
  private session: Session;
  private ahead: Running<Result> | null = null;
  /** What the run that is awaited does with its progress. Any other run's is dropped. */
  private listener: { run: Running<Result>; hear(progress: Progress): void } | null = null;

  constructor(private readonly options: Omit<RunOptions, "session" | "rims"> = {}) {
    this.session = new Session(options);
  }

  /** `next`, if any, must be the `work` of the following call. A run that fails beside another is tried again alone. */
  async run(work: PipelineRun<Result>, next?: PipelineRun<Result>): Promise<Result> {
    const early = this.ahead;
    this.ahead = null;
    try {
      return await this.follow(early ?? this.start(work), next);
    } catch (error) {
      // Runs share threads and memory, so the fault may be the other's.
      const wasAlone = !(await this.dropAhead()) && !early;
      if (wasAlone || this.options.signal?.aborted) throw error;
      return await this.follow(this.start(work));
    }
  }

  /** Stops all work and threads. A later run starts afresh. */
  async close(): Promise<void> {
    await this.dropAhead();
    await this.session.close();
    this.session = new Session(this.options);
  }

  private start(work: PipelineRun<Result>): Running<Result> {
    const stop = new AbortController();
    const onProgress = (progress: Progress) => this.listener?.run.stop === stop && this.listener.hear(progress);
    // Not at once, since this may be called from the midst of another run.
    const result = Promise.resolve().then(() => work({ session: this.session, signal: stop.signal, onProgress }));
    result.catch(() => {});
    return { result, stop };
  }

  private async follow(run: Running<Result>, next?: PipelineRun<Result>): Promise<Result> {
    const { signal, onProgress } = this.options;
    const abort = () => run.stop.abort(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    this.listener = {
      run,
      hear: (progress) => {
        onProgress?.(progress);
        if (next && progress.stage === SUMMING_STAGE && this.session.hasWorkers) this.ahead ??= this.start(next);
      },
    };
    try {
      return await run.result;
    } finally {
      this.listener = null;
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Whether there was a run ahead. */
  private async dropAhead(): Promise<boolean> {
    const { ahead } = this;
    this.ahead = null;
    ahead?.stop.abort();
    await ahead?.result.catch(() => {});
    return ahead !== null;
  }
}
