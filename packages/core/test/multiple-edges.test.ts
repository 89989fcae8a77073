// The integral over several edges' heights, against what a Brownian bridge does, and its two methods against each other.
import { expect, test } from "vitest";
import { Jones } from "../src/em/bounce.ts";
import { MultipleEdges } from "../src/em/multiple-edges.ts";
import { diffuse, diffuseOnImpedance, grid, NODES } from "../src/math/heat-modes.ts";

const IDENTITY = new Jones();
IDENTITY.reset(1);

/** The field behind absorbing edges over free space, for the lengths of the legs and each edge's `decay` in shadow. */
function behind(lengthsM, decays) {
  const curvatures = decays.map((_, i) => 1 / lengthsM[i] + 1 / lengthsM[i + 1]);
  const edges = decays.map((decay, i) => [
    { decay, curvature: curvatures[i], even: -1, odd: 1, flips: true, jones: IDENTITY },
  ]);
  const legs = lengthsM.slice(1, -1).map((lengthM) => ({ coupling: -1 / lengthM, jones: IDENTITY }));
  const { beta } = new MultipleEdges().cross(edges, legs, { beta: Float64Array.of(1, 0), phi: new Float64Array(2) }, 1);
  const spreading = Math.sqrt(lengthsM.reduce((a, b) => a + b) / lengthsM.reduce((a, b) => a * b));
  return spreading * Math.hypot(beta[0], beta[1]);
}

test.each([1, 2, 3, 6, 12])("%d evenly spaced edges at grazing pass 1/(n + 1)", (count) => {
  const field = behind(new Array(count + 1).fill(0.7), new Array(count).fill(0));
  expect(field * (count + 1)).toBeCloseTo(1, 2);
});

// From the power series at the one end to the heat equation at the other.
test.each([30, 3, 1, 0.3, 0.03, 1e-3])("two edges %d m apart at grazing pass what the orthant holds", (gapM) => {
  const expected = 1 / 4 + Math.atan(Math.sqrt(2 / (gapM * (3 + gapM)))) / (2 * Math.PI);
  expect(behind([1, gapM, 2], [0, 0]) / expected).toBeCloseTo(1, 2);
});

test("edges deep in each other's shadow multiply as Keller's coefficients do", () => {
  const [lengthsM, decays] = [
    [1, 0.5, 2, 1],
    [40, 60, 50],
  ];
  const spreading = Math.sqrt(4.5 / 1);
  const expected = decays.reduce((product, decay) => product / (Math.sqrt(2 * Math.PI) * decay), spreading);
  expect(behind(lengthsM, decays) / expected).toBeCloseTo(1, 2);
});

test("a surface impedance goes from a hard surface to a soft one, and takes the exact wave between", () => {
  const { heights, soft, hard } = grid();
  const wave = (shape) => Float64Array.from({ length: 2 * NODES }, (_, i) => (i % 2 === 0 ? shape(heights[i / 2]) : 0));
  const start = (x) => Math.cos((Math.PI * x) / 2);
  for (const [slope, modes] of [
    [1e-6, hard],
    [1e7, soft],
  ]) {
    const [values, expected] = [wave(start), new Float64Array(2 * NODES)];
    diffuse(modes, 0.02, 1, values, expected, 0, 2);
    diffuseOnImpedance([slope, 0], 0.02, values, 0);
    for (const [i, value] of values.entries()) expect(value).toBeCloseTo(expected[i], 2);
  }
  // sin(μ(1 − x)) is a mode for u′ = −μ·cot(μ)·u at the surface.
  const mode = (x) => Math.sin(2.5 * (1 - x));
  const values = wave(mode);
  diffuseOnImpedance([-2.5 / Math.tan(2.5), 0], 0.1, values, 0);
  for (const [i, value] of wave(mode).entries()) expect(values[i]).toBeCloseTo(Math.exp(-0.625) * value, 3);
});
