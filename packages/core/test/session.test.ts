// What runs share, and the levels along a baffle's rim.
import { expect, test, vi } from "vitest";
import { boxMesh, DEFAULT_SOLVER, Session, simulate, wallMesh } from "../src/index.ts";
import { TASKS } from "../src/solvers/rays/tasks.ts";

const antenna = { type: "dipole", axis: [0, 1, 0] };
const station = (name, position) => ({ name, position, antenna, harnessLossDb: 0, powerW: 1 });
const deck = { name: "deck", baffle: false, mesh: boxMesh({ centerM: [0, 0, -0.1], sizeM: [3, 2, 0.2] }) };
const wall = (heightM, halfM = 0.5, footM = 0, thicknessM = 0) => ({
  name: "wall",
  baffle: true,
  mesh: wallMesh({ pathM: [-halfM, halfM].map((y) => [0, y, footM]), heightM, up: [0, 0, 1], thicknessM }),
});
const sceneOf = (objects, more = {}) => ({
  frequenciesHz: [8.2e9],
  objects,
  transmitters: [station("tx", [-1, 0.1, 0.4])],
  receivers: [station("rx", [1, 0.1, 0.4])],
  probes: [],
  solver: { ...DEFAULT_SOLVER, depth: 2 },
  ...more,
});

async function counted(scene, session) {
  let tasks = 0;
  const result = await simulate(scene, { session, onProgress: ({ stage }) => (tasks += +!stage.includes("meshes")) });
  return { result, tasks };
}

test("a session redoes only what changed, and gives the digits of a run alone", async () => {
  const session = new Session();
  const objects = [deck, wall(0.6)];
  // In each of two worlds: two tasks for each of two views, and four for the link.
  const changes = [
    [sceneOf(objects), 16],
    [sceneOf(objects), 0],
    [sceneOf([deck, wall(0.7)]), 8],
    [sceneOf(objects, { frequenciesHz: [2.2e9] }), 12],
    [sceneOf(objects, { receivers: [{ ...station("rx", [1, 0.1, 0.4]), antenna: { type: "isotropic" } }] }), 8],
    [sceneOf(objects, { receivers: [station("rx", [1, 0.2, 0.4])] }), 12],
    [sceneOf([{ ...deck, material: { type: "conductor", conductivitySPerM: 1e4 } }, objects[1]]), 16],
    [sceneOf(objects, { solver: { ...DEFAULT_SOLVER, depth: 1 } }), 16],
  ];
  for (const [scene, expected] of changes) {
    const { result, tasks } = await counted(scene, session);
    expect(tasks).toBe(expected);
    expect(result).toEqual(await simulate(scene));
  }
});

test.each([1, 3, 7, 9])("a run that is cancelled after %d of its 16 tasks loses none of them", async (finished) => {
  const [session, scene] = [new Session(), sceneOf([deck, wall(0.6)])];
  const worked = Object.values(TASKS).map((task) => vi.spyOn(task, "run"));
  const count = () => worked.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
  const onProgress = () => count() >= finished && session.cancel(new Error("enough"));
  await expect(session.solve(scene, { onProgress })).rejects.toThrow("enough");
  // Nor do runs that are cancelled before they start push that work out.
  for (let i = 0; i < 10; i++) {
    await expect(session.solve(scene, { onProgress: () => session.cancel(new Error("no")) })).rejects.toThrow("no");
  }
  expect(count()).toBeLessThan(16);
  const result = await session.solve(scene);
  expect(count()).toBe(16);
  vi.restoreAllMocks();
  expect(result).toEqual(await simulate(scene));
});

test("a run takes up the work that it shared with one that is cancelled", async () => {
  const [session, control, scene] = [new Session(), new AbortController(), sceneOf([deck, wall(0.6)])];
  const onProgress = ({ stage }) => !stage.includes("meshes") && control.abort(new Error("enough"));
  const [first, second] = [session.solve(scene, { onProgress, signal: control.signal }), session.solve(scene)];
  await expect(first).rejects.toThrow("enough");
  expect(await second).toEqual(await simulate(scene));
});

test.each([0, 0.05])("the rim of a wall %d m thick is strongest on the shortest way over it", async (thicknessM) => {
  const scene = sceneOf([wall(2.6, 2, -2, thicknessM)]);
  const [{ rims, couplingDb }] = (await simulate(scene, { rims: true })).links;
  const { from, to } = rims.reduce((a, b) => (b.levelDb > a.levelDb ? b : a));
  expect(from[2]).toBeCloseTo(0.6, 6);
  expect(Math.abs((from[1] + to[1]) / 2 - 0.1)).toBeLessThan(Math.abs(to[1] - from[1]));
  // The pieces add up to the whole, so their sizes add up to no less.
  expect(20 * Math.log10(rims.reduce((sum, { levelDb }) => sum + 10 ** (levelDb / 20), 0))).toBeGreaterThan(couplingDb);
  if (thicknessM > 0) return;
  // A short piece at the stationary point gives its length over √(λ·d₁·d₂/(d₁ + d₂)) of a long edge's field.
  const zoneM = Math.sqrt(((299792458 / 8.2e9) * Math.hypot(1, 0.2)) / 2);
  const expectedDb = couplingDb + 20 * Math.log10(Math.abs(to[1] - from[1]) / zoneM);
  expect(Math.abs(Math.max(...rims.map(({ levelDb }) => levelDb)) - expectedDb)).toBeLessThan(1.5);
});
