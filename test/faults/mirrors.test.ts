// Reflections against image theory, on plates so large that their rims add under 0.1%.
import { describe, expect, test } from "vitest";
import { deck, linkScene, rectangle, soup, X_BAND_HZ } from "../support/scenes.ts";
import { dipoleS21, imageOf, levelDb, norm, plus, relativeError } from "../support/theory.ts";
import { linkOf, TRACING_METHODS } from "../support/trace.ts";

const GROUND = deck(100);
const SIDE = { name: "side", plate: rectangle([0, -50, 0], [0, 100, 0], [0, 0, 50]) };

const sumOver = (sources, rx) => sources.map((source) => dipoleS21(source, rx, X_BAND_HZ)).reduce(plus);
const specularKinds = ({ paths }) => paths.flatMap(({ kind }) => (kind.includes("D") ? [] : kind)).sort();

describe.each(TRACING_METHODS)("%s", (method) => {
  const options = { method, paths: 1000 };

  test.each([[[0, 0, 1]], [[0, 1, 0]], [[1, 2, 3]]])("two rays over ground, dipoles along %j", async (axis) => {
    const [tx, rx] = [
      { position: [-1, 0.1, 0.4], axis },
      { position: [1.3, -0.2, 0.7], axis },
    ];
    const link = await linkOf(linkScene([GROUND], tx, rx), options);
    expect(relativeError(link.s21, sumOver([tx, imageOf(tx, 2)], rx))).toBeLessThan(2e-3);

    const bounce = link.paths.find(({ kind }) => kind === "R");
    expect(bounce.objects).toEqual(["deck"]);
    expect(bounce.lengthM).toBeCloseTo(Math.hypot(2.3, 0.3, 1.1), 6);
    const share = 0.4 / 1.1;
    expect(bounce.points[1]).toEqual([-1 + 2.3 * share, 0.1 - 0.3 * share, 0].map((x) => expect.closeTo(x, 6)));
  });

  test("the power sum adds the two rays' powers, and the in-phase bound their amplitudes", async () => {
    const [tx, rx] = [
      { position: [-1, 0, 0.4], axis: [0, 1, 0] },
      { position: [1.3, 0, 0.7], axis: [0, 1, 0] },
    ];
    const [direct, bounced] = [tx, imageOf(tx, 2)].map((source) => norm(dipoleS21(source, rx, X_BAND_HZ)));
    const link = await linkOf(linkScene([GROUND], tx, rx), options);
    expect(link.powerSumDb).toBeCloseTo(levelDb([direct, bounced]), 2);
    expect(link.inPhaseBoundDb).toBeCloseTo(levelDb([direct + bounced]), 2);
  });

  test("a bounce on a vertex that six triangles share counts once", async () => {
    const [tx, rx] = [
      { position: [-1, 0, 0.5], axis: [0, 0, 1] },
      { position: [1, 0, 0.5], axis: [0, 0, 1] },
    ];
    const link = await linkOf(linkScene([{ name: "deck", mesh: soup([GROUND.plate], 4) }], tx, rx), options);
    expect(specularKinds(link)).toEqual(["LOS", "R"]);
    expect(relativeError(link.s21, sumOver([tx, imageOf(tx, 2)], rx))).toBeLessThan(2e-3);
  });

  describe.each([
    ["two plates", [GROUND, SIDE]],
    ["one mesh", [{ name: "corner", mesh: soup([rectangle([0, -50, 0], [-50, 0, 0], [0, 100, 0]), SIDE.plate], 1) }]],
    ["a plate pushed through another", [GROUND, { ...SIDE, translation: [0, 0, -3] }]],
  ])("a right-angle corner of %s", (_, objects) => {
    // At a height of 0.5 the ray from the double image passes exactly through the seam.
    test.each([0.5, 0.5 + 1e-9, 0.5 - 1e-9, 0.5 + 1e-5, 0.5 - 1e-5, 0.8])(
      "gives one double reflection at a height of %d",
      async (heightM) => {
        const [tx, rx] = [
          { position: [-2, 0, 1], axis: [1, 2, 3] },
          { position: [-1, 0.4, heightM], axis: [0, 1, 1] },
        ];
        const link = await linkOf(linkScene(objects, tx, rx), options);
        expect(specularKinds(link)).toEqual(["LOS", "R", "R", "RR"]);
        const sources = [tx, imageOf(tx, 0)].flatMap((source) => [source, imageOf(source, 2)]);
        expect(relativeError(link.s21, sumOver(sources, rx))).toBeLessThan(2e-3);
      },
    );
  });
});
