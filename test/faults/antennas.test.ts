// Gain, polarisation, phase and loss, against Friis.
import { describe, expect, test } from "vitest";
import { deck, halfPlane, linkScene, probeScene, X_BAND_HZ } from "../support/scenes.ts";
import { dipoleS21, friisDb, levelDb, relativeError, scaled, wavelengthM } from "../support/theory.ts";
import { codesOf, linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

const DIPOLE_DBI = 10 * Math.log10(1.5);
const FRIIS_DB = friisDb(2, X_BAND_HZ);
const [HERE, THERE] = [
  [0, 0, 0],
  [2, 0, 0],
];

const helix = (boresight, polarization) => ({ type: "helix", boresight, turns: 10, polarization });

/** Rounding leaves a trace of an ideal null, or none. */
const expectNull = (levelDb, matchedDb) => expect(levelDb ?? Number.NEGATIVE_INFINITY).toBeLessThan(matchedDb - 100);

describe.each([...TRACING_METHODS, "knife-edge", "free-space"])("%s in free space", (method) => {
  const between = (tx, rx) => linkOf(linkScene([], { position: HERE, ...tx }, { position: THERE, ...rx }), { method });

  test("dipoles lose nothing when parallel, 3 dB at 45°, and everything when crossed", async () => {
    const upright = { axis: [0, 0, 1] };
    const matchedDb = FRIIS_DB + 2 * DIPOLE_DBI;
    expect((await between(upright, upright)).couplingDb).toBeCloseTo(matchedDb, 6);
    expect((await between(upright, { axis: [0, 1, 1] })).couplingDb).toBeCloseTo(matchedDb - 3.0103, 4);
    expectNull((await between(upright, { axis: [0, 1, 0] })).couplingDb, matchedDb);
  });

  test("facing helices couple when their hands are alike", async () => {
    const facing = async (txHand, rxHand) =>
      (await between({ antenna: helix([1, 0, 0], txHand) }, { antenna: helix([-1, 0, 0], rxHand) })).couplingDb;
    // The gain of ten turns is 14.2 dBi, to the nearest tenth.
    const matchedDb = FRIIS_DB + 2 * 14.2;
    expect(Math.abs((await facing("rhcp", "rhcp")) - matchedDb)).toBeLessThan(0.1);
    expect(Math.abs((await facing("lhcp", "lhcp")) - matchedDb)).toBeLessThan(0.1);
    expectNull(await facing("rhcp", "lhcp"), matchedDb);
  });

  test("a right-hand wave turns from x to y as it goes along z", async () => {
    const scene = probeScene([], { position: HERE, antenna: helix([0, 0, 1], "rhcp") }, [[0, 0, 2]]);
    const [xRe, xIm, yRe, yIm] = (await trace(scene, { method })).fields[0].e[0];
    expect(relativeError([yRe, yIm], [xIm, -xRe])).toBeLessThan(1e-9);
  });

  test("a receiver a quarter wave further away is 90° later", async () => {
    const [tx, near, far] = [0, 2, 2 + wavelengthM(X_BAND_HZ) / 4].map((x) => ({
      position: [x, 0, 0],
      axis: [0, 0, 1],
    }));
    const [[a, b], [c, d]] = [(await between(tx, near)).s21, (await between(tx, far)).s21];
    expect(Math.atan2(a * d - b * c, a * c + b * d)).toBeCloseTo(-Math.PI / 2, 6);
    expect(relativeError([a, b], dipoleS21(tx, near, X_BAND_HZ))).toBeLessThan(1e-9);
  });

  test("a dipole's field is −j·√(45·P)·e^{−jkd}/d along its axis", async () => {
    const scene = probeScene([], { position: HERE, axis: [0, 0, 1], power: "40 dBm" }, [THERE]);
    const [{ e, levelDbmVm }] = (await trace(scene, { method })).fields;
    const delay = (4 * Math.PI) / wavelengthM(X_BAND_HZ);
    const expected = scaled([0, 0, 0, 0, -Math.sin(delay), -Math.cos(delay)], Math.sqrt(450) / 2);
    expect(relativeError(e[0], expected)).toBeLessThan(1e-9);
    expect(levelDbmVm[0]).toBeCloseTo(60 + levelDb(expected), 6);
  });

  test("a horn and a helix in one scene each use their own pattern, at 400 MHz and at 669 GHz", async () => {
    const scene = {
      frequency: [400e6, 669e9],
      transmitters: [
        { name: "horn", position: HERE, antenna: { type: "cosine", boresight: [1, 0, 1], exponent: 4 } },
        { name: "helix", position: HERE, antenna: helix([1, 0, 0], "rhcp") },
      ],
      receivers: [{ name: "rx", position: [50, 0, 0] }],
    };
    const { links } = await trace(scene, { method });
    const gainsDbi = links.map(({ couplingDb, frequencyHz }) => couplingDb - friisDb(50, frequencyHz));
    // The horn is seen at 45°: 2(n + 1)·cosⁿθ = 2.5.
    const [hornDbi, helixDbi] = [expect.closeTo(10 * Math.log10(2.5), 6), expect.closeTo(14.2, 1)];
    expect(gainsDbi).toEqual([hornDbi, hornDbi, helixDbi, helixDbi]);
  });

  test.each([
    ["another such", {}, 0],
    ["a slanted dipole", { axis: [0, 1, 2] }, DIPOLE_DBI],
    ["a circular antenna", { antenna: { type: "huygens", boresight: [-1, 0, 0], polarization: "lhcp" } }, 4.7712],
  ])("an antenna of no stated polarisation loses nothing to %s", async (_, other, gainDbi) => {
    expect((await between({}, other)).couplingDb).toBeCloseTo(FRIIS_DB + gainDbi, 4);
  });
});

describe.each(TRACING_METHODS)("%s", (method) => {
  test("a reflection swaps a helix's hand", async () => {
    const reflectedDb = async (rxHand) => {
      const tx = { position: [-1, 0, 1], antenna: helix([1, 0, -1], "rhcp") };
      const rx = { position: [1, 0, 1], antenna: helix([-1, 0, -1], rxHand) };
      const { paths } = await linkOf(linkScene([deck(100)], tx, rx), { method, paths: 1000 });
      return paths.find(({ kind }) => kind === "R")?.levelDb;
    };
    const matchedDb = friisDb(2 * Math.SQRT2, X_BAND_HZ) + 2 * 14.2;
    expect(Math.abs((await reflectedDb("lhcp")) - matchedDb)).toBeLessThan(0.1);
    expectNull(await reflectedDb("rhcp"), matchedDb);
  });

  test("the worst polarisation is chosen afresh at each frequency", async () => {
    // Over ground, the bounce adds to the direct ray for upright E and takes from it for level E.
    const [directM, bouncedM] = [2, Math.hypot(2, 1)];
    const inStepHz = (20 * 299_792_458) / (bouncedM - directM);
    const frequencies = [1, 1.025, 1.0125].map((ratio) => ratio * inStepHz);
    const { links } = await trace(linkScene([deck(100)], [-1, 0, 0.5], [1, 0, 0.5], frequencies), { method });
    const ratio = directM / bouncedM;
    expect(links.map(({ couplingDb, frequencyHz }) => couplingDb - friisDb(directM, frequencyHz))).toEqual(
      [[1 + ratio], [1 + ratio], [1, ratio]].map((sum) => expect.closeTo(levelDb(sum), 1)),
    );
  });

  test("behind a baffle the worst polarisation is the one across its edge", async () => {
    const link = await linkOf(linkScene([halfPlane(0.16)], [-1.07, 0, 0], [1.08, 0, 0]), { method });
    // The exact half-plane gives 16.38 dB between upright dipoles, of which 0.19 dB is their patterns.
    expect(Math.abs(link.baffleAttenuationDb - 16.19)).toBeLessThan(0.1);
  });
});

test.each([...TRACING_METHODS, "knife-edge", "free-space"])(
  "%s: harness loss lowers every coupling",
  async (method) => {
    const withLoss = (txLoss, rxLoss) => {
      const [tx, rx] = [
        { position: [-1, 0, 0], harnessLoss: txLoss },
        { position: [1, 0, 0], harnessLoss: rxLoss },
      ];
      return linkOf(linkScene([halfPlane(0.2)], tx, rx), { method });
    };
    const [bare, lossy] = [await withLoss(0, 0), await withLoss("0.5 dB", "2 dB")];
    const levelsOf = (link) => [
      ...["couplingDb", "couplingWithoutBafflesDb", "powerSumDb", "inPhaseBoundDb", "freeSpaceDb"].map(
        (key) => link[key],
      ),
      levelDb(link.s21),
      link.paths[0].levelDb,
    ];
    expect(levelsOf(lossy)).toEqual(levelsOf(bare).map((db) => expect.closeTo(db - 2.5, 9)));
    expect(lossy.baffleAttenuationDb).toBeCloseTo(bare.baffleAttenuationDb, 9);
  },
);

test("crossed dipoles get a warning, since no real pair has so deep a null", async () => {
  const scene = linkScene([], { position: HERE, axis: [0, 0, 1] }, { position: THERE, axis: [0, 1, 0] });
  expect(codesOf(await trace(scene))).toContain("ideal-null");
});
