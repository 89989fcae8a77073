// Node 20 can abort if a thread is ended while it loads. These threads load for as long as each test chooses.
import { setImmediate } from "node:timers/promises";
import { setEnvironmentData } from "node:worker_threads";
import { expect, onTestFinished, test, vi } from "vitest";
import { WorkerPool } from "../src/session/pool.ts";

const TASK = { name: "echo", run: (input) => input };
const { signal } = new AbortController();

function gatedPool({ broken = false } = {}) {
  const [begun, gate, loaded] = [0, 1, 2].map(() => new Int32Array(new SharedArrayBuffer(4)));
  setEnvironmentData("gated-worker", { begun, gate, loaded, broken });
  const setGate = (isOpen) => {
    Atomics.store(gate, 0, +isOpen);
    Atomics.notify(gate, 0);
  };
  const pool = new WorkerPool({ workers: 2, workerFile: new URL("gated-worker.mjs", import.meta.url) });
  return {
    pool,
    setGate,
    loadedCount: () => Atomics.load(loaded, 0),
    async untilBegun(count) {
      for (let seen = 0; seen < count; seen = Atomics.load(begun, 0)) await Atomics.waitAsync(begun, 0, seen).value;
    },
    /** A pool that did not wait would have ended its threads before the gate opens. */
    async stopAndOpen() {
      const stopping = pool.stop();
      await setImmediate();
      setGate(true);
      await stopping;
    },
  };
}

test("a pool that is stopped while its threads load lets them finish first", async () => {
  const { pool, untilBegun, stopAndOpen, loadedCount } = gatedPool();
  await pool.start();
  await untilBegun(2);
  await stopAndOpen();
  expect(loadedCount()).toBe(2);
});

test("so it does for a thread that takes the place of one that died", async () => {
  const { pool, setGate, untilBegun, stopAndOpen, loadedCount } = gatedPool();
  setGate(true);
  await pool.start();
  while (loadedCount() < 2) await setImmediate();
  setGate(false);
  await expect(pool.run(TASK, "exit", signal)).rejects.toThrow("exited with code: 3");
  await untilBegun(3);
  await stopAndOpen();
  expect(loadedCount()).toBe(3);
});

test("threads that are loading keep the process alive, though nothing waits for them", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const { pool, stopAndOpen } = gatedPool();
  await pool.start();
  const whileLoading = vi.getTimerCount();
  await stopAndOpen();
  expect([whileLoading > 0, vi.getTimerCount()]).toEqual([true, 0]);
});

test("a stopped pool starts no threads", async () => {
  const { pool, setGate } = gatedPool();
  setGate(true);
  await pool.stop();
  await pool.start();
  expect(pool.isStarted).toBe(false);
});

test("threads that cannot load fail every task with the cause, and the pool still stops", async () => {
  const { pool, setGate } = gatedPool({ broken: true });
  setGate(true);
  const outcomes = await Promise.allSettled(Array.from({ length: 10 }, () => pool.run(TASK, "a", signal)));
  for (const { reason } of outcomes) expect(reason.message).toContain("this worker file is broken");
  await pool.stop();
});
