// Imported patterns through the whole engine, against dipoles in closed form.
import { describe, expect, test } from "vitest";
import { dipoleSource, FREQUENCY_HZ } from "../../packages/formats/test/pattern-support.ts";
import { ffs, sphere } from "../../packages/formats/test/pattern-writers.ts";
import { save } from "../../packages/formats/test/support.ts";
import { deck, linkScene, probeScene, wall } from "../support/scenes.ts";
import { cross, dipoleS21, friisDb, plus, relativeError, scaled, unit } from "../support/theory.ts";
import { codesOf, linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

const MOMENT = [1, 0.4, 0.7];
const BORESIGHT = unit([1, 2, 2]);
const AXIS = unit([2, -2, 1]);
const TILTED = [AXIS, cross(BORESIGHT, AXIS), BORESIGHT].map((axis, i) => scaled(axis, MOMENT[i])).reduce(plus);

const file = save("dipole.ffs", ffs([[FREQUENCY_HZ, dipoleSource(MOMENT)]], sphere(5)));
const HERE = { position: [-1, 0.1, 0.4], axis: unit(TILTED) };
const THERE = { position: [1, -0.2, 0.5], axis: unit([0.3, 1, 1]) };
const IMPORTED = { position: HERE.position, antenna: { type: "file", file, boresight: BORESIGHT, axis: AXIS } };

describe("a tilted dipole, analytic and imported from a file", () => {
  test("couples as theory says, sending or receiving", async () => {
    for (const ends of [
      [IMPORTED, THERE],
      [THERE, IMPORTED],
    ]) {
      const { s21 } = await linkOf(linkScene([], ...ends, FREQUENCY_HZ));
      expect(relativeError(s21, dipoleS21(HERE, THERE, FREQUENCY_HZ))).toBeLessThan(1e-5);
    }
  });

  test.each(TRACING_METHODS)("has the same complex field behind a baffle on a deck, by %s", async (method) => {
    const points = [
      [1, 0, 0.3],
      [0.6, 0.4, 0.9],
      [-0.5, -0.3, 1.5],
    ];
    const fieldOf = async (tx) => {
      const scene = { ...probeScene([deck(4), wall(1.5, 0, 0.7)], tx, points), frequency: FREQUENCY_HZ };
      return (await trace(scene, { method })).fields[0].e;
    };
    const [analytic, imported] = [await fieldOf(HERE), await fieldOf(IMPORTED)];
    // The two sample the edges differently, so this is the error of the quadrature: 0.01 dB.
    for (const [i, field] of imported.entries()) expect(relativeError(field, analytic[i])).toBeLessThan(1e-3);
  });
});

test("each frequency of a run has its own pattern, and one outside the file's is flagged", async () => {
  const upright = dipoleSource([0, 0, 1]);
  const halved = (thetaDeg, phiDeg) => scaled(upright(thetaDeg, phiDeg), 0.5);
  const antenna = {
    type: "file",
    file: save(
      "two.ffs",
      ffs(
        [
          [2e9, upright],
          [2.2e9, halved, 0.5 ** 2],
        ],
        sphere(5),
      ),
    ),
  };
  const frequenciesHz = [2.2e9, 4.4e9, 2e9, 2.1e9];
  const result = await trace(linkScene([], { position: [0, 0, 0], antenna }, [3, 0, 0], frequenciesHz));
  const gains = result.links.map(({ couplingDb, frequencyHz }) => 10 ** ((couplingDb - friisDb(3, frequencyHz)) / 10));
  expect(gains).toEqual([1.5 * 0.5 ** 2, 1, 1.5, 1.5 * 0.75 ** 2].map((gain) => expect.closeTo(gain, 5)));
  expect(codesOf(result)).toEqual(["pattern-band"]);
});
