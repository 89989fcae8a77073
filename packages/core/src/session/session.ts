import type { Progress, RunResult } from "../model/result.ts";
import type { Scene } from "../model/scene.ts";
import type { Job } from "../solvers/job.ts";
import { Cache } from "./cache.ts";
import { SessionJob } from "./job.ts";
import { type LinkService, linkServiceFor } from "./links-on-request.ts";
import { type PoolOptions, WorkerPool } from "./pool.ts";
import { solveScene } from "./solve.ts";

export interface SolveOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Cancels the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gives each link its `rims`, which takes about as long again. */
  readonly rims?: boolean;
}

/**
 * One cache and one worker pool, for any number of runs. To edit a scene, solve the changed one: a mesh or an antenna is
 * known again by the identity of its object, and only what depends on the change is redone. Runs may overlap, and each
 * gives the digits that it would alone.
 */
export class Session {
  private readonly cache = new Cache();
  private readonly pool: WorkerPool;
  private readonly jobs = new Set<SessionJob>();
  private isClosed = false;

  constructor(options: PoolOptions = {}) {
    this.pool = new WorkerPool(options);
  }

  get hasWorkers(): boolean {
    return this.pool.isStarted;
  }

  /** Finds every link and field of a scene. Rejects with an `InputError` where the scene has no answer. */
  solve(scene: Scene, options: SolveOptions = {}): Promise<RunResult> {
    return this.withJob(options, (job) => solveScene(scene, job, options.rims));
  }

  /** Lets `use` ask for links, at frequencies of its choice. The scene's own frequencies and probes are not used. */
  withLinks<Result>(
    scene: Scene,
    options: SolveOptions,
    use: (links: LinkService) => Promise<Result>,
  ): Promise<Result> {
    return this.withJob(options, async (job) => await use(await linkServiceFor(scene, job)));
  }

  /** Rejects the runs under way with `reason`. What they have prepared stays in the cache. */
  cancel(reason?: unknown): void {
    for (const job of this.jobs) job.cancel(reason);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.cancel();
    await this.pool.stop();
    this.cache.clear();
  }

  private async withJob<Result>(options: SolveOptions, work: (job: Job) => Promise<Result>): Promise<Result> {
    const { signal, onProgress } = options;
    if (this.isClosed) throw new Error("the session is closed");
    signal?.throwIfAborted();
    const job = new SessionJob(this.cache, this.pool, onProgress);
    const cancel = () => job.cancel(signal?.reason);
    const cancelled = new Promise<never>((_, reject) => {
      job.signal.addEventListener("abort", () => reject(job.signal.reason));
    });
    signal?.addEventListener("abort", cancel);
    this.jobs.add(job);
    let isComplete = false;
    try {
      const result = await Promise.race([cancelled, work(job)]);
      isComplete = true;
      return result;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.jobs.delete(job);
      job.end(isComplete);
    }
  }
}

export interface RunOptions extends PoolOptions, SolveOptions {
  /** The session to run in, whose own threads are then used. By default the run opens and closes one. */
  readonly session?: Session;
}

async function inSession<Result>(options: RunOptions, use: (session: Session) => Promise<Result>): Promise<Result> {
  if (options.session) return await use(options.session);
  const session = new Session(options);
  return await use(session).finally(() => session.close());
}

export const simulate = (scene: Scene, options: RunOptions = {}): Promise<RunResult> =>
  inSession(options, (session) => session.solve(scene, options));

export const withLinks = <Result>(
  scene: Scene,
  options: RunOptions,
  use: (links: LinkService) => Promise<Result>,
): Promise<Result> => inSession(options, (session) => session.withLinks(scene, options, use));
