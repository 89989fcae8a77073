// The worker threads of a pool. Node 20 can abort the whole process if a thread is ended while it loads its modules,
// whether by `terminate` or by the process's own exit. So no thread is ended, and the process is kept alive, until then.
import type { Worker } from "node:worker_threads";
import type { Piscina } from "piscina";

/** The longest delay that a timer takes. */
const FOREVER_MS = 2 ** 31 - 1;

export class Threads {
  private readonly watched = new WeakSet<Worker>();
  /** One for each thread that is still loading. None rejects. */
  private readonly loading = new Set<Promise<void>>();
  private stopped: Promise<void> | undefined;
  private failure: Error | undefined;

  static async start(workerFile: URL, count: number): Promise<Threads> {
    const { Piscina } = await import("piscina");
    return new Threads(new Piscina({ filename: workerFile.href, minThreads: count, maxThreads: count }));
  }

  private constructor(private readonly piscina: Piscina) {
    // Piscina replaces a thread that fails while idle. Unheard, its report of that would end the process.
    piscina.on("error", () => {});
    this.watchNewThreads();
  }

  async run<Output>(message: unknown): Promise<Output> {
    try {
      if (this.stopped) throw new Error("the worker threads have been stopped");
      return await this.piscina.run(message);
    } catch (error) {
      throw this.failure ?? error;
    }
  }

  /** Rejects the tasks that are not done. */
  stop(): Promise<void> {
    this.stopped ??= (async () => {
      while (this.loading.size > 0) await Promise.all(this.loading);
      await this.piscina.destroy();
    })();
    return this.stopped;
  }

  private watchNewThreads(): void {
    for (const thread of this.piscina.threads) {
      if (this.watched.has(thread)) continue;
      this.watched.add(thread);
      // Piscina listens first, so by now it has started a thread in this one's place.
      const replace = () => this.watchNewThreads();
      thread.once("error", replace).once("exit", replace);

      // Piscina's threads do not keep the process alive, but a timer does.
      const hold = setTimeout(() => {}, FOREVER_MS);
      const loaded = loadingOf(thread).then((error) => {
        clearTimeout(hold);
        this.loading.delete(loaded);
        if (error) this.fail(error);
      });
      this.loading.add(loaded);
    }
  }

  /** Tasks would wait for ever for threads that cannot load. */
  private fail(cause: Error): void {
    this.failure ??= new Error(`a worker thread could not start: ${cause.message}`, { cause });
    void this.stop();
  }
}

/** Resolves with the reason, if the thread fails to load. Its first message says that it has loaded the worker file. */
const loadingOf = (thread: Worker): Promise<Error | undefined> =>
  new Promise((resolve) => {
    thread.once("message", () => resolve(undefined));
    thread.once("error", resolve);
    thread.once("exit", (code) => resolve(new Error(`it exited with code ${code}`)));
  });
