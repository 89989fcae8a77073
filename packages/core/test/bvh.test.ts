import { expect, test } from "vitest";
import { cornersOf } from "../src/accel/tree.ts";
import { Intervals } from "../src/math/intervals.ts";
import { add, along, subtract } from "../src/math/vector.ts";
import { boxMesh, placeMesh } from "../src/model/shapes/index.ts";
import { bruteForce } from "./brute-force.ts";
import { contextOf, meshOf, randoms } from "./support.ts";

const random = randoms(7);
const point = (size) => [size * random(), size * random(), size * random()];
const soups = [0, 1, 2].map(() =>
  Array.from({ length: 60 }, () => {
    const centre = point(1);
    return [0, 1, 2].map(() => add(centre, point(0.25)));
  }),
);
const context = contextOf(...soups.map(meshOf));

test("rays find the same nearest hit as brute force", () => {
  let hits = 0;
  for (let i = 0; i < 1000; i++) {
    const [from, to] = [point(1.2), point(1.2)];
    const expected = bruteForce(soups.flat(), from, to);
    expect(context.rays.blocked(from, to)).toBe(expected < 1);
    if (context.rays.nearest(from, to) < 0) continue;
    expect(context.rays.fraction).toBeCloseTo(expected, 10);
    hits++;
  }
  expect(hits).toBeGreaterThan(200);
});

test("a fan leaves visible exactly the rays that brute force finds clear", () => {
  const visible = new Intervals();
  let clear = 0;
  for (let i = 0; i < 60; i++) {
    const [apex, a, b] = [point(1.2), point(1.2), point(1.2)];
    visible.reset(0, 1, 1e-9);
    context.fans.shade(apex, a, b, null, null, visible);
    const ends = visible.ends.slice(0, 2 * visible.count);
    for (let t = 0.0137; t < 1; t += 0.02) {
      const expected = bruteForce(soups.flat(), apex, along(a, subtract(b, a), t)) > 1;
      expect(ends.filter((end) => end < t).length % 2 === 1).toBe(expected);
      clear += expected;
    }
  }
  expect(clear).toBeGreaterThan(500);
  expect(clear).toBeLessThan(2500);
});

test.each([0, 1e6])("a closed box %d m from the origin is watertight at every edge and vertex", (offset) => {
  const centre = [offset + 0.1, -offset, 0.3];
  const turned = placeMesh(boxMesh({ centerM: [0, 0, 0], sizeM: [1, 0.7, 0.3] }), {
    rotation: { anglesDeg: [17, 41, 73] },
    translationM: centre,
  });
  const { rays, world } = contextOf(turned);
  for (let triangle = 0; triangle < 12; triangle++) {
    const corners = cornersOf(world.tree, triangle);
    for (let i = 0; i < 300; i++) {
      const inside = add(centre, point(0.08));
      const onEdge = along(corners[i % 3], subtract(corners[(i + 1) % 3], corners[i % 3]), (i % 20) / 20);
      expect(rays.blocked(inside, along(inside, subtract(onEdge, inside), 3))).toBe(true);
    }
  }
});
