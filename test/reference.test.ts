// The engine against exact and method-of-moments fields. See reference/README.md.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readCase, sceneOf } from "../benchmarks/reference/case.ts";
import { breaches, limitsOf, scoreOf } from "../benchmarks/reference/score.ts";
import { runBuilt } from "./support/built.ts";

const folder = new URL("reference/cases/", import.meta.url);
const caseNamed = (name) => readCase(new URL(`${name}.json`, folder));
const EXACT = readdirSync(folder).flatMap((file) => file.match(/^exact-.*(?=\.json$)/) ?? []);

/** The cases that each solver must hold. The slow ones take up to two minutes each, and run where BAFFLETRACE_SLOW is set. */
const HELD = [
  { solver: { method: "utd" }, names: EXACT },
  { solver: { method: "auto", diffractions: 1 }, names: ["plate-a", "disc-a"] },
  { solver: { method: "auto" }, names: [...EXACT, "plate-a", "triangle-a", "bent-a", "thick-a"] },
  {
    solver: { method: "auto" },
    names: ["body-a", "double-a", "disc-a", "curved-a", "deckwall-a", "deckclutter-a", "ring-a", "sphere-a"],
    slow: true,
  },
];

/** The ring takes a second for each probe, so one in three is traced. `npm run accuracy` traces all. */
function thinned(reference) {
  if (reference.name !== "ring-a") return reference;
  const some = (rows) => rows.filter((_, i) => i % 3 === 0);
  const fields = Object.entries(reference.fields).map(([source, own]) => [source, { with: some(own.with) }]);
  return { ...reference, probes: some(reference.probes), fields: Object.fromEntries(fields) };
}

describe.each(HELD)("$solver", ({ solver, names, slow }) => {
  test.skipIf(slow && !process.env.BAFFLETRACE_SLOW).each(names)("%s is within its limits", async (name) => {
    const reference = thinned(caseNamed(name));
    // Only the field with every object is scored, so nothing is marked as a baffle.
    const objects = reference.objects.map((object) => ({ ...object, baffle: false }));
    const score = scoreOf(reference, (await runBuilt(sceneOf({ ...reference, objects }), solver)).fields);
    console.log(name, JSON.stringify(solver), ...Object.values(score).map((db) => db.toFixed(2)));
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
