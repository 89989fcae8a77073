// What metal shuts out, and what a tiny move may change, over seeded random platforms.
import fc from "fast-check";
import { expect, test } from "vitest";
import { platform, SAME_WITHIN_BUDGET, symmetricPlatform } from "../support/random-scenes.ts";
import { deck, linkScene } from "../support/scenes.ts";
import { plus, relativeError } from "../support/theory.ts";
import { linkOf } from "../support/trace.ts";

// Set BAFFLETRACE_RUNS for a longer search.
const numRuns = Number(process.env.BAFFLETRACE_RUNS ?? (process.env.BAFFLETRACE_SLOW ? 8 : 2));
const RUNS = { seed: 20261225, numRuns, endOnFailure: true };

const linkOver = ({ objects, tx, rx, frequency }, options = {}) => {
  const unmarked = objects.map((object) => ({ ...object, baffle: false }));
  return linkOf(linkScene(unmarked, tx, rx, frequency), { method: "rays", ...options });
};

const PLATFORMS = [
  { kind: "any", scenes: platform },
  { kind: "symmetric", scenes: symmetricPlatform },
];

/** The partition runs through whatever stands there, and the platform's deck is the floor. */
function linkBetweenRooms(scene, xM) {
  const room = { name: "room", box: { center: [0, 0, 0.7], size: [3, 2, 1.4] } };
  const partition = { name: "partition", wall: { path: [-1, 1].map((y) => [xM, y, 0]), height: 1.4 } };
  return linkOver({ ...scene, objects: [...scene.objects, room, partition] }, { prune: 1e-2 });
}

async function expectSealed(scene, xM) {
  expect(await linkBetweenRooms(scene, xM)).toMatchObject({ couplingDb: null, pathCount: 0 });
}

const PARTITION_M = fc.constantFrom(0, 0.1);

test("sealed rooms do not couple, on symmetric platforms", () =>
  fc.assert(fc.asyncProperty(symmetricPlatform, PARTITION_M, expectSealed), RUNS));

// Once the known fault below is mended, these too must have no path.
test("sealed rooms are 100 dB under free space, on any platforms", () =>
  fc.assert(
    fc.asyncProperty(platform, PARTITION_M, async (scene, xM) => {
      const { couplingDb, freeSpaceDb } = await linkBetweenRooms(scene, xM);
      expect(couplingDb ?? -Infinity).toBeLessThan(freeSpaceDb - 100);
    }),
    RUNS,
  ));

const CROSSED = {
  objects: [
    deck(3, 2),
    {
      name: "wall",
      wall: {
        path: [
          [-0.2, -0.9, 0.1],
          [0.1, 0, 0.1],
          [0.1, 0.9, 0.1],
        ],
        height: 0.7,
      },
    },
  ],
  tx: { position: [-1.2863, 0.1048, 0.919], antenna: { type: "dipole", axis: [0.3, -0.1, 0.7] } },
  rx: { position: [1.1137, -0.681, 0.3276], antenna: { type: "dipole", axis: [-0.9, 0.3, 0.4] } },
  frequency: 8.2e9,
};

test("no wave runs through a partition along a wall that crosses it at a slant", () => expectSealed(CROSSED, 0));

// A known fault, listed in docs/limits.md.
test.fails("nor from the end of an edge that meets the partition", () => {
  const box = { name: "box", box: { center: [-0.1, 0.4, 0.4], size: [0.2, 0.2, 0.6] } };
  return expectSealed({ ...CROSSED, objects: [...CROSSED.objects, box] }, 0);
});

test.each(PLATFORMS)("sealed parts change nothing but what the budget leaves out, on $kind platforms", ({ scenes }) =>
  fc.assert(
    fc.asyncProperty(scenes, async (scene) => {
      const bus = { name: "bus", box: { center: [0, 0, -1.5], size: [3, 2, 3] } };
      const hidden = scene.objects
        .slice(1)
        .map((object) => ({ ...object, name: `${object.name}-inside`, translation: [0, 0, -1.5] }));
      const bare = await linkOver({ ...scene, objects: [...scene.objects, bus] });
      const filled = await linkOver({ ...scene, objects: [...scene.objects, bus, ...hidden] });
      expect(relativeError(filled.s21, bare.s21)).toBeLessThan(SAME_WITHIN_BUDGET);
    }),
    RUNS,
  ),
);

const MOVE_M = 1e-5;

/** How far s21 moves, over the most that the phases of its paths allow. Null where there is no path. */
async function changeBetween(scene, moved) {
  const [before, after] = [await linkOver(scene), await linkOver(moved)];
  if (before.s21 === null) return null;
  // A path's length changes by up to twice the move at each interaction. Few that matter have more than ten.
  const phaseRad = 20 * MOVE_M * ((2 * Math.PI * scene.frequency) / 299_792_458);
  const change = Math.hypot(after.s21[0] - before.s21[0], after.s21[1] - before.s21[1]);
  return change / (phaseRad * 10 ** (before.inPhaseBoundDb / 20));
}

/** In place of the deck, the transmitter moves. */
const withMoved = ({ objects, tx, ...rest }, index, move) => ({
  ...rest,
  tx: index === 0 ? { ...tx, position: plus(tx.position, move) } : tx,
  objects: objects.map((object, i) => (i > 0 && i === index ? { ...object, translation: move } : object)),
});

const MOVES = [
  [MOVE_M, 0, 0],
  [0, MOVE_M, 0],
  [0, 0, -MOVE_M],
];

test.each(PLATFORMS)(
  "a move of 10 µm changes no field by more than its phase allows, on $kind platforms",
  ({ kind, scenes }) =>
    fc.assert(
      fc.asyncProperty(scenes, fc.nat(), fc.constantFrom(...MOVES), async (scene, pick, move) => {
        const index = pick % scene.objects.length;
        // The known fault below.
        fc.pre(!(kind === "symmetric" && scene.objects.length === 4 && index > 0 && move === MOVES[1]));
        const change = await changeBetween(scene, withMoved(scene, index, move));
        fc.pre(change !== null);
        expect(change).toBeLessThan(1);
      }),
      RUNS,
    ),
);

// A known fault, listed in docs/limits.md. Once it is mended this test says so, and the exception above must go.
test.fails("nor where one of three walls moves out of line with the others' ends", async () => {
  const wallAt = (x, height) => ({
    name: `${x}`,
    wall: { path: [-0.3, 0.3].map((y) => [x, y, 0]), height, thickness: 0.1 },
  });
  const [tx, rx] = [-1, 1].map((x) => ({ position: [x, 0, 0.3], antenna: { type: "dipole", axis: [0, 1, 0] } }));
  const scene = { objects: [deck(3, 2), ...[-0.4, 0.4, 0].map((x) => wallAt(x, 0.3))], tx, rx, frequency: 1.575e9 };
  expect(await changeBetween(scene, withMoved(scene, 1, MOVES[1]))).toBeLessThan(1);
});

test("links are reciprocal on symmetric platforms", () =>
  fc.assert(
    fc.asyncProperty(symmetricPlatform, async (scene) => {
      const [forward, back] = [await linkOver(scene), await linkOver({ ...scene, tx: scene.rx, rx: scene.tx })];
      expect(relativeError(back.s21, forward.s21)).toBeLessThan(1e-3);
    }),
    RUNS,
  ));
