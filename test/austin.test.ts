// Backscatter from a flat plate against the full-wave tables of the Austin RCS Benchmark Suite, problem IIA.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rectangle } from "./support/scenes.ts";
import { trace } from "./support/trace.ts";

const folder = process.env.BAFFLETRACE_SAMPLES;
const [WIDTH_M, HEIGHT_M] = [10.5 * 0.0254, 6 * 0.0254];
const RANGE_M = 1000;

/** The field scattered straight back is the field with the plate less the field without it. */
async function crossSectionDbsm(frequency, azimuthDeg, polarization) {
  const [x, y] = [Math.cos, Math.sin].map((part) => part((azimuthDeg * Math.PI) / 180));
  const plate = rectangle([0, -WIDTH_M / 2, -HEIGHT_M / 2], [0, WIDTH_M, 0], [0, 0, HEIGHT_M]);
  const antenna = { type: "dipole", axis: polarization === "V" ? [0, 0, 1] : [-y, x, 0] };
  const { fields } = await trace({
    frequency,
    objects: [{ name: "plate", baffle: true, plate }],
    transmitters: [{ name: "radar", position: [RANGE_M * x, RANGE_M * y, 0], antenna }],
    probes: [{ name: "echo", points: [[(RANGE_M + 1) * x, (RANGE_M + 1) * y, 0]] }],
  });
  const [{ e, eWithoutBaffles }] = fields;
  const scattered = Math.hypot(...e[0].map((part, i) => part - eWithoutBaffles[0][i]));
  return 10 * Math.log10((4 * Math.PI * (scattered * RANGE_M * (RANGE_M + 1)) ** 2) / 45);
}

test.skipIf(!folder).each(["fx1.H", "fx1.V", "f11.H", "f11.V"])(
  "%s: the median error within 60° of broadside is 1 dB or less",
  async (name) => {
    const text = readFileSync(join(folder, "results", `ref_rcs.II.A.sx1.${name}.txt`), "utf8");
    const rows = text
      .trim()
      .split("\n")
      .map((line) => line.trim().split(/\s+/).map(Number));
    const errorsDb = [];
    for (const [frequencyHz, , azimuthDeg, dbsm] of rows.filter((row) => row[2] <= 60)) {
      errorsDb.push(Math.abs((await crossSectionDbsm(frequencyHz, azimuthDeg, name.at(-1))) - dbsm));
    }
    errorsDb.sort((a, b) => a - b);
    console.info(`${name}: median ${errorsDb[60].toFixed(2)} dB, 90th percentile ${errorsDb[108].toFixed(2)} dB`);
    expect(errorsDb).toHaveLength(121);
    expect(errorsDb[60]).toBeLessThanOrEqual(1);
  },
);
