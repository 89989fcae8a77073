import { describe, expect, it } from "vitest";
import { describeResult, parseResult } from "../src/results/index.ts";
import { CST_FIELD, efe, fieldOf } from "./result-support.ts";
import { near } from "./support.ts";

describe("a CST field export", () => {
  const first = { point: [10, 20, 30.5], e: [1, 2, 3, 4, 5, 6], magnitudeVm: expect.closeTo(Math.sqrt(91), 12) };

  it.each([
    ["with Re and Im side by side", CST_FIELD],
    [
      "with the real parts first",
      "x [mm] y [mm] z [mm] ExRe [V/m] EyRe [V/m] EzRe [V/m] ExIm [V/m] EyIm [V/m] EzIm [V/m]\n------\n10 20 30.5 1 3 5 2 4 6\n",
    ],
    [
      "saved by a spreadsheet",
      "Monitor 1;;\n#X [MM];Y [MM];Z [MM];EXRE [V/M];EXIM [V/M];EYRE [V/M];EYIM [V/M];EZRE [V/M];EZIM [V/M]\n;;\n10;20;30,5;1;2;3;4;5;6\n",
    ],
  ])("is read %s", (_, text) => {
    const field = fieldOf(text);
    expect(field).toMatchObject({ format: "cst-field-ascii", lengthUnit: "mm", amplitude: "peak", warnings: [] });
    expect(field.samples[0]).toMatchObject(first);
  });

  it("is described with its zeros and what is assumed", () => {
    expect(describeResult(fieldOf(CST_FIELD))).toMatchObject({
      kind: "field",
      points: 2,
      zeroPoints: 1,
      frequenciesHz: [],
      max: [10, 20, 31.5],
      assumptions: expect.arrayContaining([expect.stringContaining("peak"), expect.stringContaining("no frequency")]),
    });
  });

  it("is doubted if it stops on a digit", () => {
    expect(fieldOf(CST_FIELD.trimEnd()).warnings).toMatchObject([{ code: "cut-short" }]);
  });
});

describe("a table of fields", () => {
  it.each([
    ["E [V/m]", "0.1"],
    ["|E| (mV/m)", "100"],
    ["Level [dB(mV/m)]", "40"],
    ["levelDbmVm", "40"],
    ["Field strength [dBµV/m]", "100"],
    ["E_dBV/m", "-20"],
  ])("reads %s", (heading, cell) => {
    const field = fieldOf(`Freq (MHz),x_cm,y_cm,z_cm,${heading}\n8200,1,2,3,${cell}\n`);
    expect(field.samples).toMatchObject([
      { frequencyHz: 8.2e9, point: [1, 2, 3], magnitudeVm: expect.closeTo(0.1, 12) },
    ]);
    expect(describeResult(field)).toMatchObject({ unit: "cm", amplitude: "rms" });
  });

  it("takes peak or RMS from a heading", () => {
    expect(fieldOf("x,y,z,E [V/m peak]\n0,0,0,1\n").amplitude).toBe("peak");
    expect(fieldOf(CST_FIELD.replaceAll("V/m", "V/m rms")).amplitude).toBe("rms");
  });

  it("reads components by name", () => {
    const { samples } = fieldOf("z,y,x,Im(Ez),Re(Ez),ey_im,ey_re,Ex imag,Ex real\n3,2,1,6,5,4,3,2,1\n");
    expect(samples).toMatchObject([{ point: [1, 2, 3], e: [1, 2, 3, 4, 5, 6] }]);
  });
});

describe("a Feko near field", () => {
  it.each([
    ["Cartesian", "X Y Z", "Ex Ey Ez", "0 2 0", [0, 2, 0], [1, 2, 3, 4, 5, 6]],
    // On the +y axis, r and rho are +y, theta is −z and phi is −x.
    ["Spherical", "Radius Theta Phi", "Er Etheta Ephi", "2 90 90", [0, 2, 0], [-5, -6, 1, 2, -3, -4]],
    ["Cylindrical", "Rho Phi Z", "Erho Ephi Ez", "2 90 7", [0, 2, 7], [-3, -4, 1, 2, 5, 6]],
  ])("turns %s components to x, y and z", (system, coordinates, components, at, point, e) => {
    const field = fieldOf(efe(system, coordinates, components, [`${at} 1 2 3 4 5 6`]));
    expect(field).toMatchObject({ amplitude: "peak", lengthUnit: "m", warnings: [] });
    expect(field.samples).toMatchObject([{ frequencyHz: 8.2e9, point: near(point), e: near(e) }]);
  });

  it("applies a block's own frame, and says so", () => {
    const keys = "#Origin: (10, 0, 0)\n#U-Vector: (0, 1, 0)\n#V-Vector: (0, 0, 1)\n";
    expect(fieldOf(efe("Cartesian", "U V N", "Eu Ev En", ["1 2 3 1 2 3 4 5 6"], keys))).toMatchObject({
      samples: [{ point: near([13, 1, 2]), e: near([5, 6, 1, 2, 3, 4]) }],
      warnings: [{ code: "local-frame" }],
    });
  });

  it("keeps frequencies and configurations apart", () => {
    const block = (name: string) =>
      efe("Cartesian", "X Y Z", "Ex Ey Ez", ["0 0 0 1 0 0 0 0 0"], `#Configuration Name: ${name}\n`);
    const field = fieldOf(block("a") + block("a").replace("8.2", "8.3") + block("b"));
    expect(field.series).toEqual(["a", "b"]);
    expect(field.samples.map(({ series, frequencyHz }) => [series, frequencyHz])).toEqual([
      [0, 8.2e9],
      [0, 8.3e9],
      [1, 8.2e9],
    ]);
  });
});

const EFE = efe("Cartesian", "X Y Z", "Ex Ey Ez", ["0 0 0 1 0 0 0 0 0", "1 0 0 1 0 0 0 0 0"]);

it.each([
  ["a cut row", CST_FIELD.slice(0, -5), "a.txt:4: the row has 8 of its 9 values"],
  ["a magnetic field", CST_FIELD.replaceAll(/E([xyz])/g, "H$1"), "a.txt:1: the table holds no electric field"],
  ["a missing component", "x,y,z,ExRe,ExIm\n0,0,0,1,1\n", "no column EyRe, EyIm, EzRe or EzIm"],
  ["mixed units", "x [m],y [mm],z [m],E [V/m]\n0,0,0,1\n", 'column "y [mm]": it is in mm, but an earlier one is in m'],
  ["two columns of one meaning", "x,y,z,E [V/m],Level [V/m]\n0,0,0,1,1\n", 'means the same as "E [V/m]"'],
  ["an unknown unit", "x [yd],y,z,E [V/m]\n0,0,0,1\n", "the unit must be m, cm, mm, um, nm, in, mil or ft"],
  ["a level with no reference", "x,y,z,Level [dB]\n0,0,0,1\n", "dB(mV/m)"],
  ["a level with no unit", "x,y,z,E\n0,0,0,1\n", "give the unit"],
  ["a negative magnitude", "x,y,z,E [V/m]\n0,0,0,-20\n", 'a.txt:2: column "E [V/m]": -20 is negative'],
  [
    "a frequency with no unit",
    "f,x,y,z,E [V/m]\n8.2,0,0,0,1\n",
    '8.2 has no unit; put it in the heading, as in "Frequency [GHz]"',
  ],
  ["a block cut between rows", EFE.replace(/1 0 0 1.*\n/, ""), "a.txt: a block stops after 1 of its 2 rows"],
  ["a block with a spare row", `${EFE}2 0 0 1 0 0 0 0 0\n`, "a.txt:13: the block has more than its 2 rows"],
  ["a promise of too many points", EFE.replace("Samples: 2", "Samples: 1e9"), "points are over the limit"],
  [
    "Feko's magnetic field",
    EFE.replace("Electric near", "Magnetic near"),
    'a.txt:1: the file holds "Magnetic near field"',
  ],
  ["other coordinates", EFE.replace("Cartesian", "Conical"), "export cartesian, cylindrical or spherical"],
  ["columns of another system", EFE.replace("Cartesian", "Spherical"), "are not three Spherical coordinates"],
  ["prose", "Dear colleague,\n", "a.txt: is not a result of a known kind"],
])("refuses %s", (_, text, message) => expect(() => parseResult(text, "a.txt")).toThrow(message));
