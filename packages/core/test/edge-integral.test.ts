import { expect, test } from "vitest";
import { DEFAULT_SOLVER, simulate } from "../src/index.ts";
import { cross, dot, norm, scale, subtract, unit } from "../src/math/vector.ts";
import { patternOf } from "../src/model/antennas/index.ts";
import { meshOf, quad } from "./support.ts";

/** The plain twin: theory.md (5) by dense sampling along the z axis, for a half-plane that runs toward +x. */
function denseSum(tx, rx, halfLengthM, k) {
  const e = [0, 0, 1];
  const angle = ([x, y]) => (Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI);
  const [from, to] = [angle(tx.position), angle(rx.position)];
  const patterns = [tx, rx].map(({ antenna }) => patternOf(antenna));
  const out = new Float64Array(6);
  const part = (end, direction, basis) => {
    patterns[end].field(...direction, out);
    return dot([out[0], out[2], out[4]], basis);
  };
  // The midpoint rule errs by a 24th of the square of the phase step.
  const steps = Math.ceil(8000 + 12 * k);
  const sum = [0, 0];
  for (let i = 0; i < steps; i++) {
    const point = [0, 0, halfLengthM * ((2 * i + 1) / steps - 1)];
    const [m, l] = [norm(subtract(point, tx.position)), norm(subtract(rx.position, point))];
    const [s1, s2] = [unit(subtract(point, tx.position)), unit(subtract(rx.position, point))];
    const eta = Math.acosh(Math.max(1, (1 - s1[2] * s2[2]) / (norm(cross(s1, e)) * norm(cross(s2, e)))));
    const B = (x) => Math.sin(x / 2) / (Math.cosh(eta / 2) - Math.cos(x / 2));
    const I = B(Math.PI + from - to) + B(Math.PI - from + to);
    const R = B(Math.PI + from + to) + B(Math.PI - from - to);
    const [phi1, phi2] = [unit(cross(e, s1)), unit(cross(e, s2))];
    const back = scale(s2, -1);
    const soft = part(0, s1, cross(phi1, s1)) * part(1, back, cross(phi2, s2));
    const hard = part(0, s1, phi1) * part(1, back, phi2);
    const size = ((-1 / (8 * Math.PI)) * ((I - R) * soft + (I + R) * hard) * 2 * halfLengthM) / (steps * m * l);
    sum[0] += size * Math.cos(k * (m + l));
    sum[1] -= size * Math.sin(k * (m + l));
  }
  return (Math.hypot(...sum) * 2 * Math.PI) / k / (4 * Math.PI);
}

const beam = { type: "cosine", exponent: 30, boresight: [-0.2, -1, 0.2], axis: [1, 0, 1] };

test.each([
  ["deep shadow", { type: "dipole", axis: [0.3, 0.2, 1] }, [0.8, -0.6, 0.1]],
  ["just inside the shadow", { type: "dipole", axis: [1, 0, 0.5] }, [-0.298, -1, -0.2]],
  ["an apex past the corner", { type: "dipole", axis: [0, 0, 1] }, [0.2, -0.9, 1.6]],
  ["a narrow beam", beam, [0.3, -1, 0]],
])("the edge integral matches dense sampling from 400 MHz to 669 GHz: %s", async (_, antenna, position) => {
  const tx = { name: "tx", position: [0.3, 1, 0.05], antenna, harnessLossDb: 0, powerW: 1 };
  const rx = { name: "rx", position, antenna: { type: "dipole", axis: [0.5, 0, 1] }, harnessLossDb: 0 };
  const mesh = meshOf(quad([0, 0, -0.5], [3, 0, -0.5], [3, 0, 0.5], [0, 0, 0.5]));
  const { links } = await simulate({
    frequenciesHz: [4e8, 8.2e9, 189e9, 669e9],
    objects: [{ name: "sheet", baffle: false, mesh }],
    transmitters: [tx],
    receivers: [rx],
    probes: [],
    solver: { ...DEFAULT_SOLVER, depth: 1 },
  });
  for (const { paths, frequencyHz } of links) {
    const expected = 20 * Math.log10(denseSum(tx, rx, 0.5, (2 * Math.PI * frequencyHz) / 299792458));
    const onAxis = paths.filter(({ kind, points }) => kind === "D" && Math.abs(points[1][0]) < 1e-9);
    expect(Math.min(...onAxis.map(({ levelDb }) => Math.abs(levelDb - expected)))).toBeLessThan(0.02);
  }
});
