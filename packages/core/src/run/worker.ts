import { type Task, type TaskKind, type TaskOutput, TaskRunner } from "./tasks.ts";

const runner = new TaskRunner();

/** A list sent from another thread holds boxed numbers, and slows for good each function that it meets. */
function unbox(holder: object): void {
  const members = holder as Record<string, unknown>;
  for (const [key, value] of Object.entries(members)) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
    if (!Array.isArray(value) || value.some((item) => typeof item !== "number")) {
      unbox(value);
      continue;
    }
    const numbers: number[] = [];
    for (const item of value) numbers.push(item);
    members[key] = numbers;
  }
}

/** What a worker thread does with each message. */
export function runTask(task: Task<TaskKind>): TaskOutput<TaskKind> {
  unbox(task);
  return runner.run(task);
}
