// What metal shuts out, and what a tiny move may change, over seeded random platforms.
import fc from "fast-check";
import { expect, test } from "vitest";
import { platform, symmetricPlatform } from "../support/random-scenes.ts";
import { linkScene } from "../support/scenes.ts";
import { plus, relativeError } from "../support/theory.ts";
import { linkOf } from "../support/trace.ts";

// Set BAFFLETRACE_RUNS for a longer search.
const numRuns = Number(process.env.BAFFLETRACE_RUNS ?? (process.env.BAFFLETRACE_SLOW ? 12 : 3));
const RUNS = { seed: 20261225, numRuns, endOnFailure: true };

const linkOver = ({ objects, tx, rx, frequency }, options = {}) => {
  const unmarked = objects.map((object) => ({ ...object, baffle: false }));
  return linkOf(linkScene(unmarked, tx, rx, frequency), { method: "rays", ...options });
};

const PLATFORMS = [
  { kind: "any", scenes: platform },
  { kind: "symmetric", scenes: symmetricPlatform },
];

test.each(PLATFORMS)("sealed rooms do not couple, on $kind platforms", ({ scenes }) =>
  fc.assert(
    fc.asyncProperty(scenes, fc.constantFrom(0, 0.1), async (scene, xM) => {
      // The partition runs through whatever stands there, and the platform's deck is the floor.
      const room = { name: "room", box: { center: [0, 0, 0.7], size: [3, 2, 1.4] } };
      const partition = { name: "partition", wall: { path: [-1, 1].map((y) => [xM, y, 0]), height: 1.4 } };
      const link = await linkOver({ ...scene, objects: [...scene.objects, room, partition] }, { prune: 1e-2 });
      expect(link).toMatchObject({ couplingDb: null, pathCount: 0 });
    }),
    RUNS,
  ),
);

test.each(PLATFORMS)("sealed parts change nothing, on $kind platforms", ({ scenes }) =>
  fc.assert(
    fc.asyncProperty(scenes, async (scene) => {
      const bus = { name: "bus", box: { center: [0, 0, -1.5], size: [3, 2, 3] } };
      const hidden = scene.objects
        .slice(1)
        .map((object) => ({ ...object, name: `${object.name}-inside`, translation: [0, 0, -1.5] }));
      const bare = await linkOver({ ...scene, objects: [...scene.objects, bus] });
      const filled = await linkOver({ ...scene, objects: [...scene.objects, bus, ...hidden] });
      expect(relativeError(filled.s21, bare.s21)).toBeLessThan(1e-3);
    }),
    RUNS,
  ),
);

const MOVE_M = 1e-5;

test.each(PLATFORMS)(
  "a move of 10 µm changes no field by more than its phase allows, on $kind platforms",
  ({ scenes }) =>
    fc.assert(
      fc.asyncProperty(
        scenes,
        fc.nat(),
        fc.constantFrom([MOVE_M, 0, 0], [0, MOVE_M, 0], [0, 0, -MOVE_M]),
        async (scene, pick, move) => {
          const { objects, tx } = scene;
          const moved = pick % objects.length;
          // In place of the deck, the transmitter moves.
          const after = await linkOver(
            moved === 0
              ? { ...scene, tx: { ...tx, position: plus(tx.position, move) } }
              : {
                  ...scene,
                  objects: objects.map((object, i) => (i === moved ? { ...object, translation: move } : object)),
                },
          );
          const before = await linkOver(scene);
          fc.pre(before.s21 !== null);
          // A path's length changes by up to twice the move at each interaction. Few that matter have more than ten.
          const phaseRad = 20 * MOVE_M * ((2 * Math.PI * scene.frequency) / 299_792_458);
          const change = Math.hypot(after.s21[0] - before.s21[0], after.s21[1] - before.s21[1]);
          expect(change).toBeLessThan(phaseRad * 10 ** (before.inPhaseBoundDb / 20));
        },
      ),
      RUNS,
    ),
);

test("links are reciprocal on symmetric platforms", () =>
  fc.assert(
    fc.asyncProperty(symmetricPlatform, async (scene) => {
      const [forward, back] = [await linkOver(scene), await linkOver({ ...scene, tx: scene.rx, rx: scene.tx })];
      expect(relativeError(back.s21, forward.s21)).toBeLessThan(1e-3);
    }),
    RUNS,
  ));
