// What an imported pattern gives between its samples and beyond them, in direction and in frequency.
import { antennaAt, antennaWarnings, isGainAssumed, patternOf } from "@baffletrace/core";
import { describe, expect, test } from "vitest";
import {
  DIRECTIONS,
  dbOf,
  dipoleSource,
  FREQUENCY_HZ,
  gainDbiAt,
  gainOf,
  gapOf,
  imported,
  RAD,
  radiated,
  range,
  SKEW,
  type Source,
  worstGap,
} from "./pattern-support.ts";
import { cut, ffe, ffs, gainCsv, hfssCsv, sphere, table } from "./pattern-writers.ts";
import { refusalOf } from "./support.ts";

/** Field ∝ cos(θ/2)ⁿ with E along x, whose directivity is n + 1. */
const beam =
  (n: number): Source =>
  (t, p) =>
    [Math.cos(p * RAD), 0, -Math.sin(p * RAD), 0].map(
      (x) => x * Math.sqrt(n + 1) * Math.abs(Math.cos((t * RAD) / 2)) ** n,
    );
const times =
  (source: Source, size: number, turnDeg: number): Source =>
  (t, p) => {
    const [a, b, c, d] = source(t, p);
    const [re, im] = [size * Math.cos(turnDeg * RAD), size * Math.sin(turnDeg * RAD)];
    return [a * re - b * im, a * im + b * re, c * re - d * im, c * im + d * re];
  };

describe("directions", () => {
  const front = { theta: range(0, 60, 5), phi: range(0, 360, 5) };

  test("outside a sector both polarisations have the most on its rim, and inside it the field is the file's", async () => {
    const { pattern, warnings } = await imported("a.ffe", ffe(beam(4), front));
    expect(warnings).toEqual([{ code: "pattern-coverage", message: expect.stringMatching(/covers 25% .* 1\.99 dBi/) }]);
    for (const port of [0, 1]) expect(gainOf(radiated(pattern, 120, 33, port))).toBeCloseTo(5 * 0.75 ** 4, 6);
    expect(
      worstGap(pattern, beam(4), [
        [31, 17],
        [60, 40],
        [60 + 1e-6, 40],
      ]),
    ).toBeLessThan(1e-4);
    expect(gainOf(radiated(pattern, 31, 17, 1))).toBe(0);
  });

  test("that gain is at least 0 dBi, unless it is stated", async () => {
    const content = ffe(beam(40), front);
    for (const theta of [60.1, 63, 100, 180]) {
      expect(gainDbiAt((await imported("a.ffe", content)).pattern, theta, 10)).toBeCloseTo(0, 9);
      expect(gainDbiAt((await imported("a.ffe", content, { gainOutside: "-15 dBi" })).pattern, theta, 10)).toBeCloseTo(
        -15,
        9,
      );
    }
  });

  test("a sector may lie across the seam, and nothing is interpolated across its gap", async () => {
    const { pattern, warnings } = await imported("a.ffe", ffe(SKEW, { ...sphere(5), phi: range(-60, 60, 5) }), {
      gainOutside: 7,
    });
    expect(warnings[0].message).toContain("φ 300° to 60°");
    expect(
      worstGap(pattern, SKEW, [
        [47, 358],
        [47, 2],
      ]),
    ).toBeLessThan(1e-4);
    for (const phi of [61, 180, 299]) expect(gainDbiAt(pattern, 47, phi)).toBeCloseTo(7, 9);
  });

  test("a missing band of θ is a gap", async () => {
    const { pattern } = await imported(
      "a.csv",
      gainCsv(SKEW, { ...sphere(5), theta: [...range(0, 60, 5), ...range(120, 180, 5)] }),
      { gainOutside: 7 },
    );
    for (const theta of [61, 90, 119]) expect(gainDbiAt(pattern, theta, 47)).toBeCloseTo(7, 9);
  });

  test("one plane says nothing of the others, and two give their envelope", async () => {
    const alongX = dipoleSource([1, 0, 0]);
    for (const phi of [[0], [0, 90]]) {
      const { pattern, codes } = await imported("a.cut", cut(alongX, { theta: range(-180, 180, 5), phi }));
      expect(codes).toEqual(["pattern-coverage"]);
      expect(gainDbiAt(pattern, 90, 70)).toBeCloseTo(dbOf(1.5), 6);
      expect(
        worstGap(pattern, alongX, [
          [42, 0],
          [42, 180],
        ]),
      ).toBeLessThan(1e-4);
    }
    const { pattern } = await imported("a.cut", cut(beam(4), { theta: range(0, 180, 5), phi: [0, 45, 90] }));
    expect(gainDbiAt(pattern, 120, 200)).toBeCloseTo(dbOf(5 / 256), 6);
  });

  test("BOR1 symmetry builds the sphere from two cuts, and is refused if a third disagrees", async () => {
    const angles = { theta: range(0, 180, 5), phi: [0, 45, 90] };
    const turnstile = dipoleSource([1, 0, 0], [0, -0.7, 0], [0, 0, 0.1]);
    const { pattern, warnings } = await imported("a.cut", cut(turnstile, angles), { symmetry: "bor1" });
    expect(warnings).toEqual([]);
    expect(worstGap(pattern, turnstile)).toBeLessThan(1e-4);
    expect(await refusalOf(imported("a.cut", cut(SKEW, angles), { symmetry: "bor1" }))).toContain("other cuts differ");
  });

  test("missing rows and poles are interpolated, with a warning", async () => {
    const lines = hfssCsv(SKEW, { ...sphere(5), theta: range(2.5, 177.5, 5) }).split("\n");
    const { pattern, warnings } = await imported("a.csv", lines.filter((_, i) => i !== 500 && i !== 1200).join("\n"));
    expect(warnings).toEqual([{ code: "pattern-coverage", message: expect.stringContaining("lacks 4") }]);
    expect(worstGap(pattern, SKEW)).toBeLessThan(0.01);
  });

  test("a table of gain takes a stated polarisation, with E along the axis", async () => {
    const keys = { polarization: "linear", axis: [0, 1, 0] };
    const { pattern } = await imported("a.csv", gainCsv(beam(2), sphere(5)), keys);
    const out = new Float64Array(6);
    pattern.field(0, 0, 1, out);
    expect(gapOf([...out], [0, 0, Math.sqrt(3), 0, 0, 0])).toBeLessThan(1e-9);
    expect(await refusalOf(imported("a.ffe", ffe(SKEW, sphere(30)), keys))).toContain(
      "the file gives the polarisation",
    );
  });

  test("the resolution follows the beam, not the grid", async () => {
    const resolutionOf = async (n: number, stepDeg: number) =>
      (await imported("a.cut", cut(beam(n), { theta: range(0, 180, stepDeg), phi: range(0, 350, 10) }))).pattern
        .resolutionRad;
    expect(await resolutionOf(2, 1)).toBeGreaterThan(0.1);
    // This beam falls to 1/e at √(8/n) = 0.045 rad.
    for (const stepDeg of [0.25, 0.5])
      expect(await resolutionOf(4000, stepDeg)).toSatisfy((rad: number) => rad > 0.045 / 10 && rad < 0.045 / 2);
  });
});

describe("an antenna far from the file's origin", () => {
  const moment = [1, 0.4, 0.7];
  const content = ffe(dipoleSource(moment, undefined, [3, -2, 4]), sphere(5));

  test("is exact again once its phase centre is given", async () => {
    const phaseCenter = [3, -2, 4].map((waves) => `${(waves * 299_792_458e3) / FREQUENCY_HZ} mm`);
    const { pattern, warnings } = await imported("a.ffe", content, { phaseCenter });
    expect(warnings).toEqual([]);
    expect(worstGap(pattern, dipoleSource(moment))).toBeLessThan(1e-5);
  });

  test("otherwise warns, and loses no gain between the samples", async () => {
    const { pattern, codes } = await imported("a.ffe", content);
    expect(codes).toEqual(["pattern-sampling"]);
    for (const [t, p] of DIRECTIONS)
      expect(Math.hypot(...radiated(pattern, t, p))).toBeGreaterThan(Math.hypot(...dipoleSource(moment)(t, p)) - 0.02);
  });
});

describe("frequencies", () => {
  const two = ffs(
    [
      [2.2e9, times(SKEW, 0.5, 160), 0.25],
      [2e9, SKEW],
    ],
    sphere(5),
  );

  test("each has its own pattern, and between them the phase of a feed line cancels nothing", async () => {
    const { at } = await imported("a.ffs", two);
    expect(worstGap(at(2e9), SKEW)).toBeLessThan(1e-4);
    expect(worstGap(at(2.2e9), times(SKEW, 0.5, 160))).toBeLessThan(1e-4);
    expect(worstGap(at(2.05e9), times(SKEW, 0.875, 40))).toBeLessThan(1e-4);
  });

  test("frequencies with one pattern share one antenna, whose grids threads share", async () => {
    const { antenna } = await imported("a.ffs", two);
    expect(new Set(range(2e9, 2.2e9, 2e5).map((hz) => antennaAt(antenna, hz))).size).toBe(17);
    expect(antennaAt(antenna, 5e9)).toBe(antennaAt(antenna, 7e9));
    expect(() => patternOf(antenna)).toThrow("antennaAt");
    const one = (await imported("a.ffe", ffe(SKEW, sphere(30)))).antenna;
    expect(antennaAt(one, 2.01e9)).toBe(one);
    expect(one.type === "file" && one.grids[0].values.buffer).toBeInstanceOf(SharedArrayBuffer);
    const dipole = { type: "dipole", axis: [0, 0, 1] } as const;
    expect([antennaAt(dipole, 1e9) === dipole, isGainAssumed(dipole, 1e9)]).toEqual([true, false]);
  });

  test("at a harmonic the beam stays, the nulls fill to 0 dBi, any polarisation counts, and it is said", async () => {
    const { antenna, at } = await imported("a.ffe", ffe(beam(4), sphere(5)));
    for (const port of [0, 1]) {
      expect(gainOf(radiated(at(4e9), 0, 0, port))).toBeCloseTo(5, 6);
      expect(gainOf(radiated(at(4e9), 150, 20, port))).toBeCloseTo(1, 9);
    }
    expect([1.9e9, 1.99e9, 2.01e9, 4e9].map((hz) => isGainAssumed(antenna, hz))).toEqual([true, false, false, true]);
    expect(antennaWarnings("rx", antenna, [2e9])).toEqual([]);
    expect(antennaWarnings("rx", antenna, [2e9, 4e9])).toEqual([
      { code: "pattern-band", message: expect.stringMatching(/"rx" is for 2 GHz\. At 4 GHz .* 0 dBi/) },
    ]);
  });

  test("the band and the floor can be stated", async () => {
    const { antenna, at } = await imported("a.ffe", ffe(beam(4), sphere(5)), {
      band: { from: "1.8 GHz", to: "2.3 GHz" },
      gainOutOfBand: -10,
    });
    expect(antennaAt(antenna, 2.3e9)).toBe(antenna);
    expect(gainDbiAt(at(4e9), 150, 20)).toBeCloseTo(-10, 9);
  });

  test("a wide gap between frequencies, and a wide use of a file that has none, are flagged", async () => {
    const far = table("frequency [GHz],theta,gain [dBi]", { theta: [0, 180], phi: [2, 4] }, (t, f) => [f, t, -f]);
    const { antenna, at } = await imported("a.csv", far);
    expect([2e9, 3e9, 4e9].map((hz) => isGainAssumed(antenna, hz))).toEqual([false, true, false]);
    expect(gainDbiAt(at(4e9), 10, 0)).toBeCloseTo(-4, 9);
    const none = (await imported("a.cut", cut(SKEW, sphere(30)))).antenna;
    expect(
      [
        [2e9, 2.1e9],
        [2e9, 4e9],
      ].map((band) => antennaWarnings("rx", none, band).length),
    ).toEqual([0, 1]);
  });

  test("unlabelled patterns take their frequencies from the scene", async () => {
    const content = cut(SKEW, sphere(5)) + cut(beam(2), sphere(5));
    expect((await imported("a.cut", content)).codes).toEqual(["pattern-assumed"]);
    expect(
      worstGap((await imported("a.cut", content, { frequency: ["2 GHz", "2.1 GHz"] })).at(2.1e9), beam(2)),
    ).toBeLessThan(1e-4);
    expect(worstGap((await imported("a.cut", content, { frequency: "2 GHz", set: 2 })).pattern, beam(2))).toBeLessThan(
      1e-4,
    );
    expect(await refusalOf(imported("a.cut", content, { frequency: [1e9, 2e9, 3e9] }))).toContain(
      "3 values for the file's 2",
    );
  });
});
