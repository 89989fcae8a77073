// Each warning is given when it is due, names its cause, and is not given just short of that.
import { describe, expect, test } from "vitest";
import { InputError } from "../../packages/api/src/index.ts";
import { deck, halfPlane, linkScene, PLATFORM, probeScene, soup } from "../support/scenes.ts";
import { codesOf, linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

const [TX, RX] = [
  [-1, 0, 0.5],
  [1, 0, 0.5],
];
const cube = (center, sideM) => ({ name: "cube", box: { center, size: [sideM, sideM, sideM] } });

async function expectWarning(scene, code, ...words) {
  const result = await trace(scene);
  const messages = result.warnings.filter((warning) => warning.code === code).map(({ message }) => message);
  expect(codesOf(result)).toContain(code);
  for (const word of words) expect(messages.join("\n")).toContain(word);
  return result;
}
const expectNone = async (scene) => expect((await trace(scene)).warnings).toEqual([]);

test("a sound scene has no warning", () => expectNone(linkScene(PLATFORM, TX, RX)));

describe("near-field", () => {
  // At 8.2 GHz, 2D²/λ is 0.547 m for D = 10 cm.
  const dish = { position: [0, 0, 0], antenna: { type: "isotropic", size: "10 cm" } };

  test("for an antenna inside 2D²/λ", async () => {
    await expectWarning(linkScene([], dish, [0.54, 0, 0]), "near-field", '"tx"', '"rx"');
    await expectNone(linkScene([], dish, [0.56, 0, 0]));
  });

  test("for an edge inside 2D²/λ", async () => {
    const withEdgeAt = (x) => linkScene([{ ...halfPlane(0.01), translation: [x, 0, 0] }], dish, [2, 0, 0]);
    await expectWarning(withEdgeAt(0.54), "near-field", '"tx"', '"baffle"');
    await expectNone(withEdgeAt(0.56));
  });

  describe.each(TRACING_METHODS)("%s", (method) => {
    test.each([1e-2, 1e-3, 1e-4, 2e-5])("a receiver %d m from an edge or a transmitter never gains", async (gapM) => {
      for (const position of [
        [gapM, 0, 0.65],
        [0, 0, 0.65 + gapM],
        [TX[0] + gapM, 0, 0.5],
      ]) {
        const result = await trace(linkScene(PLATFORM, TX, position), { method });
        const [{ couplingDb, couplingWithoutBafflesDb, inPhaseBoundDb }] = result.links;
        for (const levelDb of [couplingDb, couplingWithoutBafflesDb, inPhaseBoundDb]) {
          expect(Number.isFinite(levelDb)).toBe(true);
          expect(levelDb).toBeLessThanOrEqual(0);
        }
        expect(codesOf(result)).toContain("near-field");
      }
    });
  });

  test("a receiver at the transmitter is refused by name", async () => {
    const refusal = linkOf(linkScene([], TX, TX));
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(/"tx".*"rx".*same position/);
  });
});

test("inside-body", async () => {
  await expectWarning(linkScene([cube(RX, 0.4)], TX, RX), "inside-body", '"rx"', '"cube"');
  await expectNone(linkScene([cube([1, 0, 0], 0.4)], TX, RX));
});

test("no-path, with null for every level", async () => {
  const { links } = await expectWarning(linkScene([cube(RX, 0.4)], TX, RX), "no-path", '"tx"', '"rx"');
  expect(links[0]).toMatchObject({
    couplingDb: null,
    couplingWithoutBafflesDb: null,
    baffleAttenuationDb: null,
    s21: null,
    powerSumDb: null,
    inPhaseBoundDb: null,
    paths: [],
  });
  const { fields } = await expectWarning(probeScene([cube(RX, 0.4)], TX, [RX, [0, 0, 1]]), "no-path", "1 of the 2");
  expect(fields[0].levelDbmVm).toEqual([null, expect.any(Number)]);
});

test("line-of-sight", async () => {
  await expectWarning(linkScene([halfPlane(0.499)], TX, RX), "line-of-sight", '"tx"', '"rx"');
  await expectNone(linkScene([halfPlane(0.501)], TX, RX));
});

test("units", async () => {
  await expectWarning(linkScene([deck(3000)], TX, RX), "units", '"deck"', "millimetres may have been read as metres");
  await expectWarning(linkScene([deck(0.003)], TX, RX), "units", '"deck"', "metres may have been read as millimetres");
  await expectNone(linkScene([{ ...deck(3000), units: "mm" }], TX, RX));
});

test("mesh-repaired, with what was done and no change in the answer", async () => {
  // Two loose triangles repeat two of a square's four corners.
  const { vertices, triangles } = soup([deck(3).plate], 1);
  const dirty = { name: "deck", mesh: { vertices, triangles: [...triangles, [2, 1, 0], [0, 0, 1]] } };
  const done = ["welded 2 ", "1 zero-area", "1 duplicate"];
  const { links } = await expectWarning(linkScene([dirty], TX, RX), "mesh-repaired", '"deck"', ...done);
  expect(links[0].couplingDb).toBeCloseTo((await linkOf(linkScene([deck(3)], TX, RX))).couplingDb, 4);
});

test("on-sheet, taking the side that the antenna faces", async () => {
  const facing = (z) => ({ position: [-1, 0, 0], antenna: { type: "isotropic", boresight: [0, 0, z] } });
  const above = await expectWarning(linkScene([deck(4)], facing(1), RX), "on-sheet", '"tx"', '"deck"', "[0, 0, 1]");
  const below = await expectWarning(linkScene([deck(4)], facing(-1), RX), "on-sheet", "[0, 0, -1]");
  const inSight = ({ links }) => links[0].paths.some(({ kind }) => kind === "LOS");
  expect([inSight(above), inSight(below)]).toEqual([true, false]);
  await expectNone(linkScene([deck(4)], [-1, 0, 0.001], RX));
});

test("the knife-edge method says that it ignores a baffle's coating", async () => {
  const codesWith = async (material, method) => {
    const baffle = { name: "wall", baffle: true, wall: { path: [-1, 1].map((y) => [0, y, 0]), height: 1 }, material };
    const ends = [-1, 1].map((x) => ({ position: [x, 0, 0.5], axis: [0, 0, 1] }));
    return codesOf(await trace(linkScene([baffle], ...ends), { method }));
  };
  const absorber = { reflectionLoss: "20 dB" };
  expect(await codesWith(absorber, "knife-edge")).toContain("material-ignored");
  expect(await codesWith(absorber, "utd")).not.toContain("material-ignored");
  expect(await codesWith(undefined, "knife-edge")).not.toContain("material-ignored");
});
