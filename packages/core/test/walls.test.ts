// Walls of nearly one height, where single edges, pairs and chains must share out every path exactly once.
import { describe, expect, it } from "vitest";
import { distance } from "../src/math/vector.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { wallMesh } from "../src/model/shapes/wall.ts";
import {
  chains,
  dipole,
  expectBothDb,
  expectDb,
  fieldOf,
  polarizationsOf,
  probe,
  sizeOf,
  slow,
} from "./higher-orders.ts";
import { contextOf, meshOf, quad } from "./support.ts";

/** Walls 1 m apart with tops at these heights, between antennas 1 m beyond them. */
function linkOver(topsM, thicknessM, antennasM, leanRad) {
  const up = [-Math.sin(leanRad), 0, Math.cos(leanRad)];
  const wall = (topM, i) => {
    const pathM = [-20, 20].map((y) => [i + 1 - 20 * up[0], y, topM - 20 * up[2]]);
    return wallMesh({ pathM, up, heightM: 20, thicknessM });
  };
  const context = contextOf(...topsM.map(wall));
  return [
    context,
    dipole(context, [0, 0, antennasM], [0, Math.SQRT1_2, Math.SQRT1_2]),
    probe(context, [topsM.length + 1, 0, antennasM]),
  ];
}

/** Walls that lean send no waves back and forth, so they need no reflections. */
const fieldOver = (topsM, thicknessM, antennasM, k, leanRad = 0) =>
  polarizationsOf(
    fieldOf(...linkOver(topsM, thicknessM, antennasM, leanRad), k, { ...DEFAULT_SOLVER, ...(leanRad && { depth: 1 }) }),
  );

function expectFresnel(topsM) {
  // The two polarisations tend to Fresnel's result from either side, as 1/√k.
  const { soft, hard } = fieldOver(topsM, 0, -2e-4, 1000, 0.6);
  const lengthM = topsM.length + 1;
  expectDb(lengthM * Math.sqrt(soft * hard), 1 / (topsM.length + 1), 0.25);
}

it.each([
  [[0, -1e-4, 0]],
  [[0, 7e-6, 0]],
  [[0, 3e-5, 0]],
  [[-1.5e-4, 1e-4, -1.5e-4]],
  [[0, -1e-4, -2e-4, 0]],
  ...slow([[0, 0, 0]], [[0, 6e-5, 0]], [[0, 0, -2e-4]], [[0, 0, 0, 0]]),
])("n sheets at grazing pass 1/(n + 1) of free space, with tops at %j", expectFresnel);

// A known fault: it is 0.27 dB off.
it.fails("so do five sheets, of which the middle three are just under the way", () =>
  expectFresnel([0, -2e-4, -1e-4, -2e-4, 0]));

describe("deep in shadow", () => {
  const field = (topsM, thicknessM, leanRad) => fieldOver(topsM, thicknessM, -0.3, 172, leanRad);

  function expectNoStep(thicknessM) {
    const [lower, higher] = [-0.01, 0.01].map((riseM) => field([0, riseM], thicknessM));
    const apart = { soft: Math.sqrt(lower.soft * higher.soft), hard: Math.sqrt(lower.hard * higher.hard) };
    for (const riseM of [0, 1e-3]) expectBothDb(field([0, riseM], thicknessM), apart, 0.3);
  }

  it.each([3e-3, ...slow(0.02)])("two walls %d m thick keep their level as one passes the other", expectNoStep);

  // A known fault, listed in docs/multiple-diffraction.md.
  it.runIf(process.env.BAFFLETRACE_SLOW).fails("so do two walls 1 mm thick", () => expectNoStep(1e-3));

  it.each([1e-3, ...slow(3e-3)])("three walls %d m thick keep it as the middle one passes the others", (thicknessM) => {
    const proud = field([0, 1e-3, 0], thicknessM, 0.4);
    for (const riseM of [-1e-4, ...slow(0, 5e-5)]) expectBothDb(field([0, riseM, 0], thicknessM, 0.4), proud, 0.3);
  });

  it("walls a seventieth of a wavelength thick are as sheets", () =>
    expectBothDb(field([0, 0.1, 0], 5e-4, 0.4), field([0, 0.1, 0], 0, 0.4), 0.5));

  it("a wall far under the way changes nothing", () =>
    expectBothDb(field([0, -6, 0], 0, 0.4), field([0, -15, 0], 0, 0.4), 0.01));
});

describe("three sheets", () => {
  // Tops at (x, z), between antennas at (0, 0) and (4, 0).
  const path = [0, 0.5, 0.8, 0.55, 0].map((z, x) => [x, 0, z]);
  const sheet = ([x, , z]) => meshOf(quad([x, -30, -30], [x, 30, -30], [x, 30, z], [x, -30, z]));

  /** The product of Keller's half-plane coefficients, with the spreading of parallel edges. */
  function keller(k, imageSign) {
    const legsM = path.slice(1).map((point, i) => distance(point, path[i]));
    let amplitude = 1 / Math.sqrt(legsM.reduce((a, b) => a * b) * legsM.reduce((a, b) => a + b));
    for (let i = 1; i <= 3; i++) {
      const fromFace = (point) => Math.PI + Math.atan2(point[0] - path[i][0], point[2] - path[i][2]);
      const [inRad, outRad] = [fromFace(path[i - 1]), fromFace(path[i + 1])];
      const sum = 1 / Math.cos((outRad - inRad) / 2) + imageSign / Math.cos((outRad + inRad) / 2);
      amplitude *= Math.abs(sum) / (2 * Math.sqrt(2 * Math.PI * k));
    }
    return amplitude;
  }

  it.each([4000, ...slow(14000)])("give Keller's triple diffraction at k = %d", (k) => {
    const context = contextOf(...path.slice(1, 4).map(sheet));
    for (const [axis, imageSign] of [
      [[0, 1, 0], -1],
      [[-0.5, 0, 1], 1],
    ]) {
      const sums = chains(context, dipole(context, path[0], axis), probe(context, path[4]), k);
      expectDb(sizeOf(sums.coherent), keller(k, imageSign), 0.2);
      expect(sums.strongest[0][0].path).toMatchObject({ kind: "DDD", objects: [0, 1, 2] });
    }
  });

  it("leave the straight path over two sheets to the pair integral", () => {
    const context = contextOf(sheet(path[1]), sheet(path[3]));
    const { strongest } = chains(context, dipole(context, path[0], [0, 1, 0]), probe(context, path[4]), 100);
    expect(strongest[0].map(({ path }) => path.kind)).not.toContain("DD");
  });
});
