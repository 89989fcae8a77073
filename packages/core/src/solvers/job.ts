// What a session lends a solver for one run: its cache, its worker pool and its progress report.
import type { Progress } from "../model/result.ts";

/** Gives the one object that `create` has made on this thread, for scratch space that outlives a task. */
export type ThreadLocal = <State>(create: () => State) => State;

/** A unit of work for any thread. Its output depends only on its input, and both can be sent between threads. */
export interface Task<Input, Output> {
  /** Unique among the tasks of all solvers. */
  readonly name: string;
  run(input: Input, local: ThreadLocal): Output;
}

/** Runs a task once for each input. The outputs are in the order of the inputs, wherever each ran. */
export type RunTasks = <Input, Output>(task: Task<Input, Output>, inputs: readonly Input[]) => Promise<Output[]>;

/** The stage in which links are summed. It is the last of a run that has no probes. */
export const SUMMING_STAGE = "summing paths";

export interface Job {
  /** That of the calling thread. */
  readonly local: ThreadLocal;
  /** For work that no later run can use. */
  readonly run: RunTasks;
  /**
   * The value that this session holds for `key`, which must name all that `make` depends on. If the run is cancelled
   * before `make` ends, the outputs of the tasks that it finished through `run` are kept for the next attempt.
   */
  cached<Value>(key: string, make: (run: RunTasks) => Value | Promise<Value>): Promise<Value>;
  /** Starts the worker threads now, for a job that is known to be large. */
  startWorkers(): Promise<void>;
  /** Progress through a stage is counted in tasks. */
  beginStage(stage: string): void;
  /** Announces tasks of this stage. Announce all before the first ends, or the progress goes backward. */
  expect(tasks: number): void;
  /** For work that is not done in tasks. */
  report(progress: Progress): void;
}
