// A pattern's level is held against its own integral. A short dipole has the directivity 1.5·sin²θ.
import { describe, expect, test } from "vitest";
import { describePattern, parsePattern } from "../src/patterns/index.ts";
import { dbOf, FREQUENCY_HZ, RAD, range, type Source } from "./pattern-support.ts";
import { type Angles, cut, ffe, ffs, gainCsv, sphere } from "./pattern-writers.ts";

const dipole =
  (efficiency: number): Source =>
  (thetaDeg) => [Math.sqrt(1.5 * efficiency) * Math.sin(thetaDeg * RAD), 0, 0, 0];

function read(name: string, text: string) {
  const file = parsePattern(text, name);
  return { ...describePattern(file), warnings: file.warnings.map(({ message }) => message).join("\n") };
}

describe("a CST far-field source", () => {
  const source = (field: Source, powersW: number[], angles: Angles = sphere(10)) =>
    read("a.ffs", ffs([[FREQUENCY_HZ, field]], angles, powersW));

  // The first has a peak of 1 V. The others are 1 mV/m read as volts, and RMS read as peak.
  test.each([(4 * Math.PI) / 376.73 / 1.5, 1e6, 0.5])(
    "with efficiencies in its header has their gain at the scale %d",
    (scale) => {
      const { peakGainDbi, warnings, assumptions } = source(dipole(scale), [1, 1 / 0.9, 1 / 0.8]);
      expect(peakGainDbi).toBeCloseTo(dbOf(1.5 * 0.8), 3);
      expect([warnings, assumptions.join()]).toEqual(["", expect.stringContaining("scaled by")]);
    },
  );

  test("is scaled to any other radiated power with a warning", () => {
    expect(source(dipole(0.01), [0.4, 0.45, 0.5])).toMatchObject({
      peakGainDbi: expect.closeTo(dbOf(1.2), 3),
      warnings: expect.stringContaining("integrates to 0.005 W, so it is scaled by 19.03 dB"),
    });
  });

  test("keeps a field that is within a solver's error of its header", () => {
    expect(source(dipole(0.8), [0.414, 0.45, 0.5])).toMatchObject({
      peakGainDbi: expect.closeTo(dbOf(1.2), 6),
      warnings: "",
    });
  });

  test("keeps a beam that its grid does not resolve, and says so", () => {
    // The gain (n + 1)·cos²ⁿ(θ/2) averages 1. This one is 2° wide.
    const pencil: Source = (thetaDeg, phiDeg) => {
      const size = Math.sqrt(10_000) * Math.cos((thetaDeg * RAD) / 2) ** 9999;
      return [size * Math.cos(phiDeg * RAD), 0, -size * Math.sin(phiDeg * RAD), 0];
    };
    expect(source(pencil, [0.5, 0.5, 0.5])).toMatchObject({
      peakGainDbi: expect.closeTo(40, 6),
      warnings: expect.stringContaining("too coarse to settle"),
    });
  });

  test("warns where the header cannot be checked, or cannot be true", () => {
    expect(source(dipole(1), [1, 1, 1], { ...sphere(10), theta: range(0, 90, 10) }).warnings).toContain(
      "cannot be checked",
    );
    expect(source(dipole(1), [1, 0.95, 0.9]).warnings).toContain("entered as its reciprocal");
  });
});

test.each([
  ["a.cut", cut(dipole(0.01), sphere(10)), "radiates only 1% of its power"],
  ["a.ffe", ffe(dipole(0.2), sphere(10)), "radiates only 20% of its power"],
  ["a.ffs", ffs([[FREQUENCY_HZ, dipole(0.01)]], sphere(10), [-1, -1, 0.5]), "radiates only 1% of its power"],
  ["coarse.csv", gainCsv(dipole(0.01), sphere(30)), "radiates only 1"],
  ["half.csv", gainCsv(dipole(10), { ...sphere(10), theta: range(0, 90, 10) }), "more than a passive antenna's can"],
])("%s is warned of for its integral", (name, text, warning) => {
  expect(read(name, text).warnings).toContain(warning);
});

test("an ordinary loss, and the doubled gain over a half-space, are not warned of", () => {
  expect(read("a.csv", gainCsv(dipole(0.5), sphere(10))).warnings).toBe("");
  expect(read("a.csv", gainCsv(dipole(2), { ...sphere(5), theta: range(0, 90, 5) })).warnings).not.toContain(
    "averages",
  );
});

test("a Feko block with no result type is what its columns say", () => {
  const bare = ffe(dipole(1), sphere(30)).replace("#Result Type: Gain\n", "");
  expect(read("a.ffe", bare.replaceAll("Gain(", "Directivity(")).quantity).toBe("directivity");
  expect(() => read("a.ffe", bare.replaceAll("Gain(", "RCS("))).toThrow('"rcs" is not an antenna');
});
