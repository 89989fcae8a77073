// Real solvers' pattern files, which belong to others and are kept outside the repository.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describePattern, looksLikePattern, readPatternFile } from "../src/index.ts";
import { Notes } from "../src/patterns/notes.ts";
import { readPatternTable } from "../src/patterns/readers/table/index.ts";
import { antennaFrom, DIRECTIONS, dbOf, gainOf, radiated, range, worstGap } from "./pattern-support.ts";
import { circular } from "./pattern-writers.ts";
import { near } from "./support.ts";

const folder = process.env.BAFFLETRACE_SAMPLES ?? "";
const sample = (name: string) => join(folder, "patterns", name);
const patternAt = async (name: string, frequencyHz: number, keys = {}) =>
  (await antennaFrom(sample(name), keys)).at(frequencyHz);

describe.skipIf(!folder)("pattern samples", () => {
  test("each has its expected format, frequencies and peak", async () => {
    const { patterns } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
    expect(patterns.length).toBeGreaterThan(0);
    for (const expected of patterns) {
      const file = join(folder, expected.file);
      const read = describePattern(await readPatternFile(file));
      expect.soft(looksLikePattern(file, readFileSync(file)), file).toBe(true);
      expect.soft(read, file).toMatchObject({
        format: expected.format,
        frequenciesHz: expected.frequenciesHz ?? [],
        quantity: expected.quantity?.split(" ")[0] ?? null,
        samples: expected.samplesFirstBlock ?? read.samples,
        sets: expected.sets ?? read.sets,
        peakThetaDeg: expect.closeTo(expected.peakThetaDeg ?? read.peakThetaDeg, 6),
        peakPhiDeg: expected.peakPhiDeg ?? read.peakPhiDeg,
      });
      // The expected gains have three decimals, and those from an integral are good to 0.05 dB.
      const allowedDb = /integrating/.test(expected.note) ? 0.05 : 0.001;
      if (expected.peakGainDbi)
        expect.soft(Math.abs(read.peakGainDbi - expected.peakGainDbi), file).toBeLessThan(allowedDb);
      else expect.soft(read.peakGainDbi, file).toBeNull();
      if (expected.peakVerticalDeg) expect.soft(expected.peakVerticalDeg, file).toContain(read.peakThetaDeg - 90);
      for (const [inputPowerW, dbi] of [
        [0.5, expected.realisedGainAtHalfWattDbi],
        [1, expected.realisedGainAtOneWattDbi],
      ]) {
        if (dbi)
          expect
            .soft(describePattern(await readPatternFile(file, { inputPowerW })).peakGainDbi, file)
            .toBeCloseTo(dbi, 2);
      }
    }
  });

  test.each(["cst_spherical_lin_pos180.txt", "cst_L3_lin_sym360.txt", "cst_spherical_circ_sym180.txt"])(
    "%s is the field of circwg_origin.ffs",
    async (name) => {
      const source = await patternAt("circwg_origin.ffs", 1e9);
      const text = await patternAt(name, 1e9, { inputPower: 0.5 });
      // The text has four digits: 0.005 V in each component, where 11.75 V is a field of 2.15.
      expect(worstGap(text, (t, p) => radiated(source, t, p))).toBeLessThan((Math.SQRT2 * 0.005 * 2.15) / 11.75);
    },
  );

  test.each([1, 2, 3])("GRASP's bases and kinds of cut give one field in set %i", async (set) => {
    const linear = await patternAt("grasp10_polar_linear.cut", 1e9, { set });
    const onCuts = (thetaDeg: number[]) => thetaDeg.flatMap((t) => [0, 90, 180, 270].map((p) => [t, p]));
    const between = [...onCuts(range(0, 7, 0.13)), [3, 45], [3, 225]];
    for (const [name, directions] of [
      ["polar_thetaphi", between],
      ["polar_circular", between],
      ["conical_thetaphi", onCuts([0, 3.5785089, 7.1570178])],
    ] as const) {
      const other = await patternAt(`grasp10_${name}.cut`, 1e9, { set });
      expect(
        worstGap(other, (t, p) => radiated(linear, t, p), directions),
        name,
      ).toBeLessThan(1e-6 * linear.peak);
    }
  });

  test("a real HFSS report is parsed, though as a scattered field it is refused for an antenna", async () => {
    const { results } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
    const { file, points, spot } = results.find(({ format }: { format: string }) => format === "hfss-report-csv");
    await expect(readPatternFile(join(folder, file))).rejects.toThrow("scattered field");
    const text = readFileSync(join(folder, file), "utf8").replaceAll("IWave", "Design").replaceAll("\r", "");
    const sets = readPatternTable({ file, text, options: {}, notes: new Notes() });
    expect(sets.flatMap(({ thetaDeg }) => thetaDeg)).toHaveLength(points);
    expect(sets[0].frequencyHz).toBe(spot.frequencyHz);
    expect(sets[0].values.slice(2, 4)).toEqual(near(spot.rEPhiReImMv.map((mv: number) => mv / 1000)));
  });

  test("an HFSS file is the same with and without its frequency", async () => {
    const bare = await patternAt("dipole_findep.ffd", 1e10);
    expect(worstGap(await patternAt("dipole_1freq.ffd", 1e10), (t, p) => radiated(bare, t, p))).toBe(0);
  });

  test.each([
    ["helix.out", 2.2e9],
    ["feed_rh_cp.grd", 1e9],
  ])("%s is right-handed", async (name, frequencyHz) => {
    const hands = circular(radiated(await patternAt(name, frequencyHz), 0, 0));
    expect(dbOf(gainOf(hands.slice(0, 2)) / gainOf(hands.slice(2)))).toBeGreaterThan(25);
  });

  test("a round horn's third cut bears out BOR1 symmetry, and the sphere then holds its power", async () => {
    const { at, warnings } = await antennaFrom(sample("hpol_horn.cut"), { symmetry: "bor1" });
    expect(warnings).toEqual([]);
    const cuts = await patternAt("hpol_horn.cut", 1e9);
    expect(
      worstGap(
        at(1e9),
        (t, p) => radiated(cuts, t, p),
        DIRECTIONS.map(([t]) => [t, 45]),
      ),
    ).toBeLessThan(1e-6 * cuts.peak);
  });
});
