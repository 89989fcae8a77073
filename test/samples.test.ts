// Links across real spacecraft models, which belong to others and are kept outside the repository.
import { expect, test } from "vitest";
import { SPACECRAFT, sceneOf } from "../benchmarks/spacecraft/scenes.ts";
import { runBuilt } from "./support/built.ts";
import { codesOf } from "./support/trace.ts";

const folder = process.env.BAFFLETRACE_SAMPLES;

test.skipIf(!folder).each(SPACECRAFT)("$file gives a finite coupling that is reciprocal to 0.1 dB", async (craft) => {
  const scene = sceneOf(craft);
  const result = await runBuilt(scene, { folder });
  const swapped = await runBuilt(
    { ...scene, transmitters: scene.receivers, receivers: scene.transmitters },
    { folder },
  );
  const [[forward], [backward]] = [result.links, swapped.links];

  for (const key of ["couplingDb", "couplingWithoutBafflesDb"]) {
    expect([forward[key], backward[key]].every(Number.isFinite), key).toBe(true);
    expect(Math.abs(forward[key] - backward[key]), key).toBeLessThan(0.1);
  }

  // The antennas are in the open with the baffle between them, and the craft carries much of the power.
  expect(codesOf(result).filter((code) => ["inside-body", "line-of-sight", "units"].includes(code))).toEqual([]);
  const overCraft = forward.paths.find(({ objects }) => objects.includes("craft"));
  expect(overCraft.levelDb).toBeGreaterThan(forward.paths[0].levelDb - 15);
});
