// The power sum and the in-phase bound belong to the shape, and not to the way that it is cut into objects and edges.
import { describe, expect, test } from "vitest";
import { deck, linkScene, probeScene, rectangle, X_BAND_HZ } from "../support/scenes.ts";
import { levelDb } from "../support/theory.ts";
import { linkOf, trace } from "../support/trace.ts";

const OPTIONS = { depth: 3 };
const UP = [0, 0, 1];
const TX = { position: [-1.07, 0, 0.49], axis: UP };
const RX = { position: [1.08, 0, 0.49], axis: UP };

const wallAlong = (path, more = {}, name = "wall") => ({ name, baffle: true, wall: { path, height: 0.65, ...more } });
/** A wall 2 m wide, as so many objects. */
const panels = (count, more = {}) =>
  Array.from({ length: count }, (_, i) =>
    wallAlong(
      [i, i + 1].map((end) => [0, (2 * end) / count - 1, 0]),
      more,
      `panel ${i}`,
    ),
  );
/** A third of a circle round the transmitter. */
function arc(facets) {
  const angles = Array.from({ length: facets + 1 }, (_, i) => ((i / facets - 0.5) * 2 * Math.PI) / 3);
  return [wallAlong(angles.map((angle) => [Math.cos(angle) - 1, Math.sin(angle), 0]))];
}
const tiles = [-2, -1, 0, 1].flatMap((x) =>
  [-1.5, 0].map((y) => ({ name: `tile ${x} ${y}`, plate: rectangle([x, y, 0], [1, 0, 0], [0, 1.5, 0]) })),
);

const linkOver = (objects, tx = TX, rx = RX, options = OPTIONS) => linkOf(linkScene(objects, tx, rx), options);

function expectAlike(link, reference, withinDb) {
  for (const key of ["powerSumDb", "inPhaseBoundDb"]) {
    expect(Math.abs(link[key] - reference[key]), key).toBeLessThan(withinDb);
  }
  expect(link.inPhaseBoundDb).toBeGreaterThanOrEqual(Math.max(link.couplingDb, link.powerSumDb));
}

describe.each([
  ["dipoles in the shadow", TX, RX],
  ["antennas of no stated polarisation, off the middle", [-1.07, 0, 0.3], [1.08, 0.23, 0.3]],
  ["dipoles just in sight", { ...TX, position: [-1.07, 0, 0.72] }, { ...RX, position: [1.08, 0.1, 0.72] }],
])("%s", (_, tx, rx) => {
  test.each([
    ["two panels", panels(2), panels(1), 0.2],
    ["twenty panels", panels(20), panels(1), 0.2],
    [
      "a bend of 1 mm",
      [
        wallAlong([
          [0, -1, 0],
          [0.001, 0, 0],
          [0, 1, 0],
        ]),
      ],
      panels(1),
      0.2,
    ],
    // The thickness lowers the coupling itself by up to 0.3 dB.
    ["2 mm of thickness", panels(1, { thickness: 0.002 }), panels(1), 0.5],
    ["a deck of tiles", [...panels(2), ...tiles], [...panels(1), deck(4, 3)], 0.2],
  ])("%s", async (_, cut, whole, withinDb) => {
    expectAlike(await linkOver(cut, tx, rx), await linkOver(whole, tx, rx), withinDb);
  });
});

test("an arc of 20 facets is as one of 60", async () => {
  const [coarse, fine] = await Promise.all([20, 60].map((facets) => linkOver(arc(facets), TX, RX, { depth: 1 })));
  expectAlike(coarse, fine, 0.3);
});

test("a probe's levels are the same behind one panel and two", async () => {
  const [one, two] = await Promise.all(
    [1, 2].map(async (count) => (await trace(probeScene(panels(count), TX, [RX.position]), OPTIONS)).fields[0]),
  );
  for (const key of ["powerSumDbmVm", "inPhaseBoundDbmVm"])
    expect(Math.abs(two[key][0] - one[key][0])).toBeLessThan(0.2);
  expect(two.inPhaseBoundDbmVm[0]).toBeGreaterThanOrEqual(two.levelDbmVm[0]);
});

test("the four sides of a square screen stay apart, though they are in phase", async () => {
  const screen = { name: "screen", plate: rectangle([0, -0.4, -0.4], [0, 0.8, 0], [0, 0, 0.8]) };
  // A dipole along the diagonal sees all four sides alike.
  const [tx, rx] = [-1, 1].map((x) => ({ position: [x, 0, 0], axis: [0, 1, 1] }));
  const link = await linkOver([screen], tx, rx, { diffractions: 1 });
  expect(link.inPhaseBoundDb).toBeCloseTo(link.couplingDb, 2);
  expect(link.couplingDb - link.powerSumDb).toBeCloseTo(10 * Math.log10(4), 2);
});

test("the top, the sides and their images in the deck add as the separate paths that they are", async () => {
  const link = await linkOver(
    [...panels(1), deck(100)],
    { ...TX, position: [-1.07, 0, 0.3] },
    { ...RX, position: [1.08, 0, 0.3] },
    { diffractions: 1, paths: 100 },
  );
  const amplitudes = link.paths.map((path) => 10 ** (path.levelDb / 20));
  expect(link.powerSumDb).toBeCloseTo(levelDb(amplitudes), 1);
  expect(link.inPhaseBoundDb).toBeCloseTo(levelDb([amplitudes.reduce((sum, amplitude) => sum + amplitude)]), 1);
});

test("a ray and its image in the deck stay apart, even where they differ by λ/30", async () => {
  const [tx, rx] = [-1, 1].map((x) => ({ position: [x, 0, 0.035], axis: [0, 1, 0] }));
  const link = await linkOver([deck(100)], tx, rx);
  expect(link.powerSumDb - link.freeSpaceDb).toBeCloseTo(3.01, 1);
  expect(link.inPhaseBoundDb - link.freeSpaceDb).toBeCloseTo(6.02, 1);
});

test("there is no step where the line of sight appears: both levels are half the free field", async () => {
  const screen = { name: "screen", plate: rectangle([0, -50, -50], [0, 100, 0], [0, 0, 50]) };
  for (const heightM of [-1e-4, 1e-4]) {
    const [tx, rx] = [-5, 5].map((x) => ({ position: [x, 0, heightM], axis: UP }));
    const link = await linkOver([screen], tx, rx);
    for (const db of [link.powerSumDb, link.inPhaseBoundDb])
      expect(Math.abs(db - link.freeSpaceDb + 6.02)).toBeLessThan(0.3);
  }
});

test("both levels are reciprocal, and the same whatever other frequencies are in the run", async () => {
  const objects = [...arc(8), deck(4, 3)];
  const ends = [[-1.07, 0, 0.3], { position: [1.08, 0.23, 0.4], axis: [1, 2, 3] }];
  const alone = await linkOver(objects, ...ends);
  expectAlike(await linkOver(objects, ...ends.toReversed()), alone, 1e-3);
  const { links } = await trace(linkScene(objects, ...ends, [2e9, X_BAND_HZ, 8.3e9]), OPTIONS);
  expectAlike(links[1], alone, 1e-9);
});
