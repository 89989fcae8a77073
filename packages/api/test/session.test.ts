// The public session, through the built library.
import { afterEach, expect, test } from "vitest";
import { InputError, openSession, rfc, runBuilt as run } from "../../../test/support/built.ts";

const dipole = { type: "dipole", axis: [0, 0, 1] };
const sceneOf = (height, x = 1) => ({
  frequency: "8.2 GHz",
  solver: { depth: 2 },
  objects: [
    { name: "deck", box: { center: [0, 0, -0.1], size: [3, 2, 0.2] } },
    { name: "baffle", baffle: true, wall: { path: [-0.5, 0.5].map((y) => [0, y, 0]), height } },
  ],
  transmitters: [{ name: "tx", position: [-1, 0.1, 0.4], antenna: dipole, carrier: "8.2 GHz", power: "0 dBm" }],
  receivers: [
    {
      name: "rx",
      position: [x, 0, 0.4],
      antenna: dipole,
      channels: [{ name: "c", center: "8.2 GHz", bandwidth: "1 MHz", limit: "-90 dBm" }],
    },
  ],
});
const HEIGHT = "objects.baffle.wall.height";

let session = null;
afterEach(() => session?.close());

async function tasksOf(solving) {
  let tasks = 0;
  await solving({ onProgress: ({ stage }) => (tasks += +!stage.includes("meshes")) });
  return tasks;
}

test.each([1, 2])(
  "edits add up, and give what `run` and `rfc` give for the same scene (%d workers)",
  async (workers) => {
    session = await openSession(sceneOf(0.6), { workers });
    expect(await session.solve()).toEqual(await run(sceneOf(0.6)));
    await session.edit({ [HEIGHT]: 0.7 });
    await session.edit({ "receivers.rx.position.x": 1.2 });
    expect(await session.scene()).toEqual(sceneOf(0.7, 1.2));
    expect(await session.solve({ method: "utd" })).toEqual(await run(sceneOf(0.7, 1.2), { method: "utd" }));
    expect(await session.rfc({ requiredMargin: 3 })).toEqual(await rfc(sceneOf(0.7, 1.2), { requiredMargin: 3 }));
  },
);

test("a changed baffle leaves the world without it alone, whether it is edited or replaced", async () => {
  session = await openSession(sceneOf(0.6), { workers: 1 });
  const cold = await tasksOf(session.solve);
  expect(await tasksOf(session.solve)).toBe(0);
  await session.edit({ [HEIGHT]: 0.7 });
  expect(await tasksOf(session.solve)).toBe(cold / 2);
  await session.replace(sceneOf(0.8));
  expect(await tasksOf(session.solve)).toBe(cold / 2);
});

test("a solve is of the scene at its call, and a refused edit changes nothing", async () => {
  session = await openSession(sceneOf(0.6), { method: "knife-edge" });
  const calls = [
    session.solve(),
    session.edit({ [HEIGHT]: 0.7 }),
    session.edit({ [HEIGHT]: -1 }),
    session.edit({ [HEIGHT]: Number.NaN }),
    session.edit({ "objects.nothing.wall.height": 1 }),
    session.replace({ objects: 3 }),
    session.solve({ dept: 2 }),
    session.solve(),
  ];
  const [first, , ...rest] = await Promise.all(calls.map((call) => call.catch((error) => error)));
  expect(first).toEqual(await run(sceneOf(0.6), { method: "knife-edge" }));
  expect(rest.pop()).toEqual(await run(sceneOf(0.7), { method: "knife-edge" }));
  for (const error of rest) expect(error).toBeInstanceOf(InputError);
});

test("cancelling rejects the solves under way, and closing ends the session", async () => {
  session = await openSession(sceneOf(0.6), { workers: 2 });
  const onProgress = ({ stage }) => stage === "summing paths" && session.cancel();
  await expect(session.solve({ onProgress })).rejects.toMatchObject({ name: "AbortError" });
  const control = new AbortController();
  const [stopped, other] = [session.solve({ signal: control.signal }), session.solve()];
  control.abort(new Error("enough"));
  await expect(stopped).rejects.toThrow("enough");
  expect(await other).toEqual(await run(sceneOf(0.6)));

  const last = expect(session.solve({ depth: 3 })).rejects.toMatchObject({ name: "AbortError" });
  await session.close();
  await last;
  await expect(session.solve()).rejects.toThrow("the session is closed");
  await expect(session.edit({ [HEIGHT]: 1 })).rejects.toThrow("the session is closed");
});
