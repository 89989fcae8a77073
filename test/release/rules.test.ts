// The line between an addition and a break, drawn on edited copies of the first release.
import { describe, expect, test } from "vitest";
import { RELEASES } from "./releases.ts";
import { usageBreaks } from "./surfaces/commands.mjs";
import { typeBreaks } from "./surfaces/compare-types.mjs";
import { outcomeBreaks, outlineOf } from "./surfaces/results.mjs";
import { unusedIn } from "./surfaces/scenes.mjs";

const { captured } = RELEASES.find(({ name }) => name === "v1");

function breaksOf(compare, released, edit) {
  const current = structuredClone(released);
  edit(current);
  return compare(released, current).join("\n");
}

describe("types", () => {
  const released = captured("types");
  const breaks = (name, edit) => breaksOf(typeBreaks, released, (now) => edit(now.shapes[name][0], now));

  test.each([
    ["a key of a result", "Link", ({ parts }) => Object.assign(parts, { phaseDeg: ["number"] })],
    ["a status", "Verdict", ({ parts }) => parts.status.push('"doubtful"')],
    ["a method", "RunOptions", ({ parts }) => parts.method.push('"po"')],
    ["a form of an option", "RunOptions", ({ parts }) => parts.workers.push('"all"')],
    [
      "an option",
      "RunOptions",
      ({ parts, optional }) => {
        parts.rays = ["number"];
        optional.push("rays");
      },
    ],
  ])("may gain %s", (_, name, edit) => expect(breaks(name, edit)).toBe(""));

  test.each([
    ["Link.s21: is gone", "Link", ({ parts }) => delete parts.s21],
    ["Link.pathCount: can now be null", "Link", ({ parts }) => parts.pathCount.push("null")],
    ['Verdict.status: can no longer be "unknown"', "Verdict", ({ parts }) => parts.status.pop()],
    ["RunOptions.csv: is gone", "RunOptions", ({ parts }) => delete parts.csv],
    ["RunOptions.csv: is now required", "RunOptions", (it) => Object.assign(it, { optional: [] })],
    ["RunOptions.rays: is new, and required", "RunOptions", ({ parts }) => Object.assign(parts, { rays: ["number"] })],
    ["rfc: is no longer exported", "Link", (_, { values }) => delete values.rfc],
  ])("break where %s", (message, name, edit) => expect(breaks(name, edit)).toContain(message));
});

test("a command may gain flags and choices, but not lose them", () => {
  const breaks = (edit) => breaksOf(usageBreaks, captured("commands").run, edit);
  expect(breaks(({ flags }) => Object.assign(flags, { "--rays": { value: "<>" } }))).toBe("");
  expect(breaks(({ flags }) => flags["--method"].choices.push("po"))).toBe("");
  expect(breaks(({ flags }) => flags["--method"].choices.shift())).toBe("--method: no longer takes auto");
  expect(breaks(({ flags }) => delete flags["--csv"])).toBe("--csv: is gone");
  expect(breaks((usage) => usage.arguments.push("<>"))).toBe("argument 2: is new, and required");
});

test("a result may gain keys and last columns, and lose warnings", () => {
  const outcome = ({ document, header }) => ({ status: 0, keys: outlineOf([document]), files: { "a.csv": header } });
  const released = { document: { links: [{ db: 1 }, { db: 2 }], warnings: [{ code: "a" }] }, header: "x,y" };
  const breaks = (edit) => breaksOf((was, now) => outcomeBreaks(outcome(was), outcome(now)), released, edit);
  expect(breaks(({ document }) => Object.assign(document, { rays: 1, warnings: [] }))).toBe("");
  expect(breaks((it) => Object.assign(it, { header: "x,y,z" }))).toBe("");
  expect(breaks((it) => Object.assign(it, { header: "x,yz" }))).toContain("its columns");
  expect(breaks(({ document }) => delete document.links[1].db)).toBe(".links[].db: was number, and is absent|number");
  expect(breaks(({ document }) => delete document.warnings[0].code)).toBe(".warnings[].code: is gone");
  expect(breaks(({ document }) => document.links.splice(0))).toContain(".links[]: is gone");
});

test("the keys and words that no scene uses are found", () => {
  const schema = { properties: { units: { anyOf: [{ examples: ["m", "cm"] }] }, frequency: {} } };
  expect(unusedIn(schema, [{ units: "m" }])).toEqual([".units cm", " frequency"]);
});
