// Exported models, solved by openEMS. Set BAFFLETRACE_OPENEMS=1 where it is installed.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { exportScene, type SceneInput } from "../packages/api/src/index.ts";

const execute = promisify(execFile);
const folder = mkdtempSync(join(tmpdir(), "baffletrace-openems-"));
afterAll(() => rmSync(folder, { recursive: true }));

const WAVELENGTH_M = 0.1;
const frequency = 299_792_458 / WAVELENGTH_M;

/** The six parts of E at each point of a result file, and what the script warned of. */
async function solved(name: string, scene: SceneInput, ...flags: string[]) {
  const out = join(folder, name);
  await exportScene(scene, { out, units: "mm" });
  const { stderr } = await execute("python3", [join(out, "openems", "solve.py"), "--threads", "1", ...flags]);
  const fields = (file: string): number[][] => {
    const [, ...lines] = readFileSync(join(out, "openems", file), "utf8")
      .trim()
      .split("\n");
    return lines.map((line) => line.split(",").slice(-6).map(Number));
  };
  return { fields, stderr };
}

/** −j·(volts/d)·(a + jb)·e^{−jkd} along a unit vector. */
function wave(volts: number, distanceM: number, [a, b]: number[], along: number[]): number[] {
  const phaseRad = (-2 * Math.PI * distanceM) / WAVELENGTH_M - Math.PI / 2 + Math.atan2(b, a);
  const size = (volts * Math.hypot(a, b)) / distanceM;
  return along.flatMap((share) => [share * size * Math.cos(phaseRad), share * size * Math.sin(phaseRad)]);
}

const distance = (a: number[], b: number[]): number => Math.hypot(...a.map((value, i) => value - b[i]));

describe.skipIf(!process.env.BAFFLETRACE_OPENEMS)("openEMS", () => {
  test("off the grid's lines, each source has the exact field of its dipoles, in level and phase", async () => {
    const position = [0.001, 0.002, -0.003] as const;
    const axis = [0, 0.6, 0.8] as const;
    const { fields } = await solved("free", {
      frequency,
      transmitters: [
        { name: '"a", b', position, power: 20, harnessLoss: 10, antenna: { type: "dipole", axis } },
        { name: "huygens", position, antenna: { type: "huygens", boresight: [1, 0, 0], axis } },
      ],
      probes: [{ name: "p", points: [0.101, -0.099].map((x) => [x, 0.002, -0.003] as const) }],
    });
    // Broadside, an electric dipole has 1 + 1/jkd − 1/(kd)² of its far field, and a magnetic one 1 + 1/jkd.
    const u = 1 / (2 * Math.PI);
    const exact = [
      wave(Math.sqrt(30 * 2 * 1.5), 0.1, [1 - u * u, -u], [...axis]),
      wave(Math.sqrt(30 * 2 * 1.5), 0.1, [1 - u * u, -u], [...axis]),
      wave(Math.sqrt(30 * 3) / 2, 0.1, [2 - u * u, -2 * u], [...axis]),
      wave(Math.sqrt(30 * 3) / 2, 0.1, [-u * u, 0], [...axis]),
    ];
    // At 20 cells to the wavelength, interpolating at each end and the grid's dispersion cost up to 1.2% and 2%.
    // A slip of half a time step would be 9%.
    for (const [i, field] of fields("with-baffles.csv").entries()) {
      expect(distance(field, exact[i]) / Math.hypot(...exact[Math.min(i, 2)]), `row ${i}`).toBeLessThan(0.045);
    }
  });

  test("nothing leaks through a closed sheet at any slant, and an object that the grid loses is named", async () => {
    const { fields, stderr } = await solved(
      "cage",
      {
        frequency,
        objects: [
          { name: "cage", baffle: true, box: { size: [0.08, 0.08, 0.08] }, rotation: [17, 33, 45] },
          { name: "crumb", box: { center: [0, 0, 0.08], size: [0.001, 0.001, 0.001] } },
        ],
        transmitters: [{ name: "tx", position: [0.1, 0, 0], antenna: { type: "dipole", axis: [0, 1, 1] } }],
        probes: [{ name: "inside", points: [[0, 0, 0]] }],
      },
      ...["--cell-mm", "8"],
    );
    expect(Math.hypot(...fields("with-baffles.csv")[0])).toBe(0);
    expect(Math.hypot(...fields("without-baffles.csv")[0]) / (Math.sqrt(45) / 0.1)).toBeCloseTo(1, 1);
    expect(stderr).toContain("'crumb' is too slender for the grid");
  });

  test("the small baffle scene agrees with the engine", async () => {
    const script = fileURLToPath(new URL("../scripts/openems.mjs", import.meta.url));
    const comparisons = JSON.parse(
      (await execute(process.execPath, [script, "--json"], { maxBuffer: Infinity })).stdout,
    );
    expect(Object.keys(comparisons)).toHaveLength(3);
    for (const quantity of Object.keys(comparisons)) {
      const { points, noPathPoints, medianDb, p90Db, biasDb } = comparisons[quantity];
      expect([points, noPathPoints], quantity).toEqual([17 * 11, 0]);
      // A mix-up of peak and RMS, or of power, would be 3 dB.
      expect(Math.abs(biasDb), quantity).toBeLessThan(1);
      expect(medianDb, quantity).toBeLessThan(1);
      expect(p90Db, quantity).toBeLessThan(3);
    }
  });
});
