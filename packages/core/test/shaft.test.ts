import { expect, test } from "vitest";
import { Intervals } from "../src/math/intervals.ts";
import { add, lerp } from "../src/math/vector.ts";
import { contextOf, meshOf, randoms } from "./support.ts";

const random = randoms(11);
const point = (size) => [size * random(), size * random(), size * random()];
const soup = Array.from({ length: 300 }, () => {
  const centre = point(1);
  return [0, 1, 2].map(() => add(centre, point(0.15)));
});
const { fans, shaft } = contextOf(meshOf(soup));

test.each([
  ["skew", () => [point(0.2), point(0.2)]],
  ["parallel", () => Array(2).fill(point(0.2))],
  ["axis-aligned", () => Array(2).fill([0, 0, 0.2])],
])("a shaft between %s segments hides from each fan what the whole tree does", (_, spans) => {
  const [inShaft, inTree] = [new Intervals(), new Intervals()];
  const endsOf = ({ ends, count }) => ends.slice(0, 2 * count);
  let shaded = 0;
  for (let i = 0; i < 200; i++) {
    const [a, c] = [point(1.1), point(1.1)];
    const [b, d] = spans().map((span, n) => add([a, c][n], span));
    expect(shaft.find([a, b, c, d], [])).toBe(true);
    for (const fraction of [0, 0.4, 1]) {
      for (const visible of [inShaft, inTree]) visible.reset(0, 1, 1e-9);
      fans.shadeInShaft(lerp(a, b, fraction), c, d, shaft, inShaft);
      fans.shadeBetween(lerp(a, b, fraction), c, d, [], inTree);
      expect(endsOf(inShaft)).toEqual(endsOf(inTree));
      if (endsOf(inTree).join() !== "0,1") shaded++;
    }
  }
  expect(shaded).toBeGreaterThan(100);
});
