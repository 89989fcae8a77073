// The example platforms. Their figures are illustrative, so these tests hold them to what they are there to show.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { rfc } from "../packages/api/src/index.ts";

const sceneOf = (satellite: string) =>
  parse(readFileSync(fileURLToPath(new URL(`../scenes/metop-sg-${satellite}.yaml`, import.meta.url)), "utf8"));

describe.each([
  ["a", ["x-band", "ka-band", "s-band"], ["mws", "mws-2", "ro", "command"], 1.16622e9, 189e9],
  ["b", ["sca", "x-band", "ka-band", "s-band"], ["mwi", "ici", "a-dcs", "command"], 401.595e6, 669e9],
])("satellite %s", (satellite, transmitters, receivers, fromHz, toHz) => {
  const scene = sceneOf(satellite);

  it.runIf(process.env.BAFFLETRACE_SLOW)("meets every margin of everyone aboard, with no warning", async () => {
    const { margins, ...result } = await rfc(scene, { workers: 1 });
    expect(result).toMatchObject({ pass: true, transmitters, warnings: [] });
    expect([...new Set(margins.map(({ receiver }) => receiver))]).toEqual(receivers);
    expect(margins.filter(({ status }) => status !== "met")).toEqual([]);
    const edgesHz = margins.flatMap(({ centerHz, bandwidthHz }) => [-0.5, 0.5].map((k) => centerHz + k * bandwidthHz));
    expect([Math.min(...edgesHz), Math.max(...edgesHz)]).toEqual([fromHz, toHz]);
  });

  it("has the radiometer's lowest channel short once the baffle is deleted", async () => {
    const bare = { ...scene, objects: scene.objects.filter(({ baffle }) => !baffle) };
    const { pass, margins } = await rfc(bare, { workers: 1, diffractions: 1 });
    expect([pass, margins[0].status]).toEqual([false, "short"]);
  });
});

it("credits MWI's 8 ms of integration against SCA's pulse of 1 ms", async () => {
  const { margins } = await rfc(sceneOf("b"), { workers: 1, method: "free-space" });
  const [{ transmitter, ledger }] = margins[0].contributions;
  expect(transmitter).toBe("sca");
  expect(ledger.find(({ term }) => term === "pulse credit")?.db).toBeCloseTo(10 * Math.log10(1 / 8), 6);
});
