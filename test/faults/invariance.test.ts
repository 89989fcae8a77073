// What must not change a coupling, over seeded random platforms.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { direction, facesOf, platform, SAME_WITHIN_BUDGET } from "../support/random-scenes.ts";
import { linkScene, soup } from "../support/scenes.ts";
import { plus, relativeError, rotated } from "../support/theory.ts";
import { linkOf } from "../support/trace.ts";

/** Of the complex s21: 0.009 dB in level, or 0.06° in phase. */
const SAME = 1e-3;

describe.each([
  { solver: { method: "utd", diffractions: 1, depth: 3 }, numRuns: 60, same: SAME },
  { solver: { method: "rays", diffractions: 1, depth: 3 }, numRuns: 60, same: SAME },
  { solver: { method: "rays" }, numRuns: process.env.BAFFLETRACE_SLOW ? 12 : 3, same: SAME_WITHIN_BUDGET },
])("$solver", ({ solver, numRuns, same }) => {
  // Set BAFFLETRACE_RUNS for a longer search.
  const RUNS = { seed: 20150419, numRuns: Number(process.env.BAFFLETRACE_RUNS ?? numRuns), endOnFailure: true };

  async function expectSame(first, second, limit = same) {
    const [a, b] = await Promise.all(
      [first, second].map(({ objects, tx, rx, frequency }) => linkOf(linkScene(objects, tx, rx, frequency), solver)),
    );
    // Some platforms have no path within the depth. Both runs must say so, and another is drawn in its place.
    expect(b.s21 === null).toBe(a.s21 === null);
    fc.pre(a.s21 !== null);
    expect(relativeError(b.s21, a.s21)).toBeLessThan(limit);
    const limitDb = limit === SAME ? 0.005 : 20 * Math.log10(1 + limit);
    expect(Math.abs(b.couplingWithoutBafflesDb - a.couplingWithoutBafflesDb)).toBeLessThan(limitDb);
  }

  test("reciprocity: transmitter and receiver may be swapped", () =>
    fc.assert(
      fc.asyncProperty(platform, (scene) => expectSame(scene, { ...scene, tx: scene.rx, rx: scene.tx }, SAME)),
      RUNS,
    ));

  test("rigid motion: the scene may be turned, and moved as far as 100 km", () =>
    fc.assert(
      fc.asyncProperty(
        platform,
        direction,
        fc.integer({ min: 0, max: 359 }),
        fc.constantFrom([0.3, -2, 1], [700, -450, 120], [-6e4, 7e4, 4e4]),
        (scene, axis, angle, translation) => {
          const turn = (vector) => rotated(vector, axis, angle);
          const moved = ({ position, antenna }) => ({
            position: plus(turn(position), translation),
            antenna: {
              ...antenna,
              axis: turn(antenna.axis),
              ...(antenna.boresight && { boresight: turn(antenna.boresight) }),
            },
          });
          const objects = scene.objects.map((object) => ({ ...object, rotation: { axis, angle }, translation }));
          return expectSame(scene, { ...scene, objects, tx: moved(scene.tx), rx: moved(scene.rx) });
        },
      ),
      RUNS,
    ));

  test("re-meshing: each object may be loose triangles, and the objects in another order", () =>
    fc.assert(
      fc.asyncProperty(platform, fc.integer({ min: 1, max: 4 }), (scene, cells) => {
        const objects = scene.objects.map(({ name, baffle, ...shape }) => ({
          name,
          baffle,
          mesh: soup(facesOf(shape), cells),
        }));
        return expectSame(scene, { ...scene, objects: objects.toReversed() });
      }),
      RUNS,
    ));
});
