// The `knife-edge` and `free-space` methods, against the hand calculation.
import { expect, test } from "vitest";
import { halfPlane, linkScene, PLATFORM, X_BAND_HZ } from "../support/scenes.ts";
import { friisDb, knifeEdgeLossDb } from "../support/theory.ts";
import { linkOf } from "../support/trace.ts";

test("free-space is Friis through any structure", async () => {
  const link = await linkOf(linkScene(PLATFORM, [-1, 0, 0.3], [1.5, 0, 0.3]), { method: "free-space" });
  expect(link.couplingDb).toBeCloseTo(friisDb(2.5, X_BAND_HZ), 9);
  expect(link.baffleAttenuationDb).toBe(0);
  expect(link.paths.map(({ kind }) => kind)).toEqual(["LOS"]);
});

test.each([-0.3, -0.1, 0.05, 0.16, 0.6])("knife-edge is Friis less the Fresnel loss at h = %d m", async (heightM) => {
  const link = await linkOf(linkScene([halfPlane(heightM)], [-0.8, 0, 0], [1.4, 0, 0]), { method: "knife-edge" });
  const lossDb = knifeEdgeLossDb(0.8, 1.4, heightM, X_BAND_HZ);
  expect(link.couplingDb).toBeCloseTo(friisDb(2.2, X_BAND_HZ) - lossDb, 3);
  expect(link.baffleAttenuationDb).toBeCloseTo(lossDb, 3);
  expect(link.knifeEdge).toMatchObject({
    object: "baffle",
    d1M: expect.closeTo(0.8, 6),
    d2M: expect.closeTo(1.4, 6),
    heightM: expect.closeTo(heightM, 6),
  });
});

test("knife-edge takes both gains toward the edge", async () => {
  // Gains fall by 1 dB in 10° from +z, and by 2 dB. Both antennas see the edge 45° above each other.
  const sloped = (position, lowestDbi) => ({
    position,
    antenna: { type: "table", boresight: [0, 0, 1], theta: [0, 180], gain: [0, lowestDbi] },
  });
  const scene = linkScene([halfPlane(1)], sloped([-1, 0, 0], -18), sloped([1, 0, 0], -36));
  const link = await linkOf(scene, { method: "knife-edge" });
  const lossDb = knifeEdgeLossDb(1, 1, 1, X_BAND_HZ);
  expect(link.couplingWithoutBafflesDb).toBeCloseTo(friisDb(2, X_BAND_HZ) - 27, 3);
  expect(link.couplingDb).toBeCloseTo(friisDb(2, X_BAND_HZ) - 13.5 - lossDb, 3);
  expect(link.knifeEdge.gainChangeDb).toBeCloseTo(13.5, 3);
  expect(link.knifeEdge.baffleAttenuationDb).toBeCloseTo(lossDb - 13.5, 3);
});
