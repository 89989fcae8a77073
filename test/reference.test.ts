// The engine against exact and method-of-moments fields. See reference/README.md.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readCase, sceneOf } from "../benchmarks/reference/case.ts";
import { breaches, limitsOf, scoreOf } from "../benchmarks/reference/score.ts";
import { trace } from "./support/trace.ts";

const folder = new URL("reference/cases/", import.meta.url);
const caseNamed = (name) => readCase(new URL(`${name}.json`, folder));
const EXACT = readdirSync(folder).flatMap((file) => file.match(/^exact-.*(?=\.json$)/) ?? []);

/** The cases that each method must hold. */
const HELD = {
  utd: EXACT,
  auto: [...EXACT, "plate-a", "disc-a"],
};

describe.each(Object.entries(HELD))("%s", (method, names) => {
  test.each(names)("%s is within its limits", async (name) => {
    const reference = caseNamed(name);
    const score = scoreOf(reference, (await trace(sceneOf(reference), { method })).fields);
    expect(breaches(score, limitsOf(name)), JSON.stringify(score)).toEqual([]);
  });
});

describe("the score", () => {
  // Eleven probes behind a triangle and ten before it, each with a true field of 1 V/m.
  const probes = Array.from({ length: 21 }, (_, i) => [i < 11 ? 1 : -0.5, i / 100, 0]);
  const reference = {
    objects: [{ vertices: [-1, 1, 0].map((y) => [0, 5 * y, y === 0 ? 5 : -5]), triangles: [[0, 1, 2]] }],
    sources: [{ name: "tx", position: [-1, 0, 0] }],
    probes,
    fields: { tx: { with: probes.map(() => [0.6, 0, 0, 0, 0, 0.8]) } },
  };
  const offBy = (levelsDb) => [
    { transmitter: "tx", e: levelsDb.map((db) => (db === null ? null : [0, 0, 10 ** (db / 20), 0, 0, 0])) },
  ];

  test("ranks unsigned errors, in shadow and over all probes", () => {
    const score = scoreOf(reference, offBy(probes.map((_, i) => (-1) ** i * i)));
    expect(Object.values(score)).toEqual([5, 9, 18, 20].map((db) => expect.closeTo(db, 9)));
  });

  test("fails one missing field, even in a family with no limit on the worst probe", () => {
    const score = scoreOf(reference, offBy(probes.map((_, i) => (i === 3 ? null : 0))));
    expect(breaches(score, limitsOf("ring-a"))).toEqual(["worstDb"]);
  });

  test("covers all seven exact cases", () => expect(EXACT).toHaveLength(7));
});
