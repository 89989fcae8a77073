// Double diffraction against closed forms.
import { describe, expect, test } from "vitest";
import { deck, linkScene, probeScene, X_BAND_HZ } from "../support/scenes.ts";
import { relativeError } from "../support/theory.ts";
import { codesOf, linkOf, trace } from "../support/trace.ts";

const [SOFT, HARD] = [
  [0, 1, 0],
  [0, 0, 1],
];
const waveNumber = (frequencyHz) => (2 * Math.PI * frequencyHz) / 299792458;

/** A wall across x so large that only its top, at z = `topM`, counts. */
const screen = (xM, topM, thickness = 0, more = {}) => ({
  name: `wall at ${xM}`,
  baffle: true,
  wall: { path: [-50, 50].map((y) => [xM, y, -50]), height: 50 + topM, thickness },
  ...more,
});
/** The same with its foot moved along x, so that two do not pass a wave back and forth. */
const leaning = (xM, shiftM, topM = 0) => ({
  name: `wall at ${xM}`,
  baffle: true,
  plate: [
    [xM, -50, topM],
    [xM, 50, topM],
    [xM + shiftM, 50, -50],
    [xM + shiftM, -50, -50],
  ],
});
const between = (objects, from, to, axis, frequency) =>
  linkScene(objects, { position: from, axis }, { position: to, axis }, frequency);

test.each([
  [1, 1, 1],
  [0.5, 2, 1],
  [2, 0.2, 1.5],
])("two edges on the line of sight, %d, %d and %d m apart, overlap as Fresnel theory says", async (a, b, c) => {
  // The chance that a Brownian bridge is above both edges: 1/3 for equal spacing, where two knife edges give 1/4.
  const expectedDb = -20 * Math.log10(1 / 4 + Math.atan(Math.sqrt((a * c) / (b * (a + b + c)))) / (2 * Math.PI));
  for (const axis of [SOFT, HARD]) {
    const link = await linkOf(between([leaning(0, -30), leaning(b, 20)], [-a, 0, 0], [b + c, 0, 0], axis, 669e9));
    expect(Math.abs(link.baffleAttenuationDb - expectedDb)).toBeLessThan(0.25);
  }
});

test.each([189e9, 669e9])(
  "deep behind a thick wall at %d Hz the field is Keller's, twice over",
  async (frequencyHz) => {
    // Both rays run at 45°. Along a face the hard coefficient is halved, and n = 3/2.
    const k = waveNumber(frequencyHz);
    const n = 1.5;
    const keller = Math.sin(Math.PI / n) / n / (Math.cos(Math.PI / n) - Math.cos((1.25 * Math.PI) / n));
    const coefficient = (2 * keller) / Math.sqrt(2 * Math.PI * k);
    const [rayM, topM] = [Math.SQRT2, 0.5];
    const amplitude = coefficient ** 2 / 2 / Math.sqrt(rayM * topM * rayM * (2 * rayM + topM));
    const expectedDb = 20 * Math.log10((1.5 * 0.5 * amplitude) / (2 * k));
    const link = await linkOf(between([screen(0, 0, topM)], [-1.25, 0, -1], [1.25, 0, -1], HARD, frequencyHz));
    expect(link.paths[0].kind).toBe("DD");
    expect(link.paths[0].lengthM).toBeCloseTo(2 * rayM + topM, 6);
    expect(Math.abs(link.couplingDb - expectedDb)).toBeLessThan(0.2);
    expect(link.trust.higherOrdersDb).toBeNull();
  },
);

test.each([SOFT, HARD])("no jump where a second wall hides the first, for E along [%d, %d, %d]", async (...axis) => {
  // The line through both tops reaches x = 1.5 at z = 0.05.
  const points = [-1e-6, 0, 1e-6].map((step) => [1.5, 0, 0.05 + step]);
  const scene = probeScene(
    [leaning(-0.5, -30, 0.25), leaning(0.5, 20, 0.15)],
    { position: [-1.5, 0, 0], axis },
    points,
  );
  const [{ levelDbmVm }] = (await trace(scene)).fields;
  expect(Math.max(...levelDbmVm) - Math.min(...levelDbmVm)).toBeLessThan(0.15);
});

describe.each([SOFT, HARD])("sheet metal, with E along [%d, %d, %d]", (...axis) => {
  const levelOf = async (objects, heightM = -0.16, frequency = X_BAND_HZ) =>
    (await linkOf(between(objects, [-1.07, 0, heightM], [1.08, 0, heightM], axis, frequency))).couplingDb;

  test("0.1 mm is the thin sheet within 0.15 dB, and the level moves smoothly up to 10 mm", async () => {
    const thicknessesM = [0, ...Array.from({ length: 13 }, (_, i) => 1e-4 * 10 ** (i / 6))];
    const levelsDb = [];
    for (const thickness of thicknessesM) levelsDb.push(await levelOf([screen(0, 0, thickness)]));
    expect(Math.abs(levelsDb[1] - levelsDb[0])).toBeLessThan(0.15);
    for (let i = 1; i < levelsDb.length; i++) expect(Math.abs(levelsDb[i] - levelsDb[i - 1])).toBeLessThan(0.4);
  });

  test.each([3, 12])("a 2 mm rim, bevelled or rounded in %d facets, is a sheet at 1 GHz", async (facets) => {
    const radiusM = 1e-3;
    const arc = Array.from({ length: facets + 1 }, (_, i) => (Math.PI * i) / facets);
    const profile = [[radiusM, -5], ...arc.map((t) => [radiusM * Math.cos(t), radiusM * Math.sin(t)]), [-radiusM, -5]];
    const mesh = {
      vertices: profile.flatMap(([x, z]) => [-50, 50].map((y) => [x, y, 10 * Math.min(0, z) + Math.max(0, z)])),
      triangles: profile.slice(1).flatMap((_, i) => [0, 1].map((up) => [2 * i + up, 2 * i + 1 + up, 2 * i + 2 + up])),
    };
    const rounded = await levelOf([{ name: "rounded", mesh }], -0.5, 1e9);
    expect(Math.abs(rounded - (await levelOf([screen(0, 0)], -0.5, 1e9)))).toBeLessThan(0.15);
  });

  test.each([1, -1])("a curved wall of 0.1 mm that bulges toward x = %d is the sheet within 0.15 dB", async (side) => {
    const anglesRad = Array.from({ length: 21 }, (_, i) => ((i - 10) * Math.PI) / 30);
    const path = anglesRad.map((t) => [0.8 * side * (Math.cos(t) - 1), 0.8 * Math.sin(t), -0.45]);
    const behind = async (thickness) => {
      const objects = [{ name: "arc", wall: { path, height: 0.9, thickness } }];
      return (await linkOf(between(objects, [-0.68, 0.1, 0.1], [0.9, 0.2, -0.3], axis, 1.575e9))).couplingDb;
    };
    expect(Math.abs((await behind(1e-4)) - (await behind(0)))).toBeLessThan(0.15);
  });

  test("two walls of 0.1 mm on a deck are two sheets at 1.575 GHz", async () => {
    const walls = (thickness) =>
      [-0.3, 0.3].map((x) => ({
        name: `${x}`,
        wall: { path: [-0.5, 0.5].map((y) => [x, y, 0]), height: 0.6, thickness },
      }));
    const [thin, sheet] = [
      await levelOf([deck(4), ...walls(1e-4)], 0.4, 1.575e9),
      await levelOf([deck(4), ...walls(0)], 0.4, 1.575e9),
    ];
    expect(Math.abs(thin - sheet)).toBeLessThan(0.15);
  });
});

test.runIf(process.env.BAFFLETRACE_SLOW)("the weak pairs of 240 facets add up as those of 60 do", async () => {
  const levelOf = async (facets) => {
    const cylinder = { from: [-0.8, 0, -0.45], to: [-0.8, 0, 0.45], radius: 0.8, arc: 120, toward: [1, 0, 0], facets };
    const scene = between([{ name: "arc", cylinder }], [-0.68, 0.1, 0.1], [1.2, 0, 0.25], HARD, 1.575e9);
    return (await linkOf(scene)).couplingDb;
  };
  expect(Math.abs((await levelOf(240)) - (await levelOf(60)))).toBeLessThan(0.2);
});

describe("materials on two edges", () => {
  const tx = { position: [-1, 0.4, 0.2], antenna: { type: "huygens", boresight: [1, 0, 1], polarization: "rhcp" } };
  const rx = { position: [0.9, -0.3, 0.25], axis: [0.3, 0.8, 1] };
  const objects = (material) => [
    { ...deck(3), material },
    {
      name: "thick",
      wall: {
        path: [
          [-0.3, -0.6, 0],
          [-0.2, 0.7, 0],
        ],
        height: 0.6,
        thickness: 0.1,
      },
      material,
    },
    { name: "box", box: { center: [0.4, 0.6, 0.2], size: [0.3, 0.4, 0.4] }, material },
  ];
  const s21Of = async (material, from = tx, to = rx) =>
    (await linkOf(linkScene(objects(material), from, to), { depth: 2 })).s21;

  test("a very good conductor is a perfect one", async () => {
    expect(relativeError(await s21Of({ conductivity: 1e13 }), await s21Of("pec"))).toBeLessThan(2e-3);
  });

  test("absorber is reciprocal, and lowers the coupling", async () => {
    const absorber = { reflectionLoss: "20 dB" };
    const forward = await s21Of(absorber);
    expect(relativeError(await s21Of(absorber, rx, tx), forward)).toBeLessThan(1e-3);
    expect(Math.hypot(...forward)).toBeLessThan(Math.hypot(...(await s21Of("pec"))));
  });
});

test("a frequency's result does not depend on the others in the run", async () => {
  const scene = between([screen(0, 0, 0.1)], [-1, 0, -0.2], [1, 0.3, -0.3], HARD, [4e8, 8.2e9, 8.3e9, 189e9]);
  const { links } = await trace(scene);
  for (const { frequencyHz, s21 } of links) {
    expect((await linkOf({ ...scene, frequency: frequencyHz })).s21).toEqual(s21);
  }
});

describe("the statement of trust", () => {
  const resultOf = (objects, frequency = X_BAND_HZ, options = {}) =>
    trace(between(objects, [-1, 0, -0.2], [1, 0, -0.2], HARD, frequency), options);

  test("has no doubt of one wide sheet, where higher orders add next to nothing", async () => {
    const [{ trust }] = (await resultOf([screen(0, 0)])).links;
    expect(trust.doubts).toEqual([]);
    expect(Math.abs(trust.higherOrdersDb)).toBeLessThan(0.02);
  });

  test("warns of a gap of a wavelength", async () => {
    const codesFor = async (xM) => codesOf(await resultOf([screen(-xM, 0), screen(xM, 0)], X_BAND_HZ, { depth: 3 }));
    expect(await codesFor(0.3)).not.toContain("narrow-gap");
    expect(await codesFor(0.02)).toContain("narrow-gap");
  });

  test("warns of an antenna inside a collar", async () => {
    const collar = {
      name: "collar",
      cylinder: { from: [-1, 0, -0.4], to: [-1, 0, 0], radius: 0.4, open: true, facets: 12 },
    };
    const { warnings } = await resultOf([collar], 1.575e9, { method: "utd" });
    expect(warnings.find(({ code }) => code === "cavity").message).toContain('"tx"');
  });

  test("warns of a part of about a wavelength", async () => {
    const part = { name: "part", box: { center: [0, 0, -0.2], size: [0, 0.5, 0.5] } };
    expect(codesOf(await resultOf([part], 4e8, { paths: 0 }))).toContain("small-part");
    expect(codesOf(await resultOf([part]))).not.toContain("small-part");
  });

  test("warns where the depth cuts off the paths that carry the power", async () => {
    const roof = { name: "roof", plate: [-1, 1].flatMap((x) => [-1, 1].map((y) => [3 * x, 3 * x * y, 0.5])) };
    expect(codesOf(await resultOf([screen(0, 0), roof], X_BAND_HZ, { depth: 1 }))).toContain("unsettled");
    expect(codesOf(await resultOf([screen(0, 0), roof]))).not.toContain("unsettled");
  });
});
