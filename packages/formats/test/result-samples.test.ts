// Real exports, which belong to others and are kept outside the repository.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeResult, type FieldFile, type NetworkFile, readResultFile } from "../src/index.ts";
import { decodeText } from "../src/text/decode.ts";
import { numberAt, readTable } from "../src/text/table.ts";
import { curveOf } from "./result-support.ts";
import { near } from "./support.ts";

const folder = process.env.BAFFLETRACE_SAMPLES ?? "";

async function samplesOf<Result>(prefix: string, count: number) {
  const { results } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  const samples = [];
  for (const expected of results) {
    if (!expected.format.startsWith(prefix)) continue;
    const read = await readResultFile(join(folder, expected.file));
    expect(read).toMatchObject({ format: expected.format, warnings: [] });
    samples.push({ expected, read: read as Result, described: describeResult(read) });
  }
  expect(samples).toHaveLength(count);
  return samples;
}

test.skipIf(!folder)("the CST field export has its expected points and strongest field", async () => {
  for (const { expected, read, described } of await samplesOf<FieldFile>("cst-field", 1)) {
    const { row0Based, xyzMm, absEVPerM, exReIm } = expected.spot;
    expect(described).toMatchObject({
      points: expected.points,
      unit: "mm",
      strongestAt: xyzMm,
      strongestVm: expect.closeTo(absEVPerM, 3),
    });
    expect(read.samples[row0Based].e?.slice(0, 2)).toEqual(exReIm);
  }
});

test.skipIf(!folder)("each Feko near field has its expected point and component", async () => {
  for (const { expected, read, described } of await samplesOf<FieldFile>("feko-efe", 2)) {
    expect(described).toMatchObject({ points: expected.points, frequenciesHz: expected.frequenciesHz });
    const { row0Based, rThetaPhi, ePhiReIm, absEVPerM } = expected.spot;
    const { point, magnitudeVm, e = [] } = read.samples[row0Based];
    expect(rThetaPhi.slice(1)).toEqual([90, 30]);
    const [cos, sin] = [Math.sqrt(3) / 2, 1 / 2];
    expect(point).toEqual(near([rThetaPhi[0] * cos, rThetaPhi[0] * sin, 0]));
    expect([cos * e[2] - sin * e[0], cos * e[3] - sin * e[1]]).toEqual(near(ePhiReIm));
    expect(magnitudeVm / absEVPerM).toBeCloseTo(1, 5);
  }
});

test.skipIf(!folder)("the CST 1D export has its expected curve", async () => {
  for (const { expected, read } of await samplesOf<NetworkFile>("cst-1d", 1)) {
    const { frequenciesHz = [], levelsDb = [] } = curveOf(read, 2, 1) ?? {};
    const { row0Based, frequencyHz, db } = expected.spot;
    expect([frequenciesHz.length, frequenciesHz[0], frequenciesHz.at(-1)]).toEqual([
      expected.points,
      ...expected.rangeHz,
    ]);
    expect([frequenciesHz[row0Based], levelsDb[row0Based]]).toEqual([frequencyHz, db]);
  }
});

test.skipIf(!folder)("each Touchstone file has its expected ports, band and S21", async () => {
  for (const { expected, read } of await samplesOf<NetworkFile>("touchstone", 5)) {
    const { frequenciesHz = [], levelsDb = [], phasesDeg = [] } = curveOf(read, 2, 1) ?? {};
    const { index0Based: i, frequencyHz, db, phaseDeg } = expected.spot;
    expect([read.ports.length, frequenciesHz.length], expected.file).toEqual([expected.ports, expected.frequencies]);
    expect([frequenciesHz[0], frequenciesHz.at(-1), frequenciesHz[i]]).toEqual([...expected.rangeHz, frequencyHz]);
    expect([levelsDb[i], phasesDeg[i]], expected.file).toEqual([expect.closeTo(db, 4), expect.closeTo(phaseDeg, 3)]);
  }
});

test.skipIf(!folder)("the HFSS report, whose header comes before every row, has its expected rows", () => {
  const { results } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  const { file, points, spot } = results.find(({ format }: { format: string }) => format === "hfss-report-csv");
  const table = readTable(
    decodeText(readFileSync(join(folder, file)), file),
    file,
    ([{ name }]) => name === "freq",
    "Freq",
  );
  const row = table.rows[spot.row0Based];
  expect(table.rows).toHaveLength(points);
  expect([numberAt(table, row, 0, 9), numberAt(table, row, 5), numberAt(table, row, 6)]).toEqual([
    spot.frequencyHz,
    ...spot.rEPhiReImMv,
  ]);
});
