// Results as instruments, solvers and `run` itself write them.
import { describe, expect, test } from "vitest";
import { toMetres } from "../src/units.ts";
import { curveOf, fieldOf, networkOf } from "./result-support.ts";
import { near } from "./support.ts";

describe("Touchstone", () => {
  const row = (ghz: number, s21Db = -40) => `${ghz} -10 0 ${s21Db} ${-s21Db} -60 0 -12 0\n`;
  const read = (text: string) => networkOf(text, "a.s2p");

  test("a segmented sweep has each frequency once, at its higher level", () => {
    const same = read(`# GHz S DB R 50\n${row(1)}${row(2)}${row(2)}${row(3, -20)}`);
    expect(curveOf(same, 2, 1)).toMatchObject({ frequenciesHz: [1e9, 2e9, 3e9], levelsDb: [-40, -40, -20] });
    expect(same.warnings).toEqual([]);
    const apart = read(`# GHz S DB\n${row(1, -50)}${row(1, -30)}${row(1, -45)}${row(2)}2 1.5 0.3 40 0.2\n`);
    expect(curveOf(apart, 2, 1)).toMatchObject({ levelsDb: [-30, -40], phasesDeg: [30, 40] });
    expect(apart.warnings).toMatchObject([{ code: "repeated-rows" }]);
  });

  test.each([
    ["# GHz S DB R", "50"],
    ["# R GHz S DB", "50"],
    ["# GHz S DB R 50 75", "50, 75"],
    ["# S R 0.01 75 DB GHz", "0.01, 75"],
  ])("%s is referred to %s ohms", (options, ohms) => {
    const network = read(`${options}\n${row(1)}`);
    expect([curveOf(network, 2, 1)?.levelsDb, network.assumptions]).toEqual([
      [-40],
      [`Values are used as stored, referred to ${ohms} ohms.`],
    ]);
  });

  test("resistances must be one, or one for each port", () => {
    expect(() => read(`# GHz S DB R 50 75 50\n${row(1)}`)).toThrow("3 reference resistances for 2 ports");
  });

  test("a second option line is ignored, with a warning if it differs", () => {
    const joined = (options: string) => read(`# GHz S DB\n${row(1)}${options}\n${row(2000)}`).warnings;
    expect(joined("#ghz db s")).toEqual([]);
    expect(joined("# MHz S DB")).toMatchObject([{ code: "second-options" }]);
  });

  test("a stated order of two ports holds without [Version] too", () => {
    expect(curveOf(read(`# GHz S DB\n[Two-Port Data Order] 12_21\n${row(1)}`), 2, 1)?.levelsDb).toEqual([-60]);
  });
});

test.each([
  [" [um]", 1e-6],
  [" [µm]", 1e-6],
  ["µm", 1e-6],
  [" (nm)", 1e-9],
  [" [mil]", 25.4e-6],
  [" [ft]", 0.3048],
  ["_ft", 0.3048],
])("coordinates headed x%s are in units of %d m", (unit, unitM) => {
  const components = ["Re", "Im"].flatMap((part) => ["x", "y", "z"].map((axis) => `E${axis}${part} [V/m]`));
  const { samples, lengthUnit } = fieldOf(
    ` x${unit}  y${unit}  z${unit}  ${components.join("  ")}\n------\n 1 2 3 1 2 3 4 5 6\n`,
  );
  expect(samples[0].point.map((length) => toMetres(length, lengthUnit ?? "m") / unitM)).toEqual(near([1, 2, 3]));
});

describe("a run's own CSV", () => {
  const LINKS = "transmitter,receiver,frequencyHz,couplingDb,baffleAttenuationDb,s21Re,s21Im,version\n";

  test("has no level for a link with no path", () => {
    const network = networkOf(`${LINKS}tx,a,2e9,-40,3,0.01,0,1\ntx,b,2e9,,,,,1\n`);
    expect(network.curves.map(({ levelsDb }) => levelsDb)).toEqual([[-40], [-Infinity]]);
    expect(network.warnings).toMatchObject([{ code: "no-path", message: expect.stringContaining("a.txt:3:") }]);
  });

  test("has no field at a point with no path", () => {
    const header = "xM,yM,zM,baffleAttenuationDb,ExRe,ExIm,EyRe,EyIm,EzRe,EzIm,version\n";
    const field = fieldOf(`${header}0,0,1,,,,,,,,1\n0,0,2,0,3,4,0,0,0,0,1\n`);
    expect([field.samples.map(({ magnitudeVm }) => magnitudeVm), field.warnings.length]).toEqual([[0, 5], 1]);
  });

  test.each([
    `${LINKS}tx,b,2e9,,,`,
    `${LINKS}tx,b,2e9,,,0.01,0,1\n`,
    "tx,rx,f [GHz],coupling [dB],version\ntx,b,2,,1\n",
  ])("is the only table, and a whole row the only row, that may be empty: %j", (text) =>
    expect(() => networkOf(text)).toThrow("the cell is empty"),
  );
});
