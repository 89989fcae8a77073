// Couplings across whole platforms, against boundary elements. See reference/README.md.
import { expect, test } from "vitest";
import { readCase } from "../benchmarks/reference/case.ts";
import { figuresOf, LINK_FAMILIES, linkErrorsDb } from "../benchmarks/reference/links.ts";
import { runBuilt } from "./support/built.ts";

async function figuresFor(cases, step) {
  const errorsDb = [];
  for (const name of cases) {
    const reference = readCase(new URL(`reference/links/section-${name}-a.json`, import.meta.url));
    errorsDb.push(...(await linkErrorsDb(reference, step, (scene) => runBuilt(scene, { method: "rays" }))));
  }
  return figuresOf(errorsDb);
}

function expectWithin([medianDb, p90Db], family) {
  console.log(`${family}: ${medianDb.toFixed(2)} / ${p90Db.toFixed(2)} dB`);
  expect(medianDb).toBeLessThanOrEqual(LINK_FAMILIES[family].limitsDb[0]);
  expect(p90Db).toBeLessThanOrEqual(LINK_FAMILIES[family].limitsDb[1]);
}

test("a wall with an instrument behind the receiver, at every twelfth probe", async () =>
  expectWithin(await figuresFor(["platform"], 12), "platforms"));

test.runIf(process.env.BAFFLETRACE_SLOW).each([
  ["plain", 6],
  ["platforms", 1],
  ["many obstacles", 6],
])("%s, at one probe in %d", async (family, step) =>
  expectWithin(await figuresFor(LINK_FAMILIES[family].cases, step), family),
);

test.runIf(process.env.BAFFLETRACE_SLOW)("a link inside a housing that is 6 dB off is in doubt", async () => {
  const reference = readCase(new URL("reference/links/section-housing-a.json", import.meta.url));
  const doubts = [];
  const errorsDb = await linkErrorsDb(reference, 12, async (scene) => {
    const result = await runBuilt(scene, { method: "rays" });
    doubts.push(...result.links.map(({ trust }) => trust.doubts));
    return result;
  });
  const farOff = doubts.filter((_, i) => Math.abs(errorsDb[i]) > 6);
  expect(farOff).not.toEqual([]);
  for (const own of farOff) expect(own).toContain("cavity");
});
