// A worker file for pool.test.ts, whose loading lasts until the test opens a gate.
import { getEnvironmentData } from "node:worker_threads";

const { begun, gate, loaded, broken } = getEnvironmentData("gated-worker");
Atomics.add(begun, 0, 1);
Atomics.notify(begun, 0);
Atomics.wait(gate, 0, 0);
if (broken) throw new Error("this worker file is broken");
Atomics.add(loaded, 0, 1);

export default (/** @type {{input: string}} */ { input }) => (input === "exit" ? process.exit(3) : input);
