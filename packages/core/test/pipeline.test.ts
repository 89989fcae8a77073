// Runs that overlap, on real threads.
import { expect, test } from "vitest";
import { boxMesh, DEFAULT_SOLVER, Pipeline, simulate, wallMesh } from "../src/index.ts";

const threads = { workers: 2, workerFile: new URL("../../../dist/worker.js", import.meta.url) };
const station = (name, position) => ({ name, position, antenna: { type: "isotropic" }, harnessLossDb: 0, powerW: 1 });
const deck = { name: "deck", baffle: false, mesh: boxMesh({ centerM: [0, 0, -0.1], sizeM: [3, 2, 0.2] }) };
const shared = {
  frequenciesHz: [8.2e9],
  transmitters: [station("tx", [-1, 0.1, 0.4])],
  receivers: [station("rx", [1, 0.1, 0.4])],
  probes: [],
  solver: { ...DEFAULT_SOLVER, depth: 2 },
};
const scenes = [0.5, 0.6, 0.7, 0.8].map((heightM) => {
  const mesh = wallMesh({ pathM: [-0.5, 0.5].map((y) => [0, y, 0]), heightM, up: [0, 0, 1] });
  return { ...shared, objects: [deck, { name: "wall", baffle: true, mesh }] };
});

/** Runs that note their starts and ends. `spoil` may change each one's options. */
function runsOf(log, spoil = (_, options) => options) {
  return scenes.map((scene, i) => (options) => {
    log.push(`start ${i}`);
    return simulate(scene, spoil(i, options)).finally(() => log.push(`end ${i}`));
  });
}

async function resultsOf(runs) {
  const pipeline = new Pipeline(threads);
  const results = [];
  for (const [i, run] of runs.entries())
    results.push(await pipeline.run(run, runs[i + 1]).catch(({ message }) => message));
  await pipeline.close();
  return results;
}

const alone = await Promise.all(scenes.map((scene) => simulate(scene)));

test("each run starts once, before the last has ended, and gives the digits that it would alone", async () => {
  const log = [];
  expect(await resultsOf(runsOf(log))).toEqual(alone);
  expect(log.filter((line) => line.startsWith("start"))).toHaveLength(4);
  expect(log.indexOf("start 1")).toBeLessThan(log.indexOf("end 0"));
});

test.each([0, 1])("run %d fails in its last stage, and no other is the worse", async (bad) => {
  const failing = (i, options) => ({
    ...options,
    onProgress(progress) {
      options.onProgress(progress);
      if (i === bad && progress.stage === "summing paths") throw new Error("broken");
    },
  });
  expect(await resultsOf(runsOf([], failing))).toEqual(alone.with(bad, "broken"));
});

test("closing ends the run ahead, and a signal ends the run that is awaited", async () => {
  const [log, control] = [[], new AbortController()];
  const runs = runsOf(log);
  const pipeline = new Pipeline({ ...threads, signal: control.signal });
  await pipeline.run(runs[0], runs[1]);
  await pipeline.close();
  expect(log.toSorted()).toEqual(["end 0", "end 1", "start 0", "start 1"]);
  const stopped = pipeline.run(runs[2], runs[3]);
  control.abort(new Error("enough"));
  await expect(stopped).rejects.toThrow("enough");
  await pipeline.close();
});
