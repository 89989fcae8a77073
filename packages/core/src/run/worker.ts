import { type Task, type TaskKind, type TaskOutput, TaskRunner } from "./tasks.ts";

const runner = new TaskRunner();

/** What a worker thread does with each message. */
export const runTask = (task: Task<TaskKind>): TaskOutput<TaskKind> => runner.run(task);
