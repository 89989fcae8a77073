// Files that share a pattern's layout, and hold something else or hold it in an unusual way.
import { describe, expect, test } from "vitest";
import { looksLikePattern, looksLikeResult } from "../src/index.ts";
import { describePattern, parsePattern } from "../src/patterns/index.ts";
import { dbOf, dipoleSource, imported, RAD, range, SKEW, type Source, worstGap } from "./pattern-support.ts";
import { COMPLEX_FILES, cut, ffd, grd, sphere } from "./pattern-writers.ts";

const UPRIGHT = dipoleSource([0, 0, 1]);
const described = (name: string, text: string) => describePattern(parsePattern(text, name));
const warningsOf = (name: string, text: string) => parsePattern(text, name).warnings.map(({ message }) => message);

describe("NEC output", () => {
  const run = (...above: string[]) =>
    COMPLEX_FILES["a.out"](UPRIGHT, sphere(30)).replace("\n", `\n${above.join("\n")}\n`);
  const card = (type: number) => `  DATA CARD No:   1 EX   ${type}     1     1     0  9.00000E+01  0.00000E+00`;

  test.each([
    card(1),
    card(3),
    " ***** DATA CARD NO.  1   EX   2    1    1    0",
    "  PLANE WAVE - THETA:   90.00 deg, PHI:    0.00 deg, ETA=   0.00 DEG, TYPE - LINEAR",
    "    PLANE WAVE    THETA=  90.00 DEG,  PHI=   0.00 DEG",
  ])("with %j is a scattering run, and is refused", (line) => {
    expect(() => parsePattern(run(line), "a.out")).toThrow("a.out:4: NEC was run with an incident plane wave");
  });

  test("gives the antenna's tables alone where it holds both kinds", () => {
    const both = run(card(1)) + run("plane wave test, in a comment", card(0));
    expect(described("a.out", both)).toMatchObject({ sets: 1, peakGainDbi: expect.closeTo(dbOf(1.5), 6) });
    expect(warningsOf("a.out", both)).toEqual([expect.stringContaining("some tables are left out")]);
  });

  test.each([
    ["FREE SPACE", []],
    ["PERFECT GROUND", [expect.stringContaining("counts it twice")]],
  ])("says whether its environment, %s, is in the pattern", (environment, warnings) => {
    expect(warningsOf("a.out", run("---- ANTENNA ENVIRONMENT ----", environment))).toEqual(warnings);
  });

  test("of a small model is no table of fields, though it lists x, y and z near its top", () => {
    const bytes = Buffer.from(
      run("   No:       X         Y         Z      LENGTH", "     1    0.0    0.0   -0.2    0.04"),
    );
    expect([looksLikeResult("a.out", bytes), looksLikePattern("a.out", bytes)]).toEqual([false, true]);
  });
});

describe("GRASP", () => {
  const withThird = (text: string, third: string) => text.replace(/^(?:\S+e\S+ ){3}\S+e\S+$/gm, `$& ${third}`);
  const threeParts = (third: string) => withThird(cut(UPRIGHT, sphere(30)), third).replaceAll(" 1 1 2\n", " 1 1 3\n");

  test("cuts and grids with a third component of zero are far fields", () => {
    expect(described("a.cut", threeParts("0 0")).peakGainDbi).toBeCloseTo(dbOf(1.5), 6);
    const grid = withThird(grd(UPRIGHT, sphere(30)), "0 1e-17")
      .replace("1 2 2 7", "1 2 3 7")
      .replace(" 0 1e-17", "");
    expect(described("a.grd", grid).peakGainDbi).toBeCloseTo(dbOf(1.5), 6);
  });

  test("a radial component marks a near field", () => {
    expect(() => parsePattern(threeParts("0 1e-4"), "a.cut")).toThrow("a.cut:3: the third component is not zero");
  });

  const threeSets = (header: string) => {
    const block = grd(UPRIGHT, sphere(45)).split("\n0 0\n")[1];
    return `Field data in grid\n${header}\n++++\n1\n3 2 2 7\n${"0 0\n".repeat(3)}${block.repeat(3)}`;
  };

  test.each([
    "FREQUENCY: start_frequency: 8.0 GHz, end_frequency: 9.0 GHz, number_of_frequencies: 3",
    "FREQUENCY:  start_frequency: 8000 MHz,\n end_frequency: 0.9E+01 GHz,\n number_of_frequencies: 3",
    "FREQUENCY: 8 GHz, 8.5 GHz,\n 9 GHz,",
    "FREQUENCY: sequence(8.0 GHz,8.5 GHz,9.0 GHz)",
    "FREQUENCY_NAME: band\nFREQUENCY: 8 GHz\nFREQUENCIES [GHz]:\n 8 8.5\n 9",
  ])("a grid headed %j has three frequencies", (header) => {
    expect(described("a.grd", threeSets(header)).frequenciesHz).toEqual([8e9, 8.5e9, 9e9]);
  });

  test("frequencies in an unknown form are warned of", () => {
    expect(warningsOf("a.grd", threeSets("FREQUENCY: start_wavelength: 3 cm"))[0]).toContain("is not understood");
  });
});

describe("an HFSS .ffd file", () => {
  /** A short dipole's components along azimuth and elevation, where +z is straight ahead and +y is up. */
  const azEl =
    (moment: number[]): Source =>
    (azDeg, elDeg) => {
      const [sa, ca, se, ce] = [azDeg, elDeg].flatMap((deg) => [Math.sin(deg * RAD), Math.cos(deg * RAD)]);
      const [x, y, z] = moment;
      return [x * ca - z * sa, 0, -x * se * sa + y * ce - z * se * ca, 0];
    };
  const GRIDS = [
    [range(-180, 180, 15), range(-90, 90, 15)],
    [range(180, -180, -15), range(-90, 90, 15)],
    [range(0, 360, 15), range(-90, 90, 15)],
    [range(-60, 60, 15), range(-60, 60, 15)],
    [range(-10, 10, 5), range(-10, 10, 5)],
    [range(-175, 175, 10), range(-85, 85, 10)],
  ];

  test.each(GRIDS)("in azimuth and elevation is refused: grid %#", (az, el) => {
    for (const moment of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 0.4, 0.7],
    ]) {
      const source = azEl(moment);
      const files = [ffd(source, { theta: az, phi: el }), ffd((e, a) => source(a, e), { theta: el, phi: az })];
      for (const text of files) expect(() => parsePattern(text, "a.ffd")).toThrow(/^a.ffd:1: .*azimuth and elevation/);
    }
  });

  test.each([
    [range(-180, 180, 5), range(-90, 90, 5)],
    [range(180, 0, -5), range(0, 360, 5)],
  ])("in θ and φ over the same ranges is read: grid %#", async (theta, phi) => {
    const { pattern, warnings } = await imported("a.ffd", ffd(SKEW, { theta, phi }));
    expect([worstGap(pattern, SKEW) < 1e-4, warnings]).toEqual([true, []]);
  });

  test("with a null on its axis is told by the directions that it has twice", () => {
    const text = ffd(UPRIGHT, { theta: range(-180, 180, 10), phi: range(-90, 90, 10) });
    expect(described("a.ffd", text).peakGainDbi).toBeCloseTo(dbOf(1.5), 3);
  });
});
