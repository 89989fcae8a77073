// The MetOp-SG study's cases (docs/metop-sg-study.md), and the example scenes. Nothing here is held to CST's figures,
// whose geometry is unpublished.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { knifeEdge } from "../packages/api/src/index.ts";
import { dipole, X_BAND_HZ } from "./support/scenes.ts";
import { halfPlaneGains, levelDb } from "./support/theory.ts";
import { linkOf, TRACING_METHODS, trace } from "./support/trace.ts";

const folder = new URL("../scenes/", import.meta.url);
const sceneFile = (name) => fileURLToPath(new URL(name, folder));

const POSITION_1 = { d1M: 1.07, d2M: 1.08, heightM: 0.16 };
const POSITION_2 = { d1M: 1.05, d2M: 1.43, heightM: 0.218 };
/** The helix's published gain toward the edge, less that along the line of sight. */
const HELIX_DB = -7.3 - -12.5;

/** The limit on the median error against the exact reference cases. */
const EXACT_DB = 0.1;
const expectExact = (oursDb, exactDb) => expect(Math.abs(oursDb - exactDb), `${oursDb}`).toBeLessThan(EXACT_DB);

/** The baffle attenuation of the field at the receiver, for each transmitter. */
const fieldAttenuationsDb = async (name, method) =>
  (await trace(sceneFile(name), { method })).fields.map(({ baffleAttenuationDb }) => baffleAttenuationDb[0]);

const gainsAt = ({ d1M, d2M, heightM }) => halfPlaneGains(d1M, d2M, heightM, X_BAND_HZ);

/** An upright dipole sees the edge off its broadside. */
function halfPlaneDb(position) {
  const { along, across } = gainsAt(position);
  return [along, across * Math.cos(Math.atan2(position.heightM, position.d1M))].map((gain) => -levelDb([gain]));
}

describe("the knife edge", () => {
  // The study prints 17.2 dB for position 1. Its 18 dB for position 2 does not follow from its inputs.
  test.each([
    ["study-position-1.yaml", POSITION_1, 1.614, 17.22, 17.35],
    ["study-position-2.yaml", POSITION_2, 2.072, 19.2, 19.39],
  ])("%s has the published geometry and the recomputed loss", async (name, position, v, approximateDb, exactDb) => {
    expect(knifeEdge({ ...position, frequencyHz: X_BAND_HZ })).toEqual({
      v: expect.closeTo(v, 3),
      approximateDb: expect.closeTo(approximateDb, 2),
      exactDb: expect.closeTo(exactDb, 2),
    });
    const link = await linkOf(sceneFile(name), { method: "knife-edge" });
    for (const [key, lengthM] of Object.entries(position)) expect(link.knifeEdge[key], key).toBeCloseTo(lengthM, 6);
    expect(link.baffleAttenuationDb).toBeCloseTo(exactDb, 2);
  });

  test("the helix's gain toward the edge takes 5.2 dB off, which leaves the study's 12 dB", async () => {
    const link = await linkOf(sceneFile("study-helix.yaml"), { method: "knife-edge" });
    expect(link.knifeEdge.gainChangeDb).toBeCloseTo(HELIX_DB, 2);
    expect(link.baffleAttenuationDb).toBeCloseTo(17.35 - HELIX_DB, 2);
  });

  test("the bent baffle has the edge of position 1", async () => {
    expect((await linkOf(sceneFile("bent-baffle.yaml"), { method: "knife-edge" })).baffleAttenuationDb).toBeCloseTo(
      17.35,
      2,
    );
  });
});

test("the closed form that judges position 2 and the helix gives the exact values of position 1", () => {
  expect(halfPlaneDb(POSITION_1)).toEqual([expect.closeTo(18.82, 1), expect.closeTo(16.28, 1)]);
});

describe.each(TRACING_METHODS)("%s against the half-plane", (method) => {
  test.each([
    ["study-position-1.yaml", [18.82, 16.28]],
    ["study-position-2.yaml", halfPlaneDb(POSITION_2)],
  ])("%s, with E along the edge and across it", async (name, [alongDb, acrossDb]) => {
    const [along, across] = await fieldAttenuationsDb(name, method);
    expectExact(along, alongDb);
    expectExact(across, acrossDb);
  });

  test("position 1 into a like dipole", async () => {
    const scene = parse(readFileSync(sceneFile("study-position-1.yaml"), "utf8"));
    scene.receivers[0].antenna = dipole([0, 0, 1]);
    expectExact((await trace(scene, { method })).links[1].baffleAttenuationDb, 16.38);
  });

  test("the helix puts half its power in each polarisation", async () => {
    const { along, across } = gainsAt(POSITION_1);
    const [oursDb] = await fieldAttenuationsDb("study-helix.yaml", method);
    expectExact(oursDb, -levelDb([along * Math.SQRT1_2, across * Math.SQRT1_2]) - HELIX_DB);
  });
});

test.each(readdirSync(folder).filter((name) => name.endsWith(".yaml")))("%s runs with no warning", async (name) => {
  const { links, fields, warnings } = await trace(sceneFile(name));
  expect(warnings).toEqual([]);
  const levelsDb = [...links.map((link) => link.couplingDb), ...fields.flatMap((field) => field.levelDbmVm)];
  expect(levelsDb.length).toBeGreaterThan(0);
  expect(levelsDb.filter((db) => !Number.isFinite(db))).toEqual([]);
});
