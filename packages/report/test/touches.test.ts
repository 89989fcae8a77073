import { expect, test } from "vitest";
import { describeTouches, shortKind, touchesOf } from "../src/text/touches.ts";

function pathOf(kind) {
  const parts = [...kind].map((letter, i) => (letter === "D" ? "rim" : ["floor", "roof"][i % 2]));
  return { kind, parts, objects: parts, points: Array.from({ length: kind.length + 2 }, (_, i) => [i, 0, 0]) };
}

test.each([
  ["LOS", "LOS"],
  ["RRRDRR", "RRRDRR"],
  ["R".repeat(30), "30R"],
  ["RRRRDDRDRRR", "4R DDRD 3R"],
])("%s is written %s", (kind, short) => expect(shortKind(kind)).toBe(short));

test("a long path keeps its ends and its diffraction, and counts the rest", () => {
  const path = pathOf(`${"R".repeat(12)}D${"R".repeat(18)}`);
  expect(describeTouches(path)).toBe("12R D 18R by floor > (11 on roof, floor) > rim > (17 on roof, floor) > floor");
  expect(touchesOf(path).map(({ point }) => point?.[0])).toEqual([1, undefined, 13, undefined, 31]);
});
