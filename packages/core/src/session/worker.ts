// The entry of a worker thread.
import { SOLVERS } from "../solvers/index.ts";
import { newThreadLocal } from "./pool.ts";

const engines = await Promise.all(Object.values(SOLVERS).map((solver) => solver.load()));
const tasks = new Map(engines.flatMap((engine) => engine.tasks).map((task) => [task.name, task]));
const local = newThreadLocal();

/** An array sent from another thread holds boxed numbers, which deoptimise every function that meets them. */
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

export function runTask(message: { name: string; input: never }): unknown {
  const task = tasks.get(message.name);
  if (!task) throw new Error(`no solver has the task ${message.name}`);
  unbox(message);
  return task.run(message.input, local);
}
