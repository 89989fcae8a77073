// One shape gives one answer, however it is described, and a closed body is closed.
import { describe, expect, test } from "vitest";
import { boxFaces, deck, linkScene, probeScene, rectangle, soup, wall, X_BAND_HZ } from "../support/scenes.ts";
import { dipoleS21, minus, plus, relativeError, rotated, scaled } from "../support/theory.ts";
import { codesOf, linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

describe.each(TRACING_METHODS)("%s", (method) => {
  const tx = { position: [-1.07, 0.1, 0.49], axis: [1, 2, 3] };
  /** One in shadow, one that sees a reflection, and one to the side. */
  const receivers = [
    [1.08, -0.05, 0.41],
    [-0.6, -0.2, 0.3],
    [0.4, 0.9, 0.8],
  ];

  async function expectSame(objects, others) {
    for (const position of receivers) {
      const s21With = async (list) =>
        (await linkOf(linkScene(list, tx, { position, axis: [0, 1, 1] }), { method })).s21;
      expect(relativeError(await s21With(others), await s21With(objects))).toBeLessThan(1e-4);
    }
  }

  test("a plate of 2 triangles couples as one of 200 unwelded triangles", () => {
    const plate = rectangle([0, -0.5, 0], [0, 1, 0], [0, 0, 0.65]);
    return expectSame([{ name: "plate", plate }], [{ name: "plate", mesh: soup([plate], 10) }]);
  });

  test("a box couples as a mesh of it", () => {
    const box = { center: [0, 0, 0.2], size: [0.3, 0.8, 0.4] };
    return expectSame([{ name: "box", box }], [{ name: "box", mesh: soup(boxFaces(box), 3) }]);
  });

  // The stub under the deck is out of both antennas' sight. Only a path round two of the deck's rims could reach it.
  test("a wall pushed through a deck couples as one that stands on it", () =>
    expectSame([deck(40), wall(1, 0, 0.65)], [deck(40), wall(1, -0.2, 0.65)]));

  test.each([0, 37])("no ray leaves a closed box turned by %d°, through any edge or vertex", async (angle) => {
    const axis = [1, 2, 3];
    const box = { center: [0, 0, 0], size: [1, 0.75, 0.5] };
    // The 26 vertices, middles of edges and middles of faces; the last lie on the diagonals between triangles.
    const steps = [-0.5, 0, 0.5];
    const targets = steps
      .flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, 0.75 * y, 0.5 * z])))
      .filter((target) => target.some((x) => x !== 0));
    for (const shape of [{ box }, { mesh: soup(boxFaces(box), 2) }]) {
      for (const inside of [box.center, [0.125, -0.25, 0.0625]]) {
        const beyond = targets.map((target) => rotated(plus(target, minus(target, inside)), axis, angle));
        const objects = [{ name: "box", ...shape, rotation: { axis, angle } }];
        const result = await trace(probeScene(objects, rotated(inside, axis, angle), beyond), { method });
        expect(result.fields[0].levelDbmVm).toEqual(Array(26).fill(null));
      }
    }
  });

  test.each([
    ["top", [0, 0, 1]],
    ["bottom", [0, 0, -1]],
    ["side", [-1, 0, 0]],
  ])("an upright dipole lying on the %s of a body is outside it, and its image doubles it", async (_, normal) => {
    const body = { name: "body", box: { center: scaled(normal, -50), size: [100, 100, 100] } };
    const lying = { position: [0, 0, 0], axis: normal };
    const raised = { position: plus(normal, [0, 2, 0]), axis: normal };
    for (const ends of [
      [lying, raised],
      [raised, lying],
    ]) {
      const result = await trace(linkScene([body], ...ends), { method });
      expect(relativeError(result.links[0].s21, scaled(dipoleS21(lying, raised, X_BAND_HZ), 2))).toBeLessThan(0.01);
      expect(codesOf(result)).toEqual([]);
    }
  });
});
