// Walls of nearly one height, where single edges, pairs and wraps must share out every way exactly once.
import { describe, expect, it } from "vitest";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { wallMesh } from "../src/model/shapes/wall.ts";
import { Trait } from "../src/solvers/sums.ts";
import { contextOf } from "./support.ts";
import { dipole, expectBothDb, expectDb, fieldOf, polarizationsOf, probe, slow, wraps } from "./wrap-support.ts";

/** Walls 1 m apart with tops at these heights, between antennas 1 m beyond them. */
function linkOver(topsM, thicknessM, antennasM) {
  const wall = (topM, i) =>
    wallMesh({ pathM: [-20, 20].map((y) => [i + 1, y, -20]), up: [0, 0, 1], heightM: 20 + topM, thicknessM });
  const context = contextOf(...topsM.map(wall));
  return [
    context,
    dipole(context, [0, 0, antennasM], [0, Math.SQRT1_2, Math.SQRT1_2]),
    probe(context, [topsM.length + 1, 0, antennasM]),
  ];
}

/** With no waves back and forth between the walls. */
const fieldOver = (topsM, thicknessM, antennasM, k) =>
  polarizationsOf(fieldOf(...linkOver(topsM, thicknessM, antennasM), k, { ...DEFAULT_SOLVER, depth: 1 }));

it.each([
  [[0, -1e-4, 0]],
  [[0, 7e-6, 0]],
  [[0, 3e-5, 0]],
  [[-1.5e-4, 1e-4, -1.5e-4]],
  [[0, -1e-4, -2e-4, 0]],
  ...slow([[0, 0, 0]], [[0, 6e-5, 0]], [[0, 0, -2e-4]], [[0, 0, 0, 0]], [[0, -2e-4, -1e-4, -2e-4, 0]]),
])("n sheets at grazing pass 1/(n + 1) of free space, with tops at %j", (topsM) => {
  // The two polarisations tend to Fresnel's result from either side, as 1/√k.
  const { soft, hard } = fieldOver(topsM, 0, -2e-4, 1000);
  const lengthM = topsM.length + 1;
  expectDb(lengthM * Math.sqrt(soft * hard), 1 / (topsM.length + 1), 0.25);
});

describe("deep in shadow", () => {
  const field = (topsM, thicknessM) => fieldOver(topsM, thicknessM, -0.3, 172);

  it.each([3e-3, ...slow(1e-3, 0.02)])(
    "two walls %d m thick keep their level as one passes the other",
    (thicknessM) => {
      const [lower, higher] = [-0.01, 0.01].map((riseM) => field([0, riseM], thicknessM));
      const apart = { soft: Math.sqrt(lower.soft * higher.soft), hard: Math.sqrt(lower.hard * higher.hard) };
      for (const riseM of [0, 1e-3]) expectBothDb(field([0, riseM], thicknessM), apart, 0.3);
    },
  );

  it.each([1e-3, ...slow(3e-3)])("three walls %d m thick keep it as the middle one passes the others", (thicknessM) => {
    const proud = field([0, 1e-3, 0], thicknessM);
    for (const riseM of [-1e-4, ...slow(0, 5e-5)]) expectBothDb(field([0, riseM, 0], thicknessM), proud, 0.3);
  });

  it("a wall far under the way changes nothing", () =>
    expectBothDb(field([0, -0.45, 0], 0), field([0, -15, 0], 0), 0.01));
});

it("marks a way over three facing walls as crossing a cavity", () => {
  const { power, traitPower } = wraps(...linkOver([0, 0.1, 0], 0, -0.3), 100);
  expect(traitPower[Trait.Trapped]).toBeGreaterThan(0.99 * power[0]);
});
