// Small scenes in which the higher orders could leak through metal, depend on what is hidden, or step.
import { describe, expect, test } from "vitest";
import { linkScene, X_BAND_HZ } from "../support/scenes.ts";
import { codesOf, linkOf, trace } from "../support/trace.ts";

const [ALONG, UPRIGHT] = [
  [0, 1, 0],
  [0, 0, 1],
];
const between = (objects, from, to, axis, frequency = X_BAND_HZ) =>
  linkScene(objects, { position: from, axis }, { position: to, axis }, frequency);
const sheet = (name, xM, halfWidthM, footM, height, more = {}) => ({
  name,
  wall: { path: [-halfWidthM, halfWidthM].map((y) => [xM, y, footM]), height, ...more },
});

test("no path crosses a sheet at its foot, under a tube that shades all others", async () => {
  const objects = [
    {
      name: "deck",
      plate: [
        [-1.8, -50, 0],
        [1.8, -50, 0],
        [1.8, 50, 0],
        [-1.8, 50, 0],
      ],
    },
    sheet("sheet", 0, 50, 0, 0.54),
    { name: "tube", cylinder: { from: [0, -50, 0.58], to: [0, 50, 0.58], radius: 0.04, facets: 32, open: true } },
  ];
  const link = await linkOf(between(objects, [-1, 0.02, 0.3], [0.5, 0, 0.28], ALONG), { paths: 1e4 });
  // A path may touch the sheet's plane and turn back. It crosses where the points off that plane change sides.
  const crossingsM = link.paths.flatMap(({ points }) => {
    const off = points.filter(([x]) => Math.abs(x) > 1e-6);
    return off.slice(1).flatMap((b, i) => {
      const a = off[i];
      const next = points[points.indexOf(a) + 1];
      const isRoundEnd = Math.abs(next[1]) > 49.99;
      return a[0] < 0 === b[0] < 0 || isRoundEnd ? [] : a[2] + ((next[2] - a[2]) * a[0]) / (a[0] - next[0]);
    });
  });
  expect(crossingsM.length).toBeGreaterThan(0);
  expect(crossingsM.filter((zM) => zM > 1e-6 && zM < 0.54 - 1e-6)).toEqual([]);
  // Boundary elements give −93.0 dB. The tube is a wavelength in radius, which is small for a creeping wave.
  expect(Math.abs(link.couplingDb + 93)).toBeLessThan(2);
});

test("two sealed rooms do not couple", async () => {
  const objects = [
    { name: "room", box: { center: [0, 0, 0.6], size: [3.6, 2.4, 1.2] } },
    sheet("partition", 0, 1.2, 0, 1.2),
    { name: "ledge", box: { center: [0, 0, 0.7], size: [0.2, 2.4, 0] } },
  ];
  const result = await trace(between(objects, [-0.9, 0.02, 0.35], [0.6, 0, 0.3], ALONG), { prune: 1e-3 });
  expect(result.links[0]).toMatchObject({ couplingDb: null, pathCount: 0 });
  expect(codesOf(result)).toContain("no-path");
});

test("shelves that are sealed in the bus change nothing", async () => {
  const outside = [
    { name: "bus", box: { center: [0, 0, -1], size: [3, 2, 2] } },
    sheet("near", -0.3, 0.5, 0, 0.6),
    sheet("far", 0.3, 0.5, 0, 0.6),
  ];
  const shelves = [0, 1, 2, 3, 4, 5].map((i) => ({
    name: `shelf-${i}`,
    box: { center: [0, 0, -0.2 - 0.13 * i], size: [2.8 - 0.01 * i, 1.8, 0] },
  }));
  const levelOf = async (objects) =>
    (await linkOf(between(objects, [-1.07, 0, 0.4], [1.08, 0, 0.35], UPRIGHT, 1.575e9))).couplingDb;
  expect(await levelOf([...outside, ...shelves])).toBeCloseTo(await levelOf(outside), 3);
});

describe.each([3, 4])("%d sheets on the line of sight", (count) => {
  test("pass 1/(n + 1) of free space, just under it and just over", async () => {
    const gainsDb = [];
    for (const topM of [-2e-5, 2e-5]) {
      const sheets = Array.from({ length: count }, (_, i) => sheet(`${i}`, i + 1, 20, -20, 20 + topM));
      const link = await linkOf(between(sheets, [0, 0, 0], [count + 1, 0, 0], ALONG));
      gainsDb.push(link.couplingDb - link.freeSpaceDb);
    }
    // Fresnel's result is that of absorbing screens. Metal ones at k = 172/m give E along their edges a little less.
    for (const gainDb of gainsDb) expect(Math.abs(gainDb + 20 * Math.log10(count + 1))).toBeLessThan(1);
    expect(Math.abs(gainsDb[1] - gainsDb[0])).toBeLessThan(0.2);
  });
});

test("a thick wall that rises past the transmitter's own height makes no step", async () => {
  const levelAt = async (height) => {
    const objects = [
      sheet("wall", 0, 0.6, 0, height, { thickness: 0.05 }),
      { name: "box", box: { center: [0.5, 0.7, 0.3], size: [0.4, 0.3, 0.6] } },
    ];
    return (await linkOf(between(objects, [-1.07, 0, 0.49], [1.08, 0.03, 0.4], UPRIGHT, 2.2e9))).couplingDb;
  };
  const levelsDb = [await levelAt(0.48999), await levelAt(0.49), await levelAt(0.49001)];
  expect(Math.max(...levelsDb) - Math.min(...levelsDb)).toBeLessThan(0.3);
});
