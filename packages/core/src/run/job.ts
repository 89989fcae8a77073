import type { World } from "../geometry/world.ts";
import type { RunOptions } from "../result.ts";
import type { Slice } from "../search/stretches.ts";
import { Crew } from "./crew.ts";
import type { Task, TaskKind, TaskOutput } from "./tasks.ts";
import { Workshop } from "./workshop.ts";

/** The last stage of a run with no probes. */
export const LAST_STAGE = "summing paths";

const TRIANGLES_PER_SLICE = 500;
const MOST_SLICES = 16;

export const slicesInto = (count: number): Slice[] => Array.from({ length: count }, (_, index) => ({ index, count }));

/** The slices depend on the world alone, never on the threads, which keeps the order of every sum fixed. */
export const slicesOf = (world: World): Slice[] =>
  slicesInto(Math.min(MOST_SLICES, 1 + Math.floor(world.facets.ofTriangle.length / TRIANGLES_PER_SLICE)));

/** One run's use of a workshop: its tasks, their progress, and their end. */
export class Job {
  readonly workshop: Workshop;
  readonly crew: Crew;
  private readonly stop = new AbortController();
  private progress = { stage: "", done: 0, total: 0 };

  constructor(readonly options: RunOptions) {
    this.workshop = options.workshop ?? new Workshop();
    this.workshop.crew ??= new Crew(options);
    this.crew = this.workshop.crew;
    this.workshop.beginRun();
  }

  beginStage(stage: string): void {
    this.progress = { stage, done: 0, total: 0 };
  }

  /** Counts tasks that this stage will ask for. Each must be counted before the first ends. */
  expect(count: number): void {
    this.progress.total += count;
  }

  async run<Kind extends TaskKind>(task: Task<Kind>): Promise<TaskOutput<Kind>> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    const output = await this.crew.run(task, this.stop.signal);
    signal?.throwIfAborted();
    this.progress.done++;
    onProgress?.({ ...this.progress });
    return output;
  }

  /** The outputs are in the order of the tasks, wherever each ran. */
  runAll<Kind extends TaskKind>(tasks: readonly Task<Kind>[]): Promise<TaskOutput<Kind>[]> {
    this.expect(tasks.length);
    return Promise.all(tasks.map((task) => this.run(task)));
  }

  async end(failed: boolean): Promise<void> {
    this.stop.abort();
    this.workshop.endRun(failed);
    if (!this.options.workshop) await this.workshop.close();
  }
}
